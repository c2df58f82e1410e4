import { estimateTokens } from '../messages/estimate-tokens'
import type { Message, ToolMessage } from '../messages/message'
import type { ToolDescription } from '../model/model-request'
import type { Destination } from './make-sendable'
import { isClosingTurn } from './order-turns'

export function estimateTools(tools: readonly ToolDescription[] = []): number {
  const texts = tools.map(({ name, description, jsonSchema }) =>
    JSON.stringify({ name, description, jsonSchema }),
  )
  return estimateTokens(texts.join(''))
}

/** Leaves out old messages and shortens tool results until the rest fits, if it can. */
export function fitBudget(messages: Message[], budget: number, onLoss?: Destination['onLoss']): Message[] {
  if (estimateTokens(messages) <= budget) return messages
  // A result that could never fit is cut first, so that it does not push out all that came before it.
  const capped = messages.map((message) =>
    message.role === 'tool' && estimateTokens([message]) > budget ? shorten(message, budget / 2) : message,
  )
  const kept = shortenResults(dropOldest(capped, budget), budget)
  const whole = new Set(messages)
  const shortened = kept.filter((message) => !whole.has(message)).length
  if (kept.length < messages.length) onLoss?.('messages_omitted', messages.length - kept.length)
  if (shortened > 0) onLoss?.('results_shortened', shortened)
  return kept
}

/**
 * Leaves out the oldest exchanges, then the oldest tool rounds of the last one, until the rest fits. The
 * system messages, the last question and the last round stay, so the result may still be too large.
 */
export function dropOldest(messages: readonly Message[], budget: number): Message[] {
  let excess = estimateTokens(messages) - budget
  // The user message that `orderTurns` adds is not a question. Like a tool result, it stays or goes with the reply
  // before it.
  const roles = messages.map((message) => (isClosingTurn(message) ? 'tool' : message.role))
  const lastQuestion = roles.lastIndexOf('user')
  const lastRound = Math.max(lastQuestion, roles.lastIndexOf('assistant'))
  let isDropping = excess > 0
  return messages.filter((message, index) => {
    // Providers refuse a conversation that opens with an answer, and a tool result without its call.
    const mayResume = roles[index] === (index <= lastQuestion ? 'user' : 'assistant')
    if (mayResume && excess <= 0) isDropping = false
    if (!isDropping || message.role === 'system' || index === lastQuestion || index >= lastRound) return true
    excess -= estimateTokens([message])
    return false
  })
}

/**
 * Divides the remaining tokens evenly among the tool results. If a result needs less than its share, the others
 * get the rest.
 */
function shortenResults(messages: Message[], budget: number): Message[] {
  const sizeOf = (message: Message): number => estimateTokens([message])
  const results = messages.filter((message) => message.role === 'tool').sort((a, b) => sizeOf(a) - sizeOf(b))
  let room = budget - estimateTokens(messages) + estimateTokens(results)
  const replacements = new Map<Message, Message>()
  for (const [index, result] of results.entries()) {
    const share = room / (results.length - index)
    const fitted = sizeOf(result) > share ? shorten(result, share) : result
    replacements.set(result, fitted)
    room -= sizeOf(fitted)
  }
  return messages.map((message) => replacements.get(message) ?? message)
}

const NOTE = /\n\[Shortened to fit: .*\]$/

function shorten(message: ToolMessage, tokens: number): ToolMessage {
  const { attachments, parts: _parts, outputType: _type, ...rest } = message
  const files = attachments?.length ? ', and its files are left out' : ''
  const [earlierNote] = NOTE.exec(message.content) ?? []
  const note =
    earlierNote ?? `\n[Shortened to fit: the result has ${message.content.length} characters${files}.]`
  const room = Math.floor(tokens) - estimateTokens([{ ...rest, content: note }])
  let text = message.content.replace(NOTE, '').slice(0, Math.max(0, room * 3))
  while (text !== '' && estimateTokens(text) > room) text = text.slice(0, text.length * 0.9)
  const shortened = { ...rest, content: text.replace(/[\ud800-\udbff]$/, '') + note }
  return estimateTokens([shortened]) < estimateTokens([message]) ? shortened : message
}
