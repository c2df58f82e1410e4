import type { Memory, SharedStore } from '@packflow/backpack'
import type { OptionRules } from '@packflow/base'
import { isObject } from '@packflow/base'
import { definitionOf, EXECUTE, WORK } from '../definition/node-like'
import { NODE_RULES, type NodeOptions } from '../definition/node-options'
import { callExec, runAttempts } from '../engine/attempts'
import type { RunOptions } from '../engine/run-options'
import type { Visit } from '../engine/visit'
import type { NodeError } from '../errors/node-error'
import { departingMemories, runNode, type Store } from '../run/run-node'
import { type ActionOf, BaseNode, type MaybePromise } from './base-node'

/** A subclass's options beyond those of `Node`. */
export const OWN_RULES = Symbol.for('packflow.node.rules')

/**
 * One step of a flow: `prep` reads memory, `exec` does the work and may be retried, `post` writes memory
 * and routes. Each phase is optional, and sync or async.
 *
 * Each visit has a `this` of its own, so phases must be methods and fields must not be `#private`.
 *
 * @example
 * ```ts
 * import { type Memory, Node } from 'packflow'
 *
 * class Greet extends Node {
 *   override prep(memory: Memory) {
 *     return memory.name
 *   }
 *   override exec(name: string) {
 *     return `Hello, ${name}`
 *   }
 *   override post(memory: Memory, _name: string, greeting: string) {
 *     memory.greeting = greeting
 *   }
 * }
 * await new Greet({ maxRetries: 3 }).run({ name: 'world' })
 * ```
 */
export class Node<
  State extends object = SharedStore,
  Prep = unknown,
  Exec = unknown,
  Actions extends string = string,
> extends BaseNode<State, Prep, Exec, Actions> {
  declare static readonly [OWN_RULES]?: OptionRules

  constructor(options: NodeOptions = {}) {
    const own = new.target[OWN_RULES]
    super(options, own ? { ...NODE_RULES, ...own } : NODE_RULES)
  }

  /** Does the work, from `prep`'s result alone. Changing memory from here is not supported. */
  exec(_prepResult: Prep): MaybePromise<Exec> {
    return undefined as Exec
  }

  /** Called when the last attempt has failed. What it returns stands for the exec result. */
  execFallback(_prepResult: Prep, error: NodeError): MaybePromise<Exec> {
    throw error
  }

  /** The attempt under way, from 0. */
  get curRetry(): number {
    return this[WORK]?.curRetry ?? 0
  }

  get maxRetries(): number {
    return definitionOf(this).options.maxRetries ?? 1
  }

  /** Runs this node alone, following no edge, and returns its exec result. */
  run<Given extends Store<State>>(store?: Given, options?: RunOptions | false): Promise<Exec>
  /** Runs this node alone, and returns each action that it took with the memory that would follow it. */
  run<Given extends Store<State>>(
    store: Given,
    propagate: true,
  ): Promise<[ActionOf<Actions>, Memory<State>][]>
  async run(store?: object, options?: RunOptions | boolean): Promise<unknown> {
    const hasOptions = isObject(options)
    const visit = await runNode(this, store, hasOptions ? options : undefined)
    return options && !hasOptions ? departingMemories(visit) : visit.execResult
  }

  [EXECUTE](visit: Visit, prepResult: unknown): unknown {
    return isBare(visit) ? this.exec(prepResult as Prep) : runAttempts(visit, prepResult, callExec)
  }
}

/** Whether there is nothing to do around `exec`, so that it can be called directly. */
export function isBare({ plan, self, lane }: Visit): boolean {
  return plan.hasOneAttempt && (self as Node).execFallback === Node.prototype.execFallback && !lane.run.driver
}
