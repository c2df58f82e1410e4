import type { PendingQuestion } from '@packflow/core'
import { budgetQuestionOf } from '../runs/question-kinds'
import { formatAmount } from './describe-usage'
import { formatDueTime } from './format-time'
import { withoutSecrets } from './hide-secrets'

export function describeQuestion(pending: PendingQuestion & { problem?: string }): string {
  const { nodeId, deadlineAt, problem } = pending
  return [
    `${nodeId} ${describeWait(pending)}`,
    ...(deadlineAt === undefined ? [] : [`Its deadline is ${formatDueTime(deadlineAt)}.`]),
    ...(problem ? [`The last answer was refused. ${problem}`] : []),
  ].join('\n')
}

function describeWait(pending: PendingQuestion): string {
  const spent = budgetQuestionOf(pending)
  if (spent)
    return `needs a model, but the run has reached its budget of ${spent.limit}=${formatAmount(spent.budget[spent.limit] ?? 0)}.`
  const { question, topic } = pending
  const wait = topic === undefined ? undefined : `waits for a message on the topic "${topic}"`
  if (question === undefined) return `${wait ?? 'waits for an answer'}.`
  const data = withoutSecrets(question)
  return `${wait ?? 'asks'}: ${typeof data === 'string' ? data : JSON.stringify(data, null, 2)}`
}
