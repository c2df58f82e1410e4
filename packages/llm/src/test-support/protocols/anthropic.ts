import { event, firstOf, halves, type Protocol, type Rule, sign, textOf, type Wire, words } from './protocol'

const blocksOf = (message: Wire, ...types: string[]): Wire[] =>
  Array.isArray(message?.content) ? message.content.filter(({ type }: Wire) => types.includes(type)) : []
const THINKING = ['thinking', 'redacted_thinking']
const isCurrent = ({ model }: Wire): boolean => /^claude-(sonnet|opus)-5-5/.test(model)

/** What a thinking block of the message at `index` is signed for. Earlier thinking and cache marks are no part of it. */
function prefixOf({ system, tools, messages }: Wire, index: number): string {
  const plain = JSON.stringify([system, tools, messages.slice(0, index)], (key, value) => {
    if (key === 'cache_control') return undefined
    return Array.isArray(value) ? value.filter((item) => !THINKING.includes(item?.type)) : value
  })
  return sign(plain)
}

const signatureOf = (block: Wire): string => block.signature ?? block.data

const rules: Rule[] = [
  // Reported: "`tool_use` ids were found without `tool_result` blocks immediately after".
  ({ messages }) =>
    firstOf([undefined, ...messages], (message, index) => {
      const calls = blocksOf(message, 'tool_use').map(({ id }) => id)
      const results = blocksOf(messages[index], 'tool_result')
      const leading = messages[index]?.content.slice(0, results.length) ?? []
      const answered = leading.map(({ tool_use_id }: Wire) => tool_use_id)
      return (
        calls.toSorted().join() !== answered.toSorted().join() &&
        'Each tool_use needs its tool_result immediately after'
      )
    }),
  // Reported: "`tool_use` ids must be unique". The pattern of an id: github.com/HKUDS/nanobot/pull/4356
  ({ messages }) => {
    const ids = messages.flatMap((message: Wire) => blocksOf(message, 'tool_use').map(({ id }) => id))
    return (
      (new Set(ids).size < ids.length || ids.some((id: string) => !/^[\w-]+$/.test(id))) &&
      'A tool_use id is not valid or not unique'
    )
  },
  // Reported: "text content blocks must be non-empty", and "…must contain non-whitespace text".
  ({ messages }) =>
    messages.some(
      (message: Wire) =>
        message.content.length === 0 || blocksOf(message, 'text').some(({ text }) => !text.trim()),
    ) && 'Text blocks must hold text',
  // github.com/jobrunr/JavaClaw/issues/36. A turn that the server paused is sent back to go on.
  (body) => {
    const last = body.messages.at(-1)
    const isPrefill = last.role === 'assistant' && blocksOf(last, 'server_tool_use').length === 0
    return (
      isPrefill && !body.model.startsWith('claude-haiku-4') && 'The conversation must end with a user message'
    )
  },
  // platform.claude.com/docs/build-with-claude/preserved-thinking/prefix-checks
  (body) => {
    let previous: string | undefined
    return firstOf(body.messages, (message, index) =>
      firstOf(blocksOf(message, ...THINKING), (block) => {
        const [prefix, own, follows] = signatureOf(block).split('.')
        const hasGap = previous !== undefined && follows !== sign(previous)
        previous = signatureOf(block)
        if (own !== sign(block.thinking ?? '')) return 'Invalid signature in thinking block'
        return (
          (hasGap || prefix !== prefixOf(body, index)) &&
          'The thinking block is bound to a different conversation'
        )
      }),
    )
  },
  // As the capabilities in @ai-sdk/anthropic list them for these models.
  (body) =>
    isCurrent(body) &&
    firstOf(['temperature', 'top_p', 'top_k'], (name) => name in body && `${name} is not supported`),
  (body) =>
    isCurrent(body) &&
    ['any', 'tool'].includes(body.tool_choice?.type) &&
    'A forced tool_choice is not supported',
  // platform.claude.com/docs/en/about-claude/model-deprecations
  ({ model }) => /^claude-(3|sonnet-4-[05])/.test(model) && `${model} is retired`,
]

export const anthropic: Protocol = {
  rules,
  readMessages: (body) => [
    ...(body.system ? [{ role: 'system', content: textOf(body.system) }] : []),
    ...body.messages.flatMap((given: Wire) => {
      const toolCalls = blocksOf(given, 'tool_use').map(({ id, name, input }) => ({ id, name, input }))
      const results = blocksOf(given, 'tool_result').map((part) => ({
        role: 'tool',
        content: textOf(part.content),
        toolCallId: part.tool_use_id,
      }))
      const message = {
        role: given.role,
        content: textOf(given.content),
        ...(toolCalls.length > 0 && { toolCalls }),
      }
      return results.length > 0 && message.content === '' ? results : [...results, message]
    }),
  ],
  readTools: (body) => body.tools?.map((tool: Wire) => tool.name) ?? [],
  events({ number, blocks, finishReason, usage }, body) {
    let count = 0
    const stream = (content_block: object, deltas: object[] = []): string[] => {
      const index = count++
      return [
        event('content_block_start', { index, content_block }),
        ...deltas.map((delta) => event('content_block_delta', { index, delta })),
        event('content_block_stop', { index }),
      ]
    }
    const input = (json: string): object[] =>
      halves(json).map((partial_json) => ({ type: 'input_json_delta', partial_json }))
    const prefix = prefixOf(body, body.messages.findLastIndex(({ role }: Wire) => role !== 'assistant') + 1)
    let signature = body.messages
      .flatMap((message: Wire) => blocksOf(message, ...THINKING).map(signatureOf))
      .at(-1)
    const content = blocks.flatMap((block) => {
      if ('text' in block)
        return stream(
          { type: 'text', text: '' },
          words(block.text).map((text) => ({ type: 'text_delta', text })),
        )
      if ('call' in block) {
        const { id, name, json } = block.call
        return stream({ type: 'tool_use', id, name, input: {} }, input(json))
      }
      if ('search' in block) {
        const id = `srvtoolu_${number}_${count}`
        const found = {
          type: 'web_search_result',
          url: 'https://example.com/',
          title: block.search,
          encrypted_content: sign(id),
          page_age: null,
        }
        return [
          ...stream(
            { type: 'server_tool_use', id, name: 'web_search', input: {} },
            input(JSON.stringify({ query: block.search })),
          ),
          ...stream({ type: 'web_search_tool_result', tool_use_id: id, content: [found] }),
        ]
      }
      signature = [prefix, sign(block.isRedacted ? '' : block.reasoning), sign(signature)].join('.')
      if (block.isRedacted) return stream({ type: 'redacted_thinking', data: signature })
      return stream({ type: 'thinking', thinking: '' }, [
        ...words(block.reasoning).map((thinking) => ({ type: 'thinking_delta', thinking })),
        { type: 'signature_delta', signature },
      ])
    })
    const { inputTokens, outputTokens, cacheReadTokens = 0, cacheWriteTokens = 0 } = usage
    const message = {
      id: `msg_${number}`,
      type: 'message',
      role: 'assistant',
      model: body.model,
      content: [],
      usage: {
        input_tokens: inputTokens - cacheReadTokens - cacheWriteTokens,
        cache_creation_input_tokens: cacheWriteTokens,
        cache_read_input_tokens: cacheReadTokens,
        output_tokens: 1,
      },
    }
    const reasons: Record<string, string> = { length: 'max_tokens', 'content-filter': 'refusal' }
    const usual = blocks.some((block) => 'call' in block) ? 'tool_use' : 'end_turn'
    const stop_reason = finishReason ? (reasons[finishReason] ?? finishReason) : usual
    return {
      opening: [event('message_start', { message }), ...content],
      closing: [
        event('message_delta', {
          delta: { stop_reason, stop_sequence: null },
          usage: { output_tokens: outputTokens },
        }),
        event('message_stop'),
      ],
    }
  },
  errorBody: (message, _status, code) => ({ type: 'error', error: { type: code ?? 'api_error', message } }),
  errorEvent: event('error', { error: { type: 'overloaded_error', message: 'Overloaded' } }),
}
