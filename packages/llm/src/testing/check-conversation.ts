import type { SharedV3Warning } from '@ai-sdk/provider'
import type { Message } from '../messages/message'
import { ModelRequestError } from '../model/model-errors'

/**
 * Finds what real providers refuse in a conversation. It throws if a tool call has no result. The other faults are
 * warnings, because a test that passes with them must keep passing.
 */
export function checkConversation(messages: readonly Message[]): SharedV3Warning[] {
  const faults = new Set<string>()
  /** The calls that have no result yet. */
  const open: string[] = []
  for (const message of messages) {
    if (/[\ud800-\udfff]/u.test(message.content)) faults.add('text that holds half of a character')
    if (message.role === 'tool') {
      const position = open.indexOf(message.toolCallId)
      if (position < 0) faults.add('a tool result that answers no call')
      else open.splice(position, 1)
      continue
    }
    if (open.length > 0) faults.add('a message between a tool call and its result')
    if (message.role === 'assistant') open.push(...(message.toolCalls ?? []).map(({ id }) => id))
  }
  if (open.length > 0) {
    const message = `The scripted model refuses, as real providers do, a conversation in which the tool call "${open[0]}" has no result.`
    throw new ModelRequestError(message, { statusCode: 400 })
  }
  if (messages.length === 0) faults.add('a request with no messages')
  return Array.from(faults, (fault) => ({ type: 'other', message: `Real providers refuse ${fault}.` }))
}
