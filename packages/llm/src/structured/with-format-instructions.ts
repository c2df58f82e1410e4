import { type Message, withSystemText } from '../messages/message'
import { readSchema, type Schema } from '../schema/read-schema'
import type { Format } from './find-answers'

export interface AnswerShape<Value = unknown> {
  schema: Schema<Value>
  /** Default `json`. */
  format?: Format
  /** Also gives the schema to the provider's own structured output, which must support it. Default false. */
  native?: boolean
}

const INSTRUCTIONS: Readonly<Record<Format | 'native', string>> = {
  native: 'Reply with one JSON value, and nothing else.',
  json: 'Reply with one JSON value in a ```json code block, and nothing else.',
  yaml: 'Reply with one YAML document in a ```yaml code block, and nothing else. Quote text that holds ": " or " #", and write long text as a | block.',
}

/**
 * The messages as `callStructured` first sends them, with the format and the schema in the system message.
 * Use it in `prep`, or to estimate a request. Messages that have the instructions are left as they are.
 *
 * @example
 * ```ts
 * import { estimateTokens, withFormatInstructions } from '@packflow/llm'
 * import { z } from 'zod'
 *
 * const messages = withFormatInstructions([{ role: 'user', content: 'Rate this: Lovely' }], { schema: z.int() })
 * const tokens = estimateTokens(messages)
 * ```
 */
export function withFormatInstructions(messages: readonly Message[], shape: AnswerShape): Message[] {
  return withSystemText(messages, formatInstructions(shape))
}

export function formatInstructions({ schema, format = 'json', native }: AnswerShape): string {
  const { jsonSchema } = readSchema('A structured call', schema)
  return `${INSTRUCTIONS[native ? 'native' : format]} It must fit this JSON Schema:\n${JSON.stringify(jsonSchema)}`
}
