import { type BackpackEvent, PackflowError } from '@packflow/core'
import type { Message } from '@packflow/llm'
import { CONVERSATION } from '../flows/served-flow'
import { toJson } from '../http/to-json'
import { budgetQuestionOf, type OwnRun, type OwnRuns } from '../runs/own-runs'
import { type Audience, audienceOf } from './audience'
import { type FlatMessages, unflatten } from './flat-messages'
import { isApproval, Reply, type ReplySettings } from './reply'
import type { UiMessage, UiPart } from './ui-message'

/** The memory key under which a turn's run holds its `ThreadRecord`. */
export const THREAD_KEY = 'chatThread'

/** The thread as its user has seen it, up to the message that began this turn. This is a stored format. */
export interface ThreadRecord {
  format: 1
  replyId: string
  /** The id of the user's message that began this turn, which is the last of `messages`. */
  promptId: string
  messages: FlatMessages
  /** Taken from the flow that the turn began on, so that its reply can still be read after the flow changes. */
  audience: Audience
}

/** One turn of a thread: a run, whose memory holds all that came before it. */
export interface Turn {
  run: OwnRun
  record: ThreadRecord
  /** The messages of `record`. */
  history: UiMessage[]
  conversation: Message[]
  events: BackpackEvent[]
}

/** Whether the reply will go on without the user's help. */
export const isReplying = ({ status, pending }: OwnRun): boolean =>
  status === 'running' || (status === 'paused' && pending.length === 0)

/** Whether a paused turn waits only for approvals or a larger budget. If so, a new message cancels it. */
export const canBeAbandoned = (run: OwnRun): boolean =>
  run.pending.every((asked) => isApproval(asked.question) || asked === budgetQuestionOf(run))

export async function readTurn(runs: OwnRuns, { served, ...given }: OwnRun): Promise<Turn> {
  const { memory, ...summary } = await runs.state({ ...given, served })
  const run = { ...summary, served }
  const events = await runs.events(run)
  const record: ThreadRecord | undefined = memory[THREAD_KEY]
  if (record?.format !== 1 || !Array.isArray(memory[CONVERSATION])) {
    const message = `Run "${run.runId}" is not a turn that this Packflow can read. A chat flow must leave "${THREAD_KEY}" alone, and keep "${CONVERSATION}" a list.`
    throw new PackflowError('STORE_DAMAGED', message)
  }
  if (events.length === 0 && run.status !== 'running')
    throw new PackflowError(
      'INVALID_OPTION',
      'A chat needs the events of its runs. Remove storeEvents: false.',
    )
  return { run, record, history: unflatten(record.messages), conversation: memory[CONVERSATION], events }
}

export function replySettings(
  runs: OwnRuns,
  { runId, served }: Pick<OwnRun, 'runId' | 'served'>,
  { replyId, promptId, audience: first }: ThreadRecord,
): ReplySettings {
  const { text, tools } = audienceOf(served.flow)
  // With `allowChanges`, a turn may also go on in nodes that its flow has gained.
  const audience = runs.server.options.allowChanges
    ? { text: [...first.text, ...text], tools: [...first.tools, ...tools] }
    : first
  return { id: replyId, runId, audience, promptId, exposeErrors: runs.server.options.exposeErrors }
}

export function replyOf(runs: OwnRuns, { run, record, events }: Turn): Reply {
  const reply = new Reply(replySettings(runs, run, record))
  for (const event of events) reply.add(event)
  return reply
}

/** The thread's messages. This turn's reply is included unless it is empty or still under way. */
export function messagesOf(runs: OwnRuns, turn: Turn): UiMessage[] {
  const { run, record, history } = turn
  if (isReplying(run)) return history
  const shown = replyOf(runs, turn).close(run).shown()
  // A tool's output may hold any value, and the thread keeps it as the page was sent it.
  const parts: UiPart[] = JSON.parse(toJson(shown.map(([, part]) => part)))
  const reply: UiMessage = { id: record.replyId, role: 'assistant', metadata: { runId: run.runId }, parts }
  return parts.length > 0 ? [...history, reply] : history
}

/** The conversation for the turn after this one. `messages` is what `messagesOf` gave. */
export function conversationAfter({ run, conversation }: Turn, messages: UiMessage[]): Message[] {
  const last = conversation.at(-1)
  // A file that the provider refuses would be refused again with every later message.
  const { code, statusCode } = Object(run.error)
  const isAboutTheRequest = code === 'MODEL_REQUEST_REFUSED' && ![401, 402, 403, 404].includes(statusCode)
  if (isAboutTheRequest && last?.role === 'user' && last.attachments) {
    const { attachments: _refused, ...message } = last
    const content = `${last.content}\n\n[The user attached a file that could not be read.]`.trim()
    return [...conversation.slice(0, -1), { ...message, content }]
  }
  // The user may have read text that is not in the conversation, such as the answer of a node with a
  // `prompt`, or a reply that was stopped. The model needs it too.
  const { role, parts } = messages.at(-1) as UiMessage
  const closing = parts.slice(parts.findLastIndex(({ type }) => type !== 'text' && type !== 'reasoning') + 1)
  const content = closing.flatMap((part) => (part.type === 'text' ? part.text : [])).join('\n\n')
  const isKnown = role === 'user' || content === '' || (last?.role === 'assistant' && !last.toolCalls?.length)
  return isKnown ? conversation : [...conversation, { role: 'assistant', content }]
}
