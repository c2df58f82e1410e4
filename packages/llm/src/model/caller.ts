import type { Node } from '@packflow/core'

/** The `this` of a node's `exec`, or the second argument of `defineNode`'s. */
export type Caller = Pick<Node, 'id' | 'signal' | 'emit' | 'curRetry' | 'params'>

/** `problem` continues the sentence `Node "id" …`. */
export function warnOf(node: Caller, code: string, problem: string): void {
  console.warn(`[${code}] Node "${node.id}" ${problem}`)
}
