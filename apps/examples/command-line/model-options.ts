import type { Command } from 'commander'
import { wholeNumber } from './whole-number'
import { inUserTerms } from './wording/in-user-terms'

export interface ModelArguments {
  maxTokens: number
  maxOutputTokens?: number
  attempts: number
}

/** Leaves room for a reply in a context window of 64,000 tokens. */
export const DEFAULT_MAX_TOKENS = 50_000
export const DEFAULT_ATTEMPTS = 5
/** Below this, the instructions leave no room for the content. */
const MIN_MAX_TOKENS = 3000

export const HOW_TO_CONFIGURE = `
The model is set in the environment, or in .env:
  PACKFLOW_MODEL=gpt-... OPENAI_API_KEY=...
  PACKFLOW_MODEL=claude-... ANTHROPIC_API_KEY=...
  PACKFLOW_MODEL=gemini-... GEMINI_API_KEY=...
  PACKFLOW_MODEL=llama3.2 OPENAI_BASE_URL=http://localhost:11434/v1   (Ollama)`

export function addModelOptions(command: Command): Command {
  return command
    .optionsGroup('Calling the model:')
    .option('--max-tokens <count>', 'the largest request', wholeNumber(MIN_MAX_TOKENS), DEFAULT_MAX_TOKENS)
    .option('--max-output-tokens <count>', "the longest reply (default: the provider's)", wholeNumber(1))
    .option('--attempts <count>', 'for each request, the first included', wholeNumber(1), DEFAULT_ATTEMPTS)
    .addHelpText('after', HOW_TO_CONFIGURE)
}

/** The error's message. If its advice names a node's options, it names the command's options instead. */
export function describeModelFailure(error: Error): string {
  return inUserTerms(error, {
    'slow-down': 'Raise --attempts, or try again later.',
    'retry-answer': 'If it keeps happening, raise --attempts, or use a stronger model.',
    'allow-longer-reply': 'Raise --max-output-tokens, or ask for less at once.',
    'fit-context-window': 'Set --max-tokens below its size.',
    'raise-input-limit': 'Shorten the prompt, or raise --max-tokens.',
    'check-request':
      'If the request or the reply is too large for the model, lower --max-tokens or --max-output-tokens.',
  })
}
