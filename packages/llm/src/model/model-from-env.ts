import { createAnthropic } from '@ai-sdk/anthropic'
import { createOpenAICompatible } from '@ai-sdk/openai-compatible'
import { checkOptions, isObject, isText } from '@packflow/base'
import { NonRetryableError } from '@packflow/core'
import type { LanguageModel } from './language-model'

type Environment = Readonly<Record<string, string | undefined>>

export interface ModelFromEnvOptions {
  /** Default: `PACKFLOW_MODEL`. */
  model?: string
  /** Default: the process's. */
  env?: Environment
}

export const HOW_TO_CONFIGURE = `Set these environment variables for one of:
  OpenAI     PACKFLOW_MODEL=gpt-4.1-mini OPENAI_API_KEY=<your key>
  Anthropic  PACKFLOW_MODEL=claude-sonnet-4-5 ANTHROPIC_API_KEY=<your key>
  Ollama     PACKFLOW_MODEL=llama3.2 OPENAI_BASE_URL=http://localhost:11434/v1
Any other OpenAI-compatible server works like Ollama, with OPENAI_API_KEY if it needs one.`

/** OpenAI's reasoning models refuse `max_tokens`, which is the only name that many other servers know. */
const NEEDS_MAX_COMPLETION_TOKENS = /^(o\d|gpt-[5-9])/

/**
 * The model that the environment names. It sends no request. With none configured it throws an error with
 * the code `NO_MODEL`, whose message says how to set one.
 */
export function modelFromEnv(options: ModelFromEnvOptions = {}): LanguageModel {
  checkOptions('modelFromEnv', options, { model: isText, env: [isObject, 'an object such as process.env'] })
  const { env } = options
  const name = options.model ?? readSetting('PACKFLOW_MODEL', env)
  if (!name) throw noModel('No model is configured: PACKFLOW_MODEL is not set.')
  const anthropicKey = readSetting('ANTHROPIC_API_KEY', env)
  const openaiKey = readSetting('OPENAI_API_KEY', env)
  const hasOpenaiUrl = readSetting('OPENAI_BASE_URL', env) !== undefined
  const isClaude = name.startsWith('claude')

  if (anthropicKey && (isClaude || !(openaiKey || hasOpenaiUrl))) {
    const baseURL = readUrl('ANTHROPIC_BASE_URL', env) ?? 'https://api.anthropic.com/v1'
    return createAnthropic({ apiKey: readKey('ANTHROPIC_API_KEY', env), baseURL })(name)
  }
  if (!hasOpenaiUrl && (isClaude || !openaiKey)) {
    throw noModel(`No model is configured: "${name}" has no API key or server address.`)
  }
  return createOpenAICompatible({
    name: 'openai',
    baseURL: readUrl('OPENAI_BASE_URL', env) ?? 'https://api.openai.com/v1',
    apiKey: readKey('OPENAI_API_KEY', env),
    includeUsage: true,
    transformRequestBody: NEEDS_MAX_COMPLETION_TOKENS.test(name)
      ? ({ max_tokens, ...body }) => ({ ...body, max_completion_tokens: max_tokens })
      : undefined,
  })(name)
}

/** A blank variable counts as unset. */
export function readSetting(
  name: string,
  env: Environment = globalThis.process?.env ?? {},
): string | undefined {
  return env[name]?.trim() || undefined
}

/** `fetch` would refuse such a key with an error that quotes it. */
function readKey(name: string, env: Environment | undefined): string | undefined {
  const key = readSetting(name, env)
  if (key === undefined || /^[ -~]+$/.test(key)) return key
  throw invalidSetting(`${name} holds a line break or another character that no key has. Copy the key again.`)
}

function readUrl(name: string, env: Environment | undefined): string | undefined {
  const url = readSetting(name, env)
  if (url === undefined) return undefined
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    throw invalidSetting(
      `${name} is not an HTTP address. Write it in full, such as http://localhost:11434/v1.`,
    )
  const { username, password } = new URL(url)
  if (username === '' && password === '') return url
  // `fetch` would refuse it with an error that quotes the password.
  throw invalidSetting(
    `${name} holds a user name or password, which a request cannot carry there. Remove it, and set the API key.`,
  )
}

function invalidSetting(message: string): Error {
  return new NonRetryableError(message, { code: 'INVALID_MODEL' })
}

function noModel(problem: string): Error {
  return new NonRetryableError(`${problem} ${HOW_TO_CONFIGURE}`, { code: 'NO_MODEL' })
}
