import { checkOptions, isObject, isText } from '@packflow/base'
import { NonRetryableError } from '@packflow/core'
import { anthropicModel, chatCompletionsModel, geminiModel, responsesModel } from './built-in-providers'
import { EXAMPLE_MODELS } from './example-models'
import type { LanguageModel } from './language-model'

type Environment = Readonly<Record<string, string | undefined>>

export interface ModelFromEnvOptions {
  /** Default: `PACKFLOW_MODEL`. */
  model?: string
  /** Default: the process's. */
  env?: Environment
}

export const HOW_TO_CONFIGURE = `Set these environment variables for one of:
  OpenAI     PACKFLOW_MODEL=${EXAMPLE_MODELS.openai} OPENAI_API_KEY=<your key>
  Anthropic  PACKFLOW_MODEL=${EXAMPLE_MODELS.anthropic} ANTHROPIC_API_KEY=<your key>
  Gemini     PACKFLOW_MODEL=${EXAMPLE_MODELS.gemini} GEMINI_API_KEY=<your key>
  Ollama     PACKFLOW_MODEL=${EXAMPLE_MODELS.ollama} OPENAI_BASE_URL=http://localhost:11434/v1
Any other OpenAI-compatible server works like Ollama, with OPENAI_API_KEY if it needs one.`

const GEMINI_KEYS = ['GEMINI_API_KEY', 'GOOGLE_GENERATIVE_AI_API_KEY']

/**
 * The model that the environment names. It sends no request. With none configured it throws an error with
 * the code `NO_MODEL`, whose message says how to set one.
 *
 * @example
 * ```ts
 * import { modelFromEnv } from '@packflow/llm'
 *
 * const fromProcess = modelFromEnv()
 * const ollama = modelFromEnv({ model: 'llama3.2', env: { OPENAI_BASE_URL: 'http://localhost:11434/v1' } })
 * ```
 */
export function modelFromEnv(options: ModelFromEnvOptions = {}): LanguageModel {
  checkOptions('modelFromEnv', options, { model: isText, env: [isObject, 'an object such as process.env'] })
  const { env } = options
  const name = options.model ?? readSetting('PACKFLOW_MODEL', env)
  if (!name) throw noModel('No model is configured: PACKFLOW_MODEL is not set.')
  const has = (setting: string): boolean => readSetting(setting, env) !== undefined
  const connection = (keyName: string, urlName: string, ownUrl: string) => ({
    apiKey: readKey(keyName, env),
    baseURL: readUrl(urlName, env) ?? ownUrl,
  })
  const geminiKey = GEMINI_KEYS.find(has)
  const hasOpenaiUrl = has('OPENAI_BASE_URL')
  const hasOpenai = hasOpenaiUrl || has('OPENAI_API_KEY')
  const isClaude = name.startsWith('claude')
  const isGemini = /^(gemini|gemma)-/.test(name)

  // A gateway at OPENAI_BASE_URL may serve Gemini's models too, and then keeps them.
  if (geminiKey && isGemini && !hasOpenaiUrl) {
    const ownUrl = 'https://generativelanguage.googleapis.com/v1beta'
    return geminiModel(name, connection(geminiKey, 'GEMINI_BASE_URL', ownUrl))
  }
  if (has('ANTHROPIC_API_KEY') && (isClaude || !hasOpenai) && (!isGemini || has('ANTHROPIC_BASE_URL')))
    return anthropicModel(
      name,
      connection('ANTHROPIC_API_KEY', 'ANTHROPIC_BASE_URL', 'https://api.anthropic.com/v1'),
    )
  if (!hasOpenaiUrl && (isClaude || isGemini || !hasOpenai))
    throw noModel(`No model is configured: "${name}" has no API key or server address.`)
  const openai = connection('OPENAI_API_KEY', 'OPENAI_BASE_URL', 'https://api.openai.com/v1')
  return (usesResponses(openai.baseURL, env) ? responsesModel : chatCompletionsModel)(name, openai)
}

/** OpenAI's current models take tools only through the Responses API, which few other servers have. */
function usesResponses(baseURL: string, env: Environment | undefined): boolean {
  const api = readSetting('PACKFLOW_OPENAI_API', env)
  if (api === undefined) return /(^|\.)api\.openai\.com$/.test(new URL(baseURL).hostname)
  if (api === 'responses' || api === 'chat') return api === 'responses'
  throw invalidSetting(`PACKFLOW_OPENAI_API must be "responses" or "chat", but is "${api}".`)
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
