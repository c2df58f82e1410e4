import { getOwn } from '@packflow/base/internal'
import { type DrivenVisit, deadlineError, parseAnswer, wakeTimeOf } from '@packflow/core/internal'
import { packValue, unpackValue } from '../heap/packed-value'
import type { SecretMask } from '../heap/secret-mask'
import {
  type RunDetail,
  type StoredAnswer,
  type StoredQuestion,
  TIMED_OUT,
  unanswered,
} from '../runner/run-detail'
import { deliverMessages } from '../runner/waiting'

interface OpenQuestion {
  stored: StoredQuestion
  /** Set while it waits for an answer. */
  deliver?: ((answer: StoredAnswer) => void) | undefined
}

/** The questions of a run in progress. Answers reach them through the run's detail, from any process. */
export class Questions {
  private readonly open = new Map<string, OpenQuestion>()
  /** The questions whose stored answer did not fit, and has yet to be removed. */
  private readonly refused = new Set<string>()
  /** The refused answers that the last call of `updated` removed. */
  private removed: string[] = []
  private readonly consumed = new Map<string, Pick<StoredQuestion, 'isTimer'>>()
  /** The questions in `detail`, by id. */
  private listed: Map<string, StoredQuestion> | undefined
  /** The questions whose visits were stopped, each with the error that stopped it. */
  private readonly withdrawn = new Map<string, { stored: StoredQuestion; error: Error }>()

  constructor(
    private detail: RunDetail,
    private readonly secrets: SecretMask,
    private readonly onChange: () => void,
  ) {}

  /** When the clock next has a question of this session to answer. */
  get wakeAt(): number {
    let earliest = Infinity
    for (const { stored, deliver } of this.open.values())
      if (deliver) earliest = Math.min(earliest, stored.wakeAt ?? Infinity)
    return earliest
  }

  /** The exec phase of an `AskNode` or a `SleepNode`. */
  async ask(visit: DrivenVisit): Promise<unknown> {
    const { stepId: id, plan } = visit
    // A fork that takes another route can meet another node's question at the same step.
    if ((this.detail.ahead?.[id] ?? plan.id) !== plan.id) this.refused.add(id)
    const { timeoutMs, maxRetries = 1 } = plan.definition.options
    if (!plan.definition.isTimer && (timeoutMs !== undefined || maxRetries > 1))
      visit.warn(
        'IGNORED_SETTING',
        'waits in a durable run, where "timeoutMs" and "maxRetries" have no effect. Give it a deadlineMs.',
      )
    const question: OpenQuestion = { stored: this.describe(visit) }
    this.open.set(id, question)
    visit.adopt({
      abort: ({ error }) => {
        if (this.open.delete(id)) this.withdrawn.set(id, { stored: question.stored, error })
        this.onChange()
      },
    })
    for (;;) {
      const answer = this.answerTo(id) ?? (await visit.pauseFor(this.waitFor(question)))
      if (plan.definition.isTimer) return undefined
      if (answer === TIMED_OUT) {
        if (!visit.stop) this.used(visit)
        throw deadlineError(plan)
      }
      try {
        return await parseAnswer(plan, unpackValue(answer, this.secrets))
      } catch (error) {
        if ((error as { code?: string }).code !== 'CONTRACT_VIOLATION') throw error
        this.refused.add(id)
        question.stored.problem = (error as Error).message
        // The next message may answer the question at once, and then nobody would see the problem.
        if (question.stored.topic !== undefined)
          visit.warn(
            'MESSAGE_DROPPED',
            `has dropped a message that does not fit its answer. ${question.stored.problem}`,
          )
      }
    }
  }

  /** Call this once the answer is in the journal. Before that, the visit may be stopped and need the answer again. */
  used({ stepId }: DrivenVisit): void {
    const question = this.open.get(stepId)
    if (question) this.consumed.set(stepId, { isTimer: question.stored.isTimer })
    this.open.delete(stepId)
  }

  /**
   * Returns `detail` with this session's questions, and with the answers that messages and the clock give them.
   * Pass `end` for the session's last write. If the run's state `isStored`, each used answer is then replaced by a
   * mark that it was given. If one of the `errors` that end the run has stopped a question, that question stays
   * open for a resume.
   */
  updated(
    detail: RunDetail,
    end?: { isStored: boolean; isAtRest: boolean; errors: readonly unknown[] },
  ): RunDetail {
    const isOthers = ({ id }: StoredQuestion): boolean =>
      !this.open.has(id) && !this.consumed.has(id) && !this.withdrawn.has(id)
    // If a session is cut short, it may not have reached the questions of an earlier one. Those stay listed, with
    // their deadlines. At the end, answered ones are dropped: a crash can leave them behind, and they would look
    // like work to do.
    const listed = end ? unanswered(detail) : detail.pending
    const pending = [
      ...(end?.isAtRest ? [] : listed.filter(isOthers)),
      ...Array.from(this.open.values(), ({ stored }) => stored),
      ...[...this.withdrawn.values()].flatMap(({ stored, error }) =>
        end?.errors.includes(error) ? [stored] : [],
      ),
    ]
    this.removed = [...this.refused]
    const answers = Object.entries(detail.answers).flatMap(([id, answer]) => {
      const used = end?.isStored ? this.consumed.get(id) : undefined
      // A sleep's answer is removed, so that a loop of sleeps does not grow. A deadline's is kept, to refuse a late
      // answer.
      if (this.refused.has(id) || used?.isTimer) return []
      return [[id, used && answer !== TIMED_OUT ? null : answer]]
    })
    const ahead = Object.entries(detail.ahead ?? {}).filter(([id]) => !this.refused.has(id))
    const next = deliverMessages({
      ...detail,
      pending,
      answers: Object.fromEntries(answers),
      ...(detail.ahead && { ahead: Object.fromEntries(ahead) }),
    })
    for (const { id, wakeAt = Infinity } of unanswered(next))
      if (wakeAt <= Date.now() && this.open.has(id)) next.answers[id] = TIMED_OUT
    return next
  }

  /** Call this once the detail from `updated` is stored. Returns whether it has answered a question. */
  receive(detail: RunDetail): boolean {
    this.detail = detail
    this.listed = undefined
    for (const id of this.removed) this.refused.delete(id)
    let hasDelivered = false
    for (const [id, question] of this.open) {
      const answer = question.deliver && this.answerTo(id)
      if (!answer) continue
      question.deliver?.(answer)
      question.deliver = undefined
      hasDelivered = true
    }
    return hasDelivered
  }

  private describe({ stepId: id, plan, prepResult }: DrivenVisit): StoredQuestion {
    this.listed ??= new Map(this.detail.pending.map((question) => [question.id, question]))
    const known = this.listed.get(id)
    const wakeAt = wakeTimeOf(plan, prepResult)
    return {
      id,
      nodeId: plan.id,
      question: packValue(prepResult, this.secrets, 'question'),
      problem: known?.problem,
      topic: plan.wait?.topic,
      // The time was fixed when the wait began, perhaps in an earlier process.
      wakeAt: wakeAt === undefined ? undefined : (known?.wakeAt ?? wakeAt),
      isTimer: plan.definition.isTimer || undefined,
    }
  }

  private answerTo(id: string): StoredAnswer | undefined {
    return this.refused.has(id) ? undefined : (getOwn(this.detail.answers, id) ?? undefined)
  }

  private waitFor(question: OpenQuestion): Promise<StoredAnswer> {
    this.onChange()
    return new Promise((resolve) => {
      question.deliver = resolve
    })
  }
}
