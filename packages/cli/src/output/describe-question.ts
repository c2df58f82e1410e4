import type { PendingQuestion } from '@packflow/core'
import { withoutSecrets } from './hide-secrets'

export function describeQuestion({
  nodeId,
  question,
  problem,
}: PendingQuestion & { problem?: string }): string {
  const data = withoutSecrets(question)
  const text = typeof data === 'string' ? data : JSON.stringify(data, null, 2)
  return `${nodeId} asks: ${text}${problem ? `\nThe last answer was refused. ${problem}` : ''}`
}
