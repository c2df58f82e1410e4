import type { Message } from '../messages/message'
import { withoutProviderData } from './foreign-data'
import { makeSendable } from './make-sendable'

/** A node's method by which a replay compares an exec's input with a recorded one that is not equal to it. */
export const COMPARABLE_INPUT = Symbol.for('packflow.comparableInput')

/**
 * A request with every repair made and no provider's data. A replay may have no model, or another one, and
 * its fixture may be from a release that made no repairs.
 */
export function comparableRequest(request: unknown): unknown {
  const { messages } = Object(request) as { messages?: Message[] }
  if (!Array.isArray(messages)) return request
  const plain = messages.map((message) =>
    message.role === 'assistant' ? withoutProviderData(message) : message,
  )
  return { ...(request as object), messages: makeSendable(plain, { provider: () => 'anthropic' }) }
}
