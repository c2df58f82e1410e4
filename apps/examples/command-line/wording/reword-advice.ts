/** Each piece of advice in a model call's error that is for whoever wrote the flow. */
const FOR_THE_AUTHOR = {
  rateLimit: /Raise maxRetries, or share a createLimiter\(\)[^.]*\./,
  badAnswer: /raise maxRetries, make the prompt clearer, or use a stronger model\./,
  cutOff: /Raise maxOutputTokens/,
  refused: /Check the node's messages and settings\./,
  timeout: /If it needs longer, raise its timeoutMs\./,
}

type Advice = Record<keyof typeof FOR_THE_AUTHOR, string>

const FOR_ANY_USER: Advice = {
  rateLimit: 'Try again later.',
  badAnswer: 'use a stronger model.',
  cutOff: 'Use a model that allows longer replies',
  refused: 'Check that the model can take a request of this size.',
  timeout: 'Try again later, or use a faster model.',
}

/** The message, with advice that an app's user can follow. `own` is for an app that has options to name. */
export function rewordAdvice(message: string, own: Partial<Advice> = {}): string {
  const advice = { ...FOR_ANY_USER, ...own }
  return Object.entries(FOR_THE_AUTHOR).reduce(
    (text, [kind, words]) => text.replace(words, advice[kind as keyof Advice]),
    message,
  )
}
