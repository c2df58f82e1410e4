import { chatCompletions, isReasoningModel } from './chat-completions'
import {
  event,
  firstOf,
  halves,
  type Protocol,
  type Rule,
  type SeenMessage,
  sign,
  textOf,
  type Wire,
  words,
} from './protocol'

/** An item's id is `<kind>_<reply>_<position>`. A message that follows reasoning ends in `_r`. */
const isReasoning = (item: Wire): boolean => item?.type === 'reasoning' || !!item?.id?.startsWith('rs_')
const isFromModel = (item: Wire): boolean =>
  item?.role === 'assistant' || ['function_call', 'reasoning', 'item_reference'].includes(item?.type)
const callIds = (input: Wire[], type: string): string[] =>
  input.filter((item) => item.type === type).map(({ call_id }) => call_id)

const rules: Rule[] = [
  // Reported: "No tool output found for function call…", and "No tool call found for function call output…".
  ({ input }) => {
    const [calls, outputs] = [callIds(input, 'function_call'), callIds(input, 'function_call_output')]
    return calls.toSorted().join() !== outputs.toSorted().join() && 'Each function call needs one output'
  },
  // github.com/vercel/ai/issues/7099
  ({ input }) =>
    firstOf(input, (item: Wire, index) => {
      const next = input[index + 1]
      const isFollowed = isFromModel(next) && (next.role !== 'assistant' || next.id !== undefined)
      return isReasoning(item) && !isFollowed && `Item ${item.id} lacks its required following item`
    }),
  // github.com/0xPlaygrounds/rig/issues/751
  ({ input }) =>
    firstOf(
      input,
      ({ id }: Wire, index) =>
        id?.endsWith('_r') &&
        !isReasoning(input[index - 1]) &&
        `Item ${id} lacks its required reasoning item`,
    ),
  // Reported: "Items are not persisted when `store` is set to false" (github.com/can1357/oh-my-pi/issues/41).
  // So reasoning can come back only as its encrypted content.
  ({ input, store }) =>
    store === false &&
    firstOf(input, (item: Wire) => {
      const isKnown =
        item.type === 'reasoning' ? item.encrypted_content === sign(item.id) : item.type !== 'item_reference'
      return !isKnown && `Item ${item.id} not found`
    }),
  // Reported: "Unsupported parameter: 'temperature' is not supported with this model."
  (body) =>
    isReasoningModel(body) &&
    body.reasoning?.effort !== 'none' &&
    firstOf(['temperature', 'top_p'], (name) => name in body && `Unsupported parameter: ${name}`),
]

function readMessages({ input }: Wire): SeenMessage[] {
  const messages: SeenMessage[] = []
  for (const { type, role, content, call_id: id, name, arguments: json, output } of input) {
    if (role) messages.push({ role: role === 'developer' ? 'system' : role, content: textOf(content) })
    if (type === 'function_call_output')
      messages.push({ role: 'tool', content: textOf(output), toolCallId: id })
    if (type !== 'function_call') continue
    if (messages.at(-1)?.role !== 'assistant') messages.push({ role: 'assistant', content: '' })
    const caller = messages.at(-1) as SeenMessage
    caller.toolCalls = [...(caller.toolCalls ?? []), { id, name, input: JSON.parse(json) }]
  }
  return messages
}

export const responses: Protocol = {
  rules,
  readMessages,
  readTools: (body) => body.tools?.map((tool: Wire) => tool.name ?? tool.type) ?? [],
  events({ number, blocks, finishReason, usage }, body) {
    const content = blocks.flatMap((block, output_index) => {
      const place = `${number}_${output_index}`
      const item = (added: Wire, done: object, steps: [string, object][]): string[] => [
        event('response.output_item.added', { output_index, item: added }),
        ...steps.map(([type, fields]) =>
          event(`response.${type}`, { item_id: added.id, output_index, ...fields }),
        ),
        event('response.output_item.done', {
          output_index,
          item: { ...added, ...done, status: 'completed' },
        }),
      ]
      const deltas = (type: string, pieces: string[]): [string, object][] =>
        pieces.map((delta) => [`${type}.delta`, { delta, summary_index: 0 }])
      if ('search' in block) return []
      if ('text' in block) {
        const id = `msg_${place}${'reasoning' in (blocks[output_index - 1] ?? {}) ? '_r' : ''}`
        return item(
          { type: 'message', role: 'assistant', id, phase: block.phase },
          {},
          deltas('output_text', words(block.text)),
        )
      }
      if ('call' in block) {
        const { id: call_id, name, json } = block.call
        const added = { type: 'function_call', id: `fc_${place}`, call_id, name, arguments: '' }
        return item(added, { arguments: json }, deltas('function_call_arguments', halves(json)))
      }
      const id = `rs_${place}`
      const encrypted_content = body.include?.includes('reasoning.encrypted_content') ? sign(id) : null
      const summary: [string, object][] = [
        ['reasoning_summary_part.added', { summary_index: 0 }],
        ...deltas('reasoning_summary_text', words(block.reasoning)),
        ['reasoning_summary_part.done', { summary_index: 0 }],
      ]
      return item({ type: 'reasoning', id }, { encrypted_content }, block.isRedacted ? [] : summary)
    })
    const response = { id: `resp_${number}`, created_at: 1, model: body.model }
    const reason = finishReason === 'length' ? 'max_output_tokens' : finishReason?.replace('-', '_')
    const counts = {
      input_tokens: usage.inputTokens,
      output_tokens: usage.outputTokens,
      input_tokens_details: { cached_tokens: usage.cacheReadTokens },
      output_tokens_details: { reasoning_tokens: usage.reasoningTokens },
    }
    const ending = { ...response, usage: counts, incomplete_details: reason ? { reason } : null }
    return {
      opening: [event('response.created', { response }), ...content],
      closing: [event(reason ? 'response.incomplete' : 'response.completed', { response: ending })],
    }
  },
  errorBody: chatCompletions.errorBody,
  errorEvent: event('error', {
    sequence_number: 1,
    error: { type: 'server_error', code: 'server_error', message: 'Overloaded', param: null },
  }),
}
