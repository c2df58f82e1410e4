import type { Memory } from '@packflow/core'
import type { Message, ToolCall } from '../messages/message'
import { loopState } from '../node/llm-loop'
import type { LlmSettings } from '../node/llm-settings'
import { type ToolResult, toToolMessage } from '../tools/tool-result'

/** A tool call of the latest turn. Calls are matched by position, because some servers give several calls one id. */
export interface OpenCall {
  call: ToolCall
  awaitsApproval: boolean
  problem?: string
  denial?: ToolResult
  result?: ToolResult
}

/** Stored runs hold this state, so any new field must be optional. */
interface AgentState {
  /** The messages that this visit has added. */
  transcript: Message[]
  /** How many of those are in the conversation. */
  published: number
  calls: OpenCall[]
  /** The parsed answer of an agent that has a schema. */
  answer: unknown
}

/** The local key under which a branch holds the one call that it works on. */
export const CALL_KEY = 'llmCall'

export interface BranchCall extends OpenCall {
  position: number
}

export const agentState = loopState<AgentState>

export function transcriptOf(memory: Memory): Message[] {
  const state = agentState(memory)
  state.transcript ??= []
  return state.transcript
}

/** If the branch has a call of its own, gives that call. Otherwise gives all the calls of the turn. */
export function callsOf(memory: Memory): OpenCall[] {
  return CALL_KEY in memory.local ? [memory.local[CALL_KEY]] : (agentState(memory).calls ?? [])
}

/** Adds the transcript's new messages to the conversation, so that a later failure does not lose them. */
export function publishTranscript(llm: LlmSettings, memory: Memory): void {
  if (!llm.isConversation) return
  const state = agentState(memory)
  const transcript = transcriptOf(memory)
  // The conversation gets copies, because the application may edit it while the agent is paused.
  llm.append(
    memory,
    transcript.slice(state.published ?? 0).map((message) => ({ ...message })),
  )
  state.published = transcript.length
}

/**
 * Puts results into the conversation, behind the reply that asked for them and in the order of its calls.
 * Other branches may have added results of that reply, or messages of their own, in the meantime.
 */
export function publishResults(llm: LlmSettings, memory: Memory, known: (ToolResult | undefined)[]): void {
  if (!llm.isConversation) return
  publishTranscript(llm, memory)
  const ids = (agentState(memory).calls ?? []).map(({ call }) => call.id)
  const conversation: Message[] = memory[llm.messagesKey]
  const isCaller = (message: Message): boolean =>
    message.role === 'assistant' && message.toolCalls?.map(({ id }) => id).join() === ids.join()
  const start = conversation.findLastIndex(isCaller) + 1 || conversation.length
  let end = start
  while (conversation[end]?.role === 'tool') end++
  const present = conversation.slice(start, end)
  const merged = ids.flatMap((id, position) => {
    const result = known[position]
    if (result) return toToolMessage(result)
    // If two calls share an id, it is not known whose result this is. `finishTurn` adds both later.
    if (ids.indexOf(id) !== ids.lastIndexOf(id)) return []
    return present.find((message) => message.role === 'tool' && message.toolCallId === id) ?? []
  })
  conversation.splice(start, end - start, ...merged)
}

/** Keeps the result of this branch's call. */
export function finishCall(llm: LlmSettings, memory: Memory, result: ToolResult): void {
  const own: BranchCall = memory.local[CALL_KEY]
  own.result = result
  const known: ToolResult[] = []
  known[own.position] = result
  publishResults(llm, memory, known)
}

/** Ends a turn whose calls all have a result or a denial. */
export function finishTurn(llm: LlmSettings, memory: Memory): void {
  const state = agentState(memory)
  const results = (state.calls ?? []).map(({ denial, result }) => denial ?? (result as ToolResult))
  publishResults(llm, memory, results)
  state.published = transcriptOf(memory).push(...results.map(toToolMessage))
  state.calls = []
}
