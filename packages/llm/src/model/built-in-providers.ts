import type { LanguageModelV3, LanguageModelV3CallOptions } from '@ai-sdk/provider'
import type { AnyRecord } from '@packflow/base'
import { declareConfig } from './identify-model'

interface Connection {
  baseURL: string
  apiKey: string | undefined
}

export function anthropicModel(name: string, connection: Connection): LanguageModelV3 {
  return lazyModel('anthropic.messages', name, connection, async () => {
    const { createAnthropic } = await import('@ai-sdk/anthropic')
    return createAnthropic(connection)(name)
  })
}

export function geminiModel(name: string, connection: Connection): LanguageModelV3 {
  return lazyModel('google.generative-ai', name, connection, async () => {
    const { createGoogleGenerativeAI } = await import('@ai-sdk/google')
    return createGoogleGenerativeAI(connection)(name)
  })
}

export function responsesModel(name: string, { baseURL, apiKey = '' }: Connection): LanguageModelV3 {
  const load = async (): Promise<LanguageModelV3> => {
    const { createOpenAI } = await import('@ai-sdk/openai')
    return createOpenAI({ baseURL, apiKey }).responses(name)
  }
  // By default, the Responses API stores each reply and is later sent only its id, which may expire during a long
  // pause. It also makes a tool's optional arguments required. Both are turned off, to match Chat Completions.
  return lazyModel(
    'openai.responses',
    name,
    { baseURL, apiKey },
    load,
    ({ providerOptions, tools, ...options }) => ({
      ...options,
      providerOptions: { ...providerOptions, openai: { store: false, ...providerOptions?.openai } },
      tools: tools?.map((tool) => (tool.type === 'function' ? { strict: false, ...tool } : tool)),
    }),
  )
}

export function chatCompletionsModel(name: string, connection: Connection): LanguageModelV3 {
  return lazyModel('openai.chat', name, connection, async () => {
    const { createOpenAICompatible } = await import('@ai-sdk/openai-compatible')
    return createOpenAICompatible({
      ...connection,
      name: 'openai',
      includeUsage: true,
      supportsStructuredOutputs: true,
      transformRequestBody: (body) => adaptChatBody(body, name, new URL(connection.baseURL).hostname),
    })(name)
  })
}

/** OpenAI's reasoning models refuse `max_tokens`, which is the only name that many other servers know. */
const NEEDS_MAX_COMPLETION_TOKENS = /^(o\d|gpt-[5-9])/
const REFUSES_REASONING_CONTENT = /(^|\.)(groq\.com|cerebras\.ai|mistral\.ai|openai\.com)$/
/** What Google's documentation says to send for a call that Gemini did not write. */
const UNSIGNED_CALL = { google: { thought_signature: 'skip_thought_signature_validator' } }

/** Servers that speak Chat Completions differ in what they require and refuse. */
export function adaptChatBody(given: AnyRecord, model: string, host: string): AnyRecord {
  const messages = (given.messages as AnyRecord[]).map((message) => {
    if (message.role !== 'assistant') return message
    if (REFUSES_REASONING_CONTENT.test(host)) return { ...message, reasoning_content: undefined }
    // DeepSeek and Gemini refuse a call that lacks their own data. A call that another model wrote has none.
    if (/^deepseek-/.test(model)) return { reasoning_content: '', ...message }
    const [first, ...others] = (message.tool_calls ?? []) as AnyRecord[]
    if (!first || !/^gemini-/.test(model)) return message
    return { ...message, tool_calls: [{ extra_content: UNSIGNED_CALL, ...first }, ...others] }
  })
  const { max_tokens, ...body } = given
  const limit = NEEDS_MAX_COMPLETION_TOKENS.test(model)
    ? { max_completion_tokens: max_tokens }
    : { max_tokens }
  return { ...body, ...limit, messages }
}

/** Loads its provider's package at the first call, so that a program loads only the one that it uses. */
function lazyModel(
  provider: string,
  modelId: string,
  { baseURL, apiKey }: Connection,
  load: () => Promise<LanguageModelV3>,
  adapt = (options: LanguageModelV3CallOptions): LanguageModelV3CallOptions => options,
): LanguageModelV3 {
  let loading: Promise<LanguageModelV3> | undefined
  const loaded = (): Promise<LanguageModelV3> => {
    loading ??= load()
    return loading
  }
  const model: Omit<LanguageModelV3, 'supportedUrls'> = {
    specificationVersion: 'v3',
    provider,
    modelId,
    doGenerate: async (options) => (await loaded()).doGenerate(adapt(options)),
    doStream: async (options) => (await loaded()).doStream(adapt(options)),
  }
  declareConfig(model, { baseURL, headers: () => ({ apiKey }) })
  // Not enumerable, so that searching a node's fields for secrets loads nothing.
  return Object.defineProperty(model as LanguageModelV3, 'supportedUrls', {
    get: async () => (await loaded()).supportedUrls,
  })
}
