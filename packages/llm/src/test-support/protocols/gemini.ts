import { SKIP_SIGNATURE } from './chat-completions'
import { data, firstOf, type Protocol, type Rule, sign, textOf, type Wire, words } from './protocol'

const partsWith = (content: Wire, field: string): Wire[] =>
  content?.parts.filter((part: Wire) => field in part) ?? []

const rules: Rule[] = [
  // Reported: "…the number of function response parts is equal to the number of function call parts…".
  ({ contents }) =>
    firstOf(
      [undefined, ...contents],
      (content, index) =>
        partsWith(content, 'functionCall').length !== partsWith(contents[index], 'functionResponse').length &&
        'Each function call needs one response in the next turn',
    ),
  // Reported: "…function call turn comes immediately after a user turn or after a function response turn."
  ({ contents }) =>
    firstOf(
      contents,
      (content, index) =>
        partsWith(content, 'functionCall').length > 0 &&
        contents[index - 1]?.role !== 'user' &&
        'A function call must follow a user turn',
    ),
  // ai.google.dev/gemini-api/docs/thought-signatures: the first call of each step since the last user message.
  ({ contents }) => {
    const turn = contents.findLastIndex(
      (content: Wire) => content.role === 'user' && partsWith(content, 'text').length > 0,
    )
    return firstOf(contents.slice(turn), (content) => {
      const [part] = partsWith(content, 'functionCall')
      return (
        part &&
        ![sign(part.functionCall.name), SKIP_SIGNATURE].includes(part.thoughtSignature) &&
        'A call lacks its thought_signature'
      )
    })
  },
  // Reported of Gemini 3.6 and later: "Requests ending with a model turn are not supported."
  ({ contents }) => contents.at(-1).role === 'model' && 'The request ends with a model turn',
]

/** Gemini's arguments are an object, so broken JSON can only be sent as text. */
function toArgs(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch {
    return json
  }
}

export const gemini: Protocol = {
  rules,
  readMessages: ({ systemInstruction, contents }) => [
    ...(systemInstruction ? [{ role: 'system', content: textOf(systemInstruction.parts) }] : []),
    ...contents.flatMap((content: Wire) => {
      const results = partsWith(content, 'functionResponse').map(
        ({ functionResponse: { id, response } }) => ({
          role: 'tool',
          content: typeof response.content === 'string' ? response.content : JSON.stringify(response.content),
          toolCallId: id,
        }),
      )
      if (results.length > 0) return results
      const toolCalls = partsWith(content, 'functionCall').map(({ functionCall: { id, name, args } }) => ({
        id,
        name,
        input: args,
      }))
      return {
        role: content.role === 'model' ? 'assistant' : 'user',
        content: textOf(content.parts.filter(({ thought }: Wire) => !thought)),
        ...(toolCalls.length > 0 && { toolCalls }),
      }
    }),
  ],
  readTools: (body) =>
    body.tools?.flatMap((tool: Wire) => tool.functionDeclarations?.map(({ name }: Wire) => name) ?? []) ?? [],
  events({ blocks, finishReason, usage }) {
    const chunk = (part: object, fields?: object, rest?: object): string =>
      data({ candidates: [{ content: { role: 'model', parts: [part] }, index: 0, ...fields }], ...rest })
    let calls = 0
    const opening = blocks.flatMap((block) => {
      if ('text' in block) return words(block.text).map((text) => chunk({ text }))
      if ('reasoning' in block) return words(block.reasoning).map((text) => chunk({ text, thought: true }))
      if ('search' in block) return []
      const { id, name, json } = block.call
      return chunk({
        functionCall: { id, name, args: toArgs(json) },
        ...(calls++ === 0 && { thoughtSignature: sign(name) }),
      })
    })
    const { inputTokens, outputTokens, cacheReadTokens, reasoningTokens = 0 } = usage
    const usageMetadata = {
      promptTokenCount: inputTokens,
      cachedContentTokenCount: cacheReadTokens,
      candidatesTokenCount: outputTokens - reasoningTokens,
      thoughtsTokenCount: reasoningTokens,
    }
    const reasons: Record<string, string> = { length: 'MAX_TOKENS', 'content-filter': 'SAFETY' }
    const reason = finishReason ? (reasons[finishReason] ?? finishReason) : 'STOP'
    // A reply with no call has its signature on a last, empty part.
    const last = { text: '', ...(calls === 0 && { thoughtSignature: sign('text') }) }
    return { opening, closing: [chunk(last, { finishReason: reason }, { usageMetadata })] }
  },
  errorBody: (message, status, code) => ({ error: { code: status, message, status: code ?? 'UNKNOWN' } }),
  errorEvent: data({ error: { code: 503, message: 'Overloaded', status: 'UNAVAILABLE' } }),
}
