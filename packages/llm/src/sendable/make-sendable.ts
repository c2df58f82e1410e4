import { describeType } from '@packflow/base'
import { NonRetryableError } from '@packflow/core'
import { fromModelMessages } from '../messages/from-model-messages'
import type { Message } from '../messages/message'
import type { ToolDescription } from '../model/model-request'
import { cleanMessage } from './clean-message'
import { estimateTools, fitBudget } from './fit-budget'
import { dropForeignData } from './foreign-data'
import { orderTurns } from './order-turns'
import { dropStaleReasoning } from './signed-reasoning'

/** Where a conversation is going. */
export interface Destination {
  tools?: readonly ToolDescription[]
  maxInputTokens?: number
  /** If the last message is from the assistant, the caller wrote it on purpose as the start of the reply. */
  hasPrefill?: boolean
  /** The provider's name, if it is known. It is asked for only where it matters. */
  provider(): string | undefined
  /** Called for a field that is not sent because it has the wrong form. */
  onMisfit?(problem: string): void
  /** Called when `maxInputTokens` leaves out messages or shortens tool results. */
  onLoss?(kind: 'messages_omitted' | 'results_shortened', count: number): void
}

/**
 * The conversation as a provider will accept it. The given messages are not changed, and a second pass
 * changes nothing.
 */
export function makeSendable(messages: readonly Message[], destination: Destination): Message[] {
  const { tools = [], maxInputTokens, hasPrefill, provider, onMisfit, onLoss } = destination
  const cleaned = withTextContent(messages).map((message) => cleanMessage(message, onMisfit))
  const ordered = orderTurns(dropForeignData(cleaned, provider), hasPrefill)
  const fitted =
    maxInputTokens === undefined ? ordered : fitBudget(ordered, maxInputTokens - estimateTools(tools), onLoss)
  return dropStaleReasoning(fitted, tools)
}

/** Code may give messages in the AI SDK's form, whose content is a list of parts. Any other form is refused. */
function withTextContent(messages: readonly Message[]): readonly Message[] {
  const isText = ({ content }: Message): boolean => typeof content === 'string'
  if (messages.every(isText)) return messages
  return messages.flatMap((message) => {
    if (isText(message)) return message
    if (Array.isArray(message.content)) return fromModelMessages([message])
    const problem = `The "content" of a ${message.role} message must be a string, but is ${describeType(message.content)}.`
    throw new NonRetryableError(problem, { code: 'INVALID_OPTION' })
  })
}
