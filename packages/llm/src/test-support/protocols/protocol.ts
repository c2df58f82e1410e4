import { createHash } from 'node:crypto'

// biome-ignore lint/suspicious/noExplicitAny: tests read whatever was on the wire
export type Wire = any

/** A message in terms that all protocols share. The system prompt is the first, and a tool's result has the role `tool`. */
export interface SeenMessage {
  role: string
  content: string
  toolCalls?: { id: string; name: string; input: unknown }[]
  toolCallId?: string
}

/** An `input` that is a string goes out as it is, so it can be broken JSON. */
export interface Call {
  name: string
  input?: unknown
  id?: string
}

/** Only Responses has a `phase`, and only Anthropic a `search`, which is a tool that it runs itself. */
export type Block<ToolCall = Call> =
  | { text: string; phase?: 'commentary' | 'final_answer' }
  | { reasoning: string; isRedacted?: boolean }
  | { call: ToolCall }
  | { search: string }

export interface Usage {
  inputTokens: number
  outputTokens: number
  cacheReadTokens?: number
  /** Only Anthropic reports these. */
  cacheWriteTokens?: number
  reasoningTokens?: number
}

export interface Reply {
  /** Its number among the server's replies, from 1. */
  number: number
  blocks: Block<{ id: string; name: string; json: string }>[]
  /** `length` and `content-filter` are put in the protocol's words. Any other is sent as it is. */
  finishReason: string | undefined
  usage: Usage
}

/**
 * Something that a real API refuses. It gives the complaint, or nothing for a good request. Each one's
 * comment names its source: the provider's documentation, or the error that its users report.
 */
export type Rule = (body: Wire) => string | false | undefined

export interface Protocol {
  readMessages(body: Wire): SeenMessage[]
  readTools(body: Wire): string[]
  rules: Rule[]
  /** The server-sent events of the content, and those that end the stream. */
  events(reply: Reply, body: Wire): { opening: string[]; closing: string[] }
  errorBody(message: string, status: number, code?: string): object
  errorEvent: string
}

export const data = (value: object): string => `data: ${JSON.stringify(value)}\n\n`
export const event = (type: string, fields: object = {}): string =>
  `event: ${type}\n${data({ type, ...fields })}`

export function words(text: string): string[] {
  return text.match(/\s*\S+\s*|\s+/g) ?? []
}

export function halves(text: string): string[] {
  const characters = [...text]
  const first = characters.splice(0, characters.length / 2)
  return [first.join(''), characters.join('')]
}

export function textOf(content: Wire): string {
  return Array.isArray(content) ? content.map((part) => part.text ?? '').join('') : (content ?? '')
}

/** Signatures are hashes, so a server can check one that another server, in another process, wrote. */
export function sign(...values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 16)
}

/** The first complaint about any item. */
export function firstOf<Item>(
  items: Item[],
  check: (item: Item, index: number) => ReturnType<Rule>,
): ReturnType<Rule> {
  return items.map(check).find(Boolean)
}
