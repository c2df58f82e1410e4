import { checkOptions } from '@packflow/base'
import type { Budget, RunUsage } from '@packflow/core'
import { isBudget } from '@packflow/core/internal'
import { packValue } from '../heap/packed-value'
import { SecretMask } from '../heap/secret-mask'
import type { RunDetail, StoredQuestion } from '../runner/run-detail'

/** No step's id starts like this. */
const ID_PREFIX = 'budget-'

/** What a run asks when it has reached its budget. The answer is a larger budget, such as `{ calls: 100 }`. */
export interface BudgetQuestion {
  kind: 'budget'
  /** The limit that it has reached. */
  limit: keyof Budget
  budget: Budget
  usage: RunUsage
}

export function isBudgetQuestion(id: string): boolean {
  return id.startsWith(ID_PREFIX)
}

export function askForBudget(detail: RunDetail, nodeId: string, limit: keyof Budget): StoredQuestion {
  const question = { kind: 'budget', limit, budget: detail.budget, usage: detail.usage } as BudgetQuestion
  const number = Object.keys(detail.answers).filter(isBudgetQuestion).length + 1
  return { id: ID_PREFIX + number, nodeId, question: packValue(question, new SecretMask(), 'question') }
}

/** The run's budget with the limits in `given` changed. JSON has no Infinity, so such a limit is left out. */
export function changeBudget(stored: Budget | undefined, given: unknown): Budget {
  checkOptions('The run', { budget: given ?? null }, { budget: isBudget })
  const limits = Object.entries(given as Budget).filter(([, limit]) => limit !== undefined)
  return Object.fromEntries(
    Object.entries({ ...stored, ...Object.fromEntries(limits) }).filter(([, limit]) => limit < Infinity),
  )
}

/** What a new run's detail holds of its options for reuse and for its budget. */
export function spendingDetail({
  reuse,
  budget,
  prices,
}: Pick<RunDetail, 'reuse' | 'budget' | 'prices'>): Partial<RunDetail> {
  return {
    ...(reuse && { reuse }),
    ...(budget && { budget: changeBudget(undefined, budget) }),
    ...(prices && { prices }),
  }
}
