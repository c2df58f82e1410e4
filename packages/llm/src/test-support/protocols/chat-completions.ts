import { data, firstOf, halves, type Protocol, type Rule, sign, textOf, type Wire, words } from './protocol'

export const SKIP_SIGNATURE = 'skip_thought_signature_validator'

/** The server is DeepSeek's for a model named `deepseek-…`, Gemini's for `gemini-…`, and otherwise OpenAI's. */
const isDeepSeek = ({ model }: Wire): boolean => model.startsWith('deepseek-')
const isGemini = ({ model }: Wire): boolean => model.startsWith('gemini-')
export const isReasoningModel = ({ model }: Wire): boolean => /^(o\d|gpt-[5-9])/.test(model)

const rules: Rule[] = [
  // Reported of OpenAI and DeepSeek: "An assistant message with 'tool_calls' must be followed by tool messages…"
  // (github.com/sdcb/chats/pull/132), and "messages with role 'tool' must be a response to a preceeding message…"
  // (github.com/openai/openai-go/issues/43).
  ({ messages }) => {
    let awaited: string[] = []
    for (const { role, tool_calls = [], tool_call_id } of [...messages, {}]) {
      if (role === 'tool' && !awaited.includes(tool_call_id))
        return 'A tool message answers no preceding call'
      if (role === 'tool') awaited.splice(awaited.indexOf(tool_call_id), 1)
      else if (awaited.length > 0) return `Calls must be followed by their tool messages: ${awaited}`
      else awaited = tool_calls.map(({ id }: Wire) => id)
    }
    return undefined
  },
  // Reported of OpenAI: "Unsupported parameter: 'temperature' is not supported with this model". The same of
  // max_tokens: github.com/langgenius/dify/issues/24307
  (body) =>
    isReasoningModel(body) &&
    firstOf(
      ['temperature', 'top_p', 'max_tokens'],
      (name) => name in body && `Unsupported parameter: ${name}`,
    ),
  // github.com/openai/openai-openapi/issues/541. From gpt-5.6 on, reasoning is on unless it is turned off.
  ({ model, tools, reasoning_effort }) =>
    /^gpt-(5\.[6-9]|[6-9])/.test(model) &&
    tools &&
    reasoning_effort !== 'none' &&
    'Function tools need /v1/responses',
  // api-docs.deepseek.com/guides/thinking_mode
  (body) =>
    isDeepSeek(body) &&
    body.messages.some(
      ({ tool_calls, reasoning_content }: Wire) => tool_calls && reasoning_content === undefined,
    ) &&
    'The reasoning_content must be passed back',
  // ai.google.dev/gemini-api/docs/thought-signatures: the first call of each step since the last user message.
  (body) =>
    isGemini(body) &&
    firstOf(
      body.messages.slice(body.messages.findLastIndex(({ role }: Wire) => role === 'user')),
      (message: Wire) => {
        const [call] = message.tool_calls ?? []
        const signature = call?.extra_content?.google?.thought_signature
        return (
          call &&
          ![sign(call.function.name), SKIP_SIGNATURE].includes(signature) &&
          'A call lacks its thought_signature'
        )
      },
    ),
  // Reported of Gemini 3.6 and later: "Requests ending with a model turn are not supported."
  (body) =>
    isGemini(body) && body.messages.at(-1).role === 'assistant' && 'The request ends with a model turn',
]

export const chatCompletions: Protocol = {
  rules,
  readMessages: (body) =>
    body.messages.map(({ role, content, tool_calls, tool_call_id }: Wire) => ({
      role,
      content: textOf(content),
      ...(tool_calls && {
        toolCalls: tool_calls.map(({ id, function: called }: Wire) => ({
          id,
          name: called.name,
          input: JSON.parse(called.arguments),
        })),
      }),
      ...(tool_call_id && { toolCallId: tool_call_id }),
    })),
  readTools: (body) => body.tools?.map((tool: Wire) => tool.function.name) ?? [],
  events({ blocks, finishReason, usage }, body) {
    const chunk = (fields: object): string =>
      data({ id: 'chatcmpl-1', object: 'chat.completion.chunk', created: 1, model: body.model, ...fields })
    const delta = (fields: object, finish_reason: string | null = null): string =>
      chunk({ choices: [{ index: 0, delta: fields, finish_reason }] })
    let calls = 0
    const content = blocks.flatMap((block) => {
      if ('text' in block) return words(block.text).map((word) => delta({ content: word }))
      if ('reasoning' in block)
        return words(block.reasoning).map((word) => delta({ reasoning_content: word }))
      if ('search' in block) return []
      const { id, name, json } = block.call
      const index = calls++
      const signed = isGemini(body) &&
        index === 0 && { extra_content: { google: { thought_signature: sign(name) } } }
      return [
        delta({
          tool_calls: [{ index, id, type: 'function', function: { name, arguments: '' }, ...signed }],
        }),
        ...halves(json).map((half) => delta({ tool_calls: [{ index, function: { arguments: half } }] })),
      ]
    })
    const counts = {
      prompt_tokens: usage.inputTokens,
      completion_tokens: usage.outputTokens,
      prompt_tokens_details: { cached_tokens: usage.cacheReadTokens },
      prompt_cache_hit_tokens: usage.cacheReadTokens,
      completion_tokens_details: { reasoning_tokens: usage.reasoningTokens },
    }
    return {
      opening: [delta({ role: 'assistant', content: '' }), ...content],
      closing: [
        delta({}, finishReason?.replace('-', '_') ?? (calls > 0 ? 'tool_calls' : 'stop')),
        // OpenAI reports the usage of a stream only when asked to.
        ...(body.stream_options?.include_usage ? [chunk({ choices: [], usage: counts })] : []),
        'data: [DONE]\n\n',
      ],
    }
  },
  errorBody: (message, _status, code) => ({
    error: { message, type: 'api_error', param: null, code: code ?? null },
  }),
  errorEvent: data({ error: { message: 'Overloaded', type: 'server_error' } }),
}
