import type { Message, ToolCall, ToolMessage } from '../messages/message'
import { isBlank } from '../messages/parts'

const CLOSING_TEXT = 'Continue, following your instructions.'
const INTERRUPTED = 'Error: This call was interrupted and has no result. It may or may not have taken effect.'

/** A message. If it is a reply, the turn also has its calls and their results. */
interface Turn {
  message: Message
  calls: readonly ToolCall[]
  results: (ToolMessage | undefined)[]
}

export function isClosingTurn({ role, content }: Message): boolean {
  return role === 'user' && content === CLOSING_TEXT
}

/**
 * Whether a user message must come next. If a reply ends in a call, that call's result comes next instead, whoever
 * runs it.
 */
function awaitsUser(message: Message | undefined): boolean {
  return (
    message?.role === 'assistant' && !message.toolCalls?.length && message.parts?.at(-1)?.type !== 'tool-call'
  )
}

/**
 * Puts messages in the order that providers require. Each call is followed at once by one result, and no reply is
 * blank. A reply with no calls is followed by a user message, unless it is a prefill.
 */
export function orderTurns(messages: readonly Message[], hasPrefill = false): Message[] {
  const turns: Turn[] = []
  const lastCaller = new Map<string, Turn>()
  const add = (message: Message, calls: readonly ToolCall[] = []): void => {
    const turn = { message, calls, results: [] }
    turns.push(turn)
    for (const { id } of calls) lastCaller.set(id, turn)
  }

  const closeReply = (): void => {
    const last = turns.findLast(({ message }) => message.role !== 'system')
    if (awaitsUser(last?.message)) add({ role: 'user', content: CLOSING_TEXT })
  }

  for (const message of messages) {
    if (message.role === 'tool') {
      const turn = lastCaller.get(message.toolCallId)
      const position =
        turn?.calls.findIndex(({ id }, at) => id === message.toolCallId && !turn.results[at]) ?? -1
      if (turn && position >= 0) turn.results[position] = message
      else add(asUserMessage(message))
    } else if (message.role !== 'assistant') {
      add(message)
    } else if (!isBlank(message)) {
      closeReply()
      add(message, message.toolCalls)
    }
  }
  if (!hasPrefill) closeReply()

  const ordered: Message[] = []
  for (const { message, calls, results } of turns) {
    ordered.push(message)
    calls.forEach((call, position) => void ordered.push(results[position] ?? interrupted(call)))
  }
  return ordered
}

function interrupted({ id, name }: ToolCall): ToolMessage {
  return { role: 'tool', toolCallId: id, toolName: name, content: INTERRUPTED, isError: true }
}

/** If a result's call is gone, as when an application trims its history, the result is sent as a user message. */
function asUserMessage({ toolName, content, attachments }: ToolMessage): Message {
  const text = `The result of an earlier call to "${toolName}":\n${content}`
  return { role: 'user', content: text, ...(attachments && { attachments }) }
}
