import { isEqual } from '@packflow/base'
import type { Message } from '@packflow/llm'
import { readInput } from '../flows/read-input'
import { CONVERSATION, type ServedFlow } from '../flows/served-flow'
import { HttpError } from '../http/http-error'
import { budgetQuestionOf, type OwnRun, type OwnRuns } from '../runs/own-runs'
import { hash, randomId } from '../runs/run-ids'
import { audienceOf } from './audience'
import { type Approval, type Prompt, THREAD_ID, toUserMessage } from './chat-request'
import { flatten } from './flat-messages'
import { LiveEvents } from './live-events'
import { isApproval, Reply } from './reply'
import type { ReplySource } from './stream-reply'
import {
  canBeAbandoned,
  conversationAfter,
  isReplying,
  messagesOf,
  readTurn,
  replyOf,
  replySettings,
  THREAD_KEY,
  type ThreadRecord,
  type Turn,
} from './turn'
import type { UiMessage } from './ui-message'

const DEFAULT_KEEP_TURNS = 2
const TURN_DIGITS = 6

/** The start of the id of every turn in this flow, after the owner's prefix. */
export const threadsPrefix = async ({ flowName }: ServedFlow): Promise<string> =>
  `t.${await hash(flowName, 6)}.`

export const threadIdOf = ({ runId }: OwnRun): string => runId.split('.')[3] as string

const numberOf = ({ runId }: Pick<OwnRun, 'runId'>): number => Number(runId.split('.')[4])

/**
 * A thread is a series of numbered runs, one for each turn. Each turn starts with a copy of the whole thread,
 * so it can run on the current flow, and earlier turns can be deleted. The store refuses a second run with
 * the same number, so a thread takes one turn at a time across all processes.
 */
export class Thread {
  private constructor(
    private readonly runs: OwnRuns,
    private readonly served: ServedFlow,
    private readonly prefix: string,
  ) {}

  static async open(runs: OwnRuns, served: ServedFlow, id: string): Promise<Thread> {
    if (!THREAD_ID.test(id)) throw threadNotFound()
    return new Thread(runs, served, `${await threadsPrefix(served)}${id}.`)
  }

  async latest(): Promise<OwnRun | undefined> {
    return (await this.runs.list(this.prefix, 2)).sort((a, b) => numberOf(b) - numberOf(a))[0]
  }

  async say(prompt: Prompt): Promise<ReplySource> {
    const { runs } = this
    const { message, isRewrite } = prompt
    const fields = await readInput(this.served.turnInputs(), prompt.fields)
    const latest = await this.latest()
    if (!latest) return this.startTurn(1, fields, [message], [toUserMessage(message)])
    if (isReplying(latest) || (latest.status === 'paused' && !canBeAbandoned(latest))) throw busy(latest)

    let turn = await readTurn(runs, latest)
    const isKnown = turn.history.some(({ id }) => id === message.id)
    const isRepeat = isEqual(turn.history.at(-1), message)
    // Resuming the failed run does not repeat finished work, such as a payment.
    if (isRepeat && latest.status === 'failed') return this.goOn(turn)
    // A page shows a used-up budget as an error too. Trying again must not repeat that turn's tool calls.
    if (isRepeat && (!isRewrite || budgetQuestionOf(latest)))
      return { reply: replyOf(runs, turn), seq: turn.events.length }
    if (isKnown && !isRewrite)
      throw new HttpError('CONFLICT', 'The thread has a message with this id already.')
    if (isKnown) before(turn.conversation, message.id)
    // Cancel a paused turn, so that it cannot go on beside the next.
    if (latest.status === 'paused') turn = await readTurn(runs, await runs.cancel(latest))

    const messages = messagesOf(runs, turn)
    const conversation = conversationAfter(turn, messages)
    return this.startTurn(
      numberOf(latest) + 1,
      fields,
      [...(isKnown ? before(messages, message.id) : messages), message],
      [...(isKnown ? before(conversation, message.id) : conversation), toUserMessage(message)],
    )
  }

  /** The client gives only the verdicts. The tool and its arguments come from the stored run. */
  async approve(approvals: Approval[]): Promise<ReplySource> {
    const latest = await this.latest()
    if (!latest) throw threadNotFound()
    const turn = await readTurn(this.runs, latest)
    const reply = replyOf(this.runs, turn)
    const answers = turn.run.pending.flatMap(({ id, question }) => {
      const given = approvals.find((approval) => approval.id === reply.approvalId(id))
      return given && isApproval(question) ? [[id, { approved: given.approved, reason: given.reason }]] : []
    })
    if (answers.length === 0)
      throw new HttpError('NOT_PENDING', 'That approval is not pending. It may have been answered already.')
    const live = new LiveEvents()
    live.endWith(await this.runs.answer(turn.run, Object.fromEntries(answers), live.push))
    return { reply, seq: turn.events.length, live, isContinued: true }
  }

  async delete(): Promise<void> {
    const turns = await this.runs.list(this.prefix)
    if (turns.length === 0) throw threadNotFound()
    // Delete the latest turn last, so that an interrupted delete does not bring an earlier turn back.
    for (const turn of turns.reverse()) await this.runs.delete(await this.runs.cancel(turn))
  }

  private async goOn(turn: Turn): Promise<ReplySource> {
    const live = new LiveEvents()
    live.endWith(await this.runs.resume(turn.run, live.push))
    const latest = await this.latest()
    if (latest && latest.runId !== turn.run.runId) {
      await this.runs.cancel(turn.run)
      throw busy(latest)
    }
    return { reply: replyOf(this.runs, turn), seq: turn.events.length, live }
  }

  private async startTurn(
    number: number,
    fields: object,
    messages: UiMessage[],
    conversation: Message[],
  ): Promise<ReplySource> {
    const { runs, served } = this
    const record: ThreadRecord = {
      format: 1,
      replyId: randomId(),
      promptId: (messages.at(-1) as UiMessage).id,
      messages: flatten(messages),
      audience: audienceOf(served.flow),
    }
    const input = { ...fields, [CONVERSATION]: conversation, [THREAD_KEY]: record }
    const suffix = this.prefix + String(number).padStart(TURN_DIGITS, '0')
    const live = new LiveEvents()
    const launch = await runs.start(served, suffix, input, { listener: live.push }).catch((error) => {
      throw error?.code === 'RUN_EXISTS' ? busy({ runId: runs.prefix + suffix }) : error
    })
    live.endWith(launch)
    await this.takePlace(launch.runId, record)
    return { reply: new Reply(replySettings(runs, { runId: launch.runId, served }, record)), seq: 0, live }
  }

  /** Makes sure that the run which has just been stored is the thread's next turn, and deletes the oldest. */
  private async takePlace(runId: string, record: ThreadRecord): Promise<void> {
    const { runs } = this
    const { client, keepTurns = DEFAULT_KEEP_TURNS } = runs.server.options
    const turns = await runs.list(this.prefix)
    const at = turns.findIndex((turn) => turn.runId === runId)
    const own = turns[at]
    if (!own) throw busy({ runId })
    // A queue's client does not say whether another request had taken the id.
    if (client && (await runs.state(own)).memory[THREAD_KEY]?.replyId !== record.replyId) throw busy(own)
    const earlier = turns.slice(at + 1)
    // Since this request read the thread, later turns may have been taken, or a failed turn resumed.
    const ahead = earlier.find((turn) => numberOf(turn) > numberOf(own) || isReplying(turn))
    if (ahead) {
      await runs.delete(await runs.cancel(own))
      throw busy(ahead)
    }
    for (const turn of earlier.slice(keepTurns - 1))
      await runs.delete(turn).catch((error) => runs.server.report(error, turn.runId))
  }
}

function before<Item>(items: Item[], messageId: string): Item[] {
  const at = items.findIndex((item) => Object(item).id === messageId)
  if (at !== -1) return items.slice(0, at)
  throw new HttpError('CONFLICT', 'The conversation no longer has that message, so it cannot be replaced.')
}

export const threadNotFound = (): HttpError => new HttpError('NOT_FOUND', 'There is no such thread.')

function busy({ runId }: Pick<OwnRun, 'runId'>): HttpError {
  const message = 'The thread is in the middle of a turn. Wait for it, answer it or cancel its run.'
  return new HttpError('TURN_IN_PROGRESS', message, { runId })
}
