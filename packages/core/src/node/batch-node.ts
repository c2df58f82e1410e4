import type { Memory, SharedStore } from '@packflow/backpack'
import { isCount, type OptionRules } from '@packflow/base'
import { definitionOf, EXECUTE } from '../definition/node-like'
import type { NodeOptions } from '../definition/node-options'
import { runBatchItems } from '../engine/batch-items'
import type { Items } from '../engine/for-each-item'
import type { RunOptions } from '../engine/run-options'
import type { Visit } from '../engine/visit'
import type { NodeError } from '../errors/node-error'
import type { Store } from '../run/run-node'
import type { ActionOf, BaseNode, MaybePromise } from './base-node'
import { isBare, Node, OWN_RULES } from './node'

/** The methods of a `Node`, typed for a batch: `exec` takes one item, and `post` gets all the results. */
export interface BatchPhases<State extends object, Item, Result, Actions extends string>
  extends BaseNode<State, Items<Item>, Result[], Actions> {
  exec(item: Item): MaybePromise<Result>
  execFallback(item: Item, error: NodeError): MaybePromise<Result>
  /** This item's attempt, from 0. */
  readonly curRetry: number
  readonly maxRetries: number
  run<Given extends Store<State>>(store?: Given, options?: RunOptions | false): Promise<Result[]>
  run<Given extends Store<State>>(
    store: Given,
    propagate: true,
  ): Promise<[ActionOf<Actions>, Memory<State>][]>
}

type BatchBase = Omit<typeof Node, 'prototype'> &
  (new <State extends object, Item, Result, Actions extends string>(
    options?: NodeOptions,
  ) => BatchPhases<State, Item, Result, Actions>)

/**
 * Runs `exec` on each item that `prep` returns, one at a time, each with its own retries and fallback.
 * `post` gets the results in the items' order.
 *
 * @example
 * ```ts
 * import { BatchNode, type Memory } from 'packflow'
 *
 * class Measure extends BatchNode {
 *   override prep(memory: Memory) {
 *     return memory.words
 *   }
 *   override exec(word: string) {
 *     return word.length
 *   }
 * }
 * console.log(await new Measure().run({ words: ['a', 'tent'] })) // [ 1, 4 ]
 * ```
 */
export class BatchNode<
  State extends object = SharedStore,
  Item = unknown,
  Result = unknown,
  Actions extends string = string,
> extends (Node as unknown as BatchBase)<State, Item, Result, Actions> {
  constructor(options: NodeOptions = {}) {
    super(options)
    definitionOf(this).kind = 'batch'
  }

  override [EXECUTE](visit: Visit, items: unknown): unknown {
    return runBatchItems(visit, items, 1, isBare(visit))
  }
}

export interface ParallelBatchNodeOptions extends NodeOptions {
  /** Items under way at once. Default: no limit. */
  concurrency?: number
}

/**
 * A `BatchNode` whose items run concurrently. Each is pulled from the iterable when a slot is free.
 *
 * @example
 * ```ts
 * import { type Memory, ParallelBatchNode } from 'packflow'
 *
 * class Download extends ParallelBatchNode {
 *   override prep(memory: Memory) {
 *     return memory.urls
 *   }
 *   override async exec(url: string) {
 *     return (await fetch(url, { signal: this.signal })).text()
 *   }
 * }
 * const download = new Download({ concurrency: 4, maxRetries: 3 })
 * ```
 */
export class ParallelBatchNode<
  State extends object = SharedStore,
  Item = unknown,
  Result = unknown,
  Actions extends string = string,
> extends BatchNode<State, Item, Result, Actions> {
  static override readonly [OWN_RULES]: OptionRules = { concurrency: isCount }

  constructor(options: ParallelBatchNodeOptions = {}) {
    super(options)
    definitionOf(this).kind = 'parallel-batch'
  }

  override [EXECUTE](visit: Visit, items: unknown): unknown {
    const { concurrency = Infinity }: ParallelBatchNodeOptions = definitionOf(this).options
    return runBatchItems(visit, items, concurrency, isBare(visit))
  }
}
