import type { PendingQuestion } from '@packflow/core'
import { toPlainData } from './to-plain-data'

export function describeQuestion({
  nodeId,
  question,
  problem,
}: PendingQuestion & { problem?: string }): string {
  const text = typeof question === 'string' ? question : JSON.stringify(toPlainData(question), null, 2)
  return `${nodeId} asks: ${text}${problem ? `\nThe last answer was refused. ${problem}` : ''}`
}
