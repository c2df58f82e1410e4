import { type Node, warnFrom } from '@packflow/core'

/** The `this` of a node's `exec`, or the second argument of `defineNode`'s. */
export type Caller = Pick<Node, 'id' | 'signal' | 'emit' | 'curRetry' | 'params'>

/** `problem` continues the sentence `Node "id" …`. Only a node itself can emit a `warning` event. */
export function warnOf(node: Pick<Caller, 'id'>, code: string, problem: string): void {
  if ('prep' in node) warnFrom(node as Node, code, problem)
  else console.warn(`[packflow] ${code}: Node "${node.id}" ${problem}`)
}
