import type { Node } from '@packflow/core'

/** The `this` of a node's `exec`, or the second argument of `defineNode`'s. */
export type Caller = Pick<Node, 'id' | 'signal' | 'emit' | 'curRetry' | 'params'>
