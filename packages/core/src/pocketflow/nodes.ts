import { DEFINITION, EXECUTE, WORK } from '../definition/node-like'
import { callExec, runAttempts } from '../engine/attempts'
import { runBatchItems } from '../engine/batch-items'
import type { Visit } from '../engine/visit'
import { workOf } from '../node/base-node'
import { asNode, BaseNode, type Params, RetryFields } from './base-node'

/**
 * PocketFlow's `Node`, which retries `exec`. Its phases get the shared store itself.
 *
 * @example
 * ```ts
 * import { Node } from '@packflow/core/pocketflow'
 *
 * class Download extends Node<{ url: string }> {
 *   override async prep(shared: { url: string }) {
 *     return shared.url
 *   }
 *   override async exec(url: string) {
 *     return (await fetch(url)).text()
 *   }
 * }
 * const download = new Download(3, 1) // Three attempts, one second apart.
 * ```
 */
export class Node<Shared = unknown, NodeParams extends Params = Params> extends BaseNode<Shared, NodeParams> {
  /** `maxRetries` counts attempts, and `wait` is in seconds. */
  constructor(
    public maxRetries = 1,
    public wait = 0,
  ) {
    super()
  }

  /** The attempt under way, from 0. */
  get currentRetry(): number {
    return this[WORK]?.curRetry ?? 0
  }

  async execFallback(_prepResult: unknown, error: Error): Promise<unknown> {
    throw error
  }

  protected override _exec(prepResult: unknown): Promise<unknown> {
    return runAttempts(workOf(asNode(this), 'this._exec()'), prepResult, callExec, new RetryFields(this))
  }

  override [EXECUTE](visit: Visit, prepResult: unknown): unknown {
    return this._exec === Node.prototype._exec && isBare(visit)
      ? this.exec(prepResult)
      : this._exec(prepResult)
  }
}

/**
 * PocketFlow's `BatchNode`, which runs `exec` on each item that `prep` returns, one at a time.
 *
 * @example
 * ```ts
 * import { BatchNode } from '@packflow/core/pocketflow'
 *
 * class Print extends BatchNode<{ words: string[] }> {
 *   override async prep(shared: { words: string[] }) {
 *     return shared.words
 *   }
 *   override async exec(word: string) {
 *     console.log(word)
 *   }
 * }
 * await new Print().run({ words: ['pack', 'light'] })
 * ```
 */
export class BatchNode<Shared = unknown, NodeParams extends Params = Params> extends Node<
  Shared,
  NodeParams
> {
  constructor(maxRetries?: number, wait?: number) {
    super(maxRetries, wait)
    this[DEFINITION].kind = 'batch'
  }

  protected override _exec(items: unknown): Promise<unknown[]> {
    return runItems(workOf(asNode(this), 'this._exec()').visit, items, 1)
  }
}

/**
 * PocketFlow's `ParallelBatchNode`, which runs `exec` on all the items at once.
 *
 * @example
 * ```ts
 * import { ParallelBatchNode } from '@packflow/core/pocketflow'
 *
 * class Download extends ParallelBatchNode<{ urls: string[] }> {
 *   override async prep(shared: { urls: string[] }) {
 *     return shared.urls
 *   }
 *   override async exec(url: string) {
 *     return (await fetch(url)).text()
 *   }
 * }
 * ```
 */
export class ParallelBatchNode<Shared = unknown, NodeParams extends Params = Params> extends Node<
  Shared,
  NodeParams
> {
  constructor(maxRetries?: number, wait?: number) {
    super(maxRetries, wait)
    this[DEFINITION].kind = 'parallel-batch'
  }

  protected override _exec(items: unknown): Promise<unknown[]> {
    return runItems(workOf(asNode(this), 'this._exec()').visit, items, Infinity)
  }
}

/** Anything but an array counts as no items. */
function runItems(visit: Visit, items: unknown, concurrency: number): Promise<unknown[]> {
  return runBatchItems(
    visit,
    Array.isArray(items) ? items : [],
    concurrency,
    isBare(visit),
    new RetryFields(visit.self),
  )
}

function isBare({ self, lane }: Visit): boolean {
  const { maxRetries, execFallback } = self as unknown as Node
  return maxRetries === 1 && execFallback === Node.prototype.execFallback && !lane.run.driver
}
