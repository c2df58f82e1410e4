import type { SharedStore } from '@packflow/backpack'
import { isDuration, type OptionRules } from '@packflow/base'
import { definitionOf, EXECUTE } from '../definition/node-like'
import type { CommonOptions } from '../definition/node-options'
import { wakeTimeOf } from '../engine/deadline'
import type { Visit } from '../engine/visit'
import { sleep } from '../timing/timers'
import { Node, OWN_RULES } from './node'

export interface SleepNodeOptions extends CommonOptions {
  /** How long it sleeps if its `prep` returns nothing. */
  durationMs?: number
}

/**
 * Waits for `durationMs`. To decide during the run, return a `Date` or a number of milliseconds from `prep`.
 * A plain run uses a timer, and a durable run pauses and needs no process meanwhile. While the node sleeps,
 * it does not count against a parallel flow's `concurrency`.
 *
 * @example
 * ```ts
 * import { Node, SleepNode } from 'packflow'
 *
 * const DAY = 86_400_000
 * const invoice = new Node({ id: 'invoice' })
 * invoice.next(new SleepNode({ durationMs: 3 * DAY })).next(new Node({ id: 'remind' }))
 * ```
 */
export class SleepNode<State extends object = SharedStore, Actions extends string = string> extends Node<
  State,
  Date | number | undefined,
  undefined,
  Actions
> {
  static override readonly [OWN_RULES]: OptionRules = { durationMs: isDuration }

  constructor(options: SleepNodeOptions = {}) {
    super(options)
    Object.assign(definitionOf(this), { kind: 'ask', isTimer: true })
  }

  override [EXECUTE](visit: Visit, prepResult: unknown): unknown {
    const wakeAt = wakeTimeOf(visit.plan, prepResult) as number
    return visit.pauseFor(sleep(Math.max(0, wakeAt - Date.now()), visit.signal))
  }
}
