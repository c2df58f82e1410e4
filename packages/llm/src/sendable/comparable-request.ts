import type { Message } from '../messages/message'
import { withoutProviderData } from './foreign-data'
import { makeSendable } from './make-sendable'

/**
 * The name of a node's method. If an exec's input differs from the recorded one, a replay passes both through this
 * method and compares them again.
 */
export const COMPARABLE_INPUT = Symbol.for('packflow.comparableInput')

/**
 * Makes every repair to a request, and removes all provider data. A replay may have another model or none, and its
 * fixture may come from a release that made no repairs.
 */
export function comparableRequest(request: unknown): unknown {
  const { messages } = Object(request) as { messages?: Message[] }
  if (!Array.isArray(messages)) return request
  const plain = messages.map((message) =>
    message.role === 'assistant' ? withoutProviderData(message) : message,
  )
  return { ...(request as object), messages: makeSendable(plain, { provider: () => 'anthropic' }) }
}
