import { type AnyRecord, isEqual, PackflowError } from '@packflow/base'
import { copyValue, getOwn } from '@packflow/base/internal'
import { type Plan, parseAnswer, sleep } from '@packflow/core/internal'
import { packValue } from '../heap/packed-value'
import type { SecretMask } from '../heap/secret-mask'
import { changeBudget, isBudgetQuestion } from '../reuse/budget-question'
import type { RunStore } from '../store/run-store'
import {
  changeRun,
  type LoadedRun,
  openQuestions,
  RunConflictError,
  type RunDetail,
  TIMED_OUT,
} from './run-detail'

const LISTING_POLL_MS = 25
const LISTING_POLLS = 40

export interface AnswerCheck {
  secrets: SecretMask
  /** With a plan, an answer that does not fit its schema is refused at once. */
  plan?: Plan
  rename?: (id: string) => string
  /**
   * Accepts an answer that equals one which is stored and unused. That happens when an interrupted resume is
   * repeated.
   */
  mayRepeat?: boolean
}

/**
 * Like `changeRun`, for a change that holds answers. A question's event is stored one write before the run lists
 * the question. So if a process holds the run, this waits up to a second for an unknown id to appear.
 */
export async function changeRunWithAnswers(
  store: RunStore,
  runId: string,
  decide: Parameters<typeof changeRun>[2],
): Promise<LoadedRun> {
  for (let polls = 0; ; polls++) {
    let isHeld = false
    try {
      return await changeRun(store, runId, (run) => {
        isHeld = run.record.leaseLeftMs > 0
        return decide(run)
      })
    } catch (error) {
      if (!isHeld || polls === LISTING_POLLS || (error as PackflowError).code !== 'UNKNOWN_QUESTION')
        throw error
      await sleep(LISTING_POLL_MS, new AbortController().signal)
    }
  }
}

/** The run's detail with the answers added. It throws unless all of them can be. */
export async function withAnswers(
  { record, detail }: LoadedRun,
  answers: Readonly<AnyRecord>,
  check: AnswerCheck,
): Promise<RunDetail> {
  const { runId, status } = record
  const askers = new Map(Object.entries(detail.ahead ?? {}))
  const deadlines = new Map(detail.pending.map(({ id, wakeAt }) => [id, wakeAt]))
  for (const { id, nodeId, isTimer } of detail.pending) if (!isTimer) askers.set(id, nodeId)
  const added: RunDetail['answers'] = {}
  let { budget } = detail
  for (const [id, answer] of Object.entries(answers)) {
    const packed = packValue(copyValue(answer), check.secrets, `answers.${id}`)
    const earlier = getOwn(detail.answers, id)
    if (check.mayRepeat && status !== 'cancelled' && isEqual(earlier, packed)) continue
    // A late answer is refused even if no process has woken the run yet. So the outcome does not depend on when one
    // does.
    if (earlier === TIMED_OUT || (earlier === undefined && (deadlines.get(id) ?? Infinity) < Date.now()))
      throw new RunConflictError(
        'DEADLINE_PASSED',
        runId,
        `no longer waits for the question "${id}", whose deadline has passed.`,
      )
    if (earlier !== undefined)
      throw new RunConflictError('ALREADY_ANSWERED', runId, `already has an answer to the question "${id}".`)
    if (status === 'completed' || status === 'cancelled')
      throw new RunConflictError('RUN_ENDED', runId, `is ${status}, and takes no more answers.`)
    const asker = askers.get(id)
    if (asker === undefined) throw unknownQuestionError(runId, id, detail)
    const nodeId = check.rename?.(asker) ?? asker
    const node = check.plan?.nodes.find((planned) => planned.parent && planned.id === nodeId)
    if (isBudgetQuestion(id)) budget = changeBudget(budget, answer)
    else if (node) await parseAnswer(node, answer)
    added[id] = packed
  }
  return { ...detail, budget, answers: { ...detail.answers, ...added } }
}

function unknownQuestionError(runId: string, id: string, detail: RunDetail): PackflowError {
  const open = openQuestions(detail)
  const choices = open.map((question) => `"${question.id}" (node "${question.nodeId}")`).join(', ')
  const message = `Run "${runId}" has no question "${id}". ${open.length > 0 ? `It is waiting for ${choices}.` : 'It is waiting for none.'}`
  return Object.assign(new PackflowError('UNKNOWN_QUESTION', message), {
    validIds: open.map((question) => question.id),
  })
}
