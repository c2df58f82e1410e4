import type { PendingQuestion } from '@packflow/core'
import type { BudgetQuestion } from '@packflow/durable'

/** It goes by the id, since a node's own question may have a `kind` too. */
export function budgetQuestionOf({ id, question }: PendingQuestion): BudgetQuestion | undefined {
  return id.startsWith('budget-') ? (question as BudgetQuestion) : undefined
}

/** Whether it is for a person to answer, and not for a message or a larger budget. */
export function isForPerson(pending: PendingQuestion): boolean {
  return pending.topic === undefined && !budgetQuestionOf(pending)
}
