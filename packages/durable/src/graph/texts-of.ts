import { AskNode, Flow, Node, SleepNode } from '@packflow/core'
import type { PlanNode } from '@packflow/core/internal'

const LIBRARY_CLASSES: unknown[] = [Node, AskNode, SleepNode, Flow]
const LIBRARY_PHASES: unknown[] = [Node.prototype.prep, Node.prototype.post, AskNode.prototype.post]

/** The source of the node's own classes and functions, and the texts among its params and fields. */
export function textsOf({ node, definition }: PlanNode): string[] {
  const { prep, post } = node
  // Its phases may call a method of any of its classes, so all are searched except the library's own.
  const classes: unknown[] = []
  for (
    let type = node.constructor;
    type && !LIBRARY_CLASSES.includes(type);
    type = Object.getPrototypeOf(type)
  )
    classes.push(type)
  const phases = [prep, post].filter((phase) => !LIBRARY_PHASES.includes(phase))
  const members = [...phases, ...classes, ...Object.values({ ...definition.params, ...node })]
  return members.filter((member) => typeof member === 'function' || typeof member === 'string').map(String)
}
