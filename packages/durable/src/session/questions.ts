import { getOwn } from '@packflow/base/internal'
import { type DrivenVisit, parseAnswer } from '@packflow/core/internal'
import { type PackedValue, packValue, unpackValue } from '../heap/packed-value'
import type { SecretMask } from '../heap/secret-mask'
import type { RunDetail, StoredQuestion } from '../runner/run-detail'

interface OpenQuestion {
  stored: StoredQuestion
  /** Set while it waits for an answer. */
  deliver?: ((answer: PackedValue) => void) | undefined
}

/** The questions of a run in progress. Answers reach them through the run's detail, from any process. */
export class Questions {
  private readonly open = new Map<string, OpenQuestion>()
  /** Ids whose stored answer did not fit, and is still to be removed. */
  private readonly refused = new Set<string>()
  private readonly consumed = new Set<string>()
  /** Those whose visits were stopped, each with the error that did it. */
  private readonly withdrawn = new Map<string, { stored: StoredQuestion; error: Error }>()

  constructor(
    private detail: RunDetail,
    private readonly secrets: SecretMask,
    private readonly onChange: () => void,
  ) {}

  /** The exec phase of an `AskNode`. */
  async ask(visit: DrivenVisit): Promise<unknown> {
    const { stepId: id, plan, prepResult } = visit
    // A fork that takes another route can meet another node's question at the same step.
    if ((this.detail.ahead?.[id] ?? plan.id) !== plan.id) this.refused.add(id)
    const problem = this.detail.pending.find((known) => known.id === id)?.problem
    const question: OpenQuestion = {
      stored: { id, nodeId: plan.id, question: packValue(prepResult, this.secrets, 'question'), problem },
    }
    this.open.set(id, question)
    visit.adopt({
      abort: ({ error }) =>
        this.open.delete(id) && this.withdrawn.set(id, { stored: question.stored, error }),
    })
    for (;;) {
      const answer = this.answerTo(id) ?? (await visit.pauseFor(this.waitFor(question)))
      try {
        return await parseAnswer(plan, unpackValue(answer, this.secrets))
      } catch (error) {
        if ((error as { code?: string }).code !== 'CONTRACT_VIOLATION') throw error
        this.refused.add(id)
        question.stored.problem = (error as Error).message
      }
    }
  }

  /** The answer is in the journal. Until then the visit may still be stopped, and need it again. */
  used({ stepId }: DrivenVisit): void {
    if (this.open.delete(stepId)) this.consumed.add(stepId)
  }

  /**
   * `detail` with this session's questions in it. At the end they are the only ones, and if the run's state
   * `isStored` the answers that it has used are dropped, leaving only the fact that they were given. A
   * question that one of the `errors` ending the run has stopped stays open, since a resume goes on with it.
   */
  updated(detail: RunDetail, end?: { isStored: boolean; errors: readonly unknown[] }): RunDetail {
    const isOthers = ({ id }: StoredQuestion): boolean =>
      !this.open.has(id) && !this.consumed.has(id) && !this.withdrawn.has(id)
    const pending = [
      ...(end ? [] : detail.pending.filter(isOthers)),
      ...Array.from(this.open.values(), ({ stored }) => stored),
      ...[...this.withdrawn.values()].flatMap(({ stored, error }) =>
        end?.errors.includes(error) ? [stored] : [],
      ),
    ]
    const answers = Object.entries(detail.answers)
      .filter(([id]) => !this.refused.has(id))
      .map(([id, answer]) => [id, end?.isStored && this.consumed.has(id) ? null : answer])
    const ahead = Object.entries(detail.ahead ?? {}).filter(([id]) => !this.refused.has(id))
    return {
      ...detail,
      pending,
      answers: Object.fromEntries(answers),
      ...(detail.ahead && { ahead: Object.fromEntries(ahead) }),
    }
  }

  /** Takes the detail as it is now stored, and returns whether it answered a question. */
  receive(detail: RunDetail): boolean {
    this.detail = detail
    for (const id of this.refused) if (!Object.hasOwn(detail.answers, id)) this.refused.delete(id)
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

  private answerTo(id: string): PackedValue | undefined {
    return this.refused.has(id) ? undefined : (getOwn(this.detail.answers, id) ?? undefined)
  }

  private waitFor(question: OpenQuestion): Promise<PackedValue> {
    this.onChange()
    return new Promise((resolve) => {
      question.deliver = resolve
    })
  }
}
