import { type AdviceWordings, rewordAdvice } from '@packflow/base'

const FOR_ANY_USER: AdviceWordings = {
  'slow-down': 'Try again later.',
  'retry-answer': 'If it keeps happening, use a stronger model.',
  'allow-longer-reply': 'Use a model that allows longer replies, or ask for less at once.',
  'fit-context-window': 'Use a model with a larger one, or ask about less at once.',
  'check-request': 'Check that the model can take a request of this size.',
  'raise-timeout': 'Try again later, or use a faster model.',
}

/**
 * The error's message, with advice that an app's user can follow. In `own`, an app can name its own options.
 */
export function inUserTerms(error: Error, own: AdviceWordings = {}): string {
  return rewordAdvice(error, { ...FOR_ANY_USER, ...own })
}
