import type { Node } from 'packflow'
import type { Coverage } from '../prompts/compose-request'
import { describeCoverage } from '../prompts/describe-coverage'

/** The payload of the `custom` event before each request. */
export interface ProgressEvent {
  kind: 'progress'
  message: string
}

/** Says what the node is about to ask for, and how much of the code fits. A retry says nothing. */
export function announce(node: Pick<Node, 'curRetry' | 'emit'>, task: string, coverage: Coverage): void {
  const hasFiles = Object.values(coverage).some(Boolean)
  const message = hasFiles ? `${task} (${describeCoverage(coverage)})` : task
  if (node.curRetry === 0) node.emit('custom', { kind: 'progress', message } satisfies ProgressEvent)
}
