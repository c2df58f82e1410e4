import type { Backpack, PackOptions, SharedStore } from '@packflow/backpack'
import { type Actor, backpackOn } from '@packflow/backpack/internal'
import { type AnyRecord, isObject, PackflowError } from '@packflow/base'
import { checkOptionValues } from '@packflow/base/internal'
import type { StreamEventType } from '@packflow/telemetry'
import { isStreamer } from '@packflow/telemetry/internal'
import type { NodeContext } from '../definition/definition'
import { DEFINITION, definitionOf, EXECUTE, WORK } from '../definition/node-like'
import { NODE_RULES, type NodeOptions } from '../definition/node-options'
import { runAttempts } from '../engine/attempts'
import type { Visit } from '../engine/visit'
import { runNode } from '../run/run-node'
import type { MaybePromise } from './base-node'
import { defineReplaceable, hintAtMembers } from './foreign-members'
import { Node } from './node'
import { emitAnyType, streamerOf } from './visit-streamer'

/** Node options, and any settings of the class's own, which become its params. */
export type BackpackNodeConfig = NodeOptions & SharedStore

/**
 * A `Node` with BackpackFlow's method names. `pack` writes to its memory, and `unpack` reads from it.
 *
 * @example
 * ```ts
 * import { BackpackNode, Flow } from 'packflow'
 *
 * class Greet extends BackpackNode {
 *   override post() {
 *     this.pack('greeting', `Hello, ${this.unpackRequired<string>('name')}`)
 *   }
 * }
 * const flow = new Flow(new Greet(), { initialData: { name: 'world' } })
 * await flow.run()
 * console.log(flow.backpack.unpack('greeting')) // Hello, world
 * ```
 */
export class BackpackNode<
  State extends object = SharedStore,
  Prep = unknown,
  Exec = unknown,
  Actions extends string = string,
> extends Node<State, Prep, Exec, Actions> {
  /**
   * `this.eventStreamer` and `this.emitEvent(type, payload)`, as in BackpackFlow. Prefer `this.emit`. They
   * are typed by patterns because declared members would clash with those that a subclass has of its own.
   */
  // biome-ignore lint/suspicious/noExplicitAny: any other type could clash with the subclass's
  [member: `eventStreamer${string}` | `emitEvent${string}`]: any

  static {
    defineReplaceable(BackpackNode.prototype, 'eventStreamer', function (this: BackpackNode) {
      const { eventStreamer, home } = definitionOf(this)
      return this[WORK] ? streamerOf(this[WORK]) : (eventStreamer ?? home?.owner.eventStreamer)
    })
    defineReplaceable(BackpackNode.prototype, 'emitEvent', () => emitEvent)
    hintAtMembers(BackpackNode, {
      toConfig: 'Write loader.exportFlow(flow), or read `inputs` and `outputs` from the class.',
    })
  }

  constructor(config: BackpackNodeConfig = {}, context: NodeContext = {}) {
    super(withSettingsAsParams(config))
    checkOptionValues(`The context of "${this.id}"`, context, { eventStreamer: isStreamer })
    const definition = this[DEFINITION]
    definition.needsBackpack = true
    definition.context = context
    definition.eventStreamer = context.eventStreamer
  }

  /**
   * During a visit, the run's Backpack, limited to what this node may see. Outside a visit, the Backpack of
   * the node's context or of its flow.
   */
  get backpack(): Backpack {
    const work = this[WORK]
    if (work?.stop && work !== work.visit) throw work.stop.reason
    const actor = work?.visit.view.access as Actor | undefined
    const { context, home } = definitionOf(this)
    const backpack = actor
      ? backpackOn({ ledger: actor.ledger, actor })
      : (context?.backpack ?? home?.backpack)
    if (backpack) return backpack
    const message = `Node "${this.id}" has no Backpack outside a run. Add it to a flow, or pass { backpack } as its context.`
    throw new PackflowError('OUTSIDE_VISIT', message)
  }

  pack(key: string, value: unknown, options: Pick<PackOptions, 'namespace' | 'tags'> = {}): void {
    const { type } = definitionOf(this)
    const namespace = options.namespace ?? this.namespace
    this.backpack.pack(key, value, { nodeId: this.id, nodeName: type, ...options, namespace })
    this[WORK]?.visit.view.local.delete(key)
  }

  /** Like reading memory: the local store first, then the global one, then a contract's default. */
  unpack<Value = unknown>(key: string): Value | undefined {
    const view = this[WORK]?.visit.view
    return view?.has(key) ? (view.get(key) as Value) : this.backpack.unpack<Value>(key, this.id)
  }

  /** Like `unpack`, but a missing key throws `KEY_NOT_FOUND`. */
  unpackRequired<Value = unknown>(key: string): Value {
    const view = this[WORK]?.visit.view
    return view?.has(key) ? (view.get(key) as Value) : this.backpack.unpackRequired<Value>(key, this.id)
  }

  unpackByNamespace(pattern: string): AnyRecord {
    return this.backpack.unpackByNamespace(pattern, this.id)
  }

  /** Override this or `exec`. Either is retried as the node's options say. */
  _exec(prepResult: Prep): MaybePromise<Exec> {
    return this.exec(prepResult)
  }

  /** Runs this node alone, and returns its first action. Flows do not call it. */
  async _run(store?: object): Promise<string | undefined> {
    const visit = await runNode(this, store)
    return visit.allTriggers()[0]?.action
  }

  override [EXECUTE](visit: Visit, prepResult: unknown): unknown {
    return runAttempts(visit, prepResult, (self, input) => (self as BackpackNode)._exec(input))
  }
}

function emitEvent(this: BackpackNode, type: StreamEventType, payload: object): void {
  const { id: nodeId, namespace } = this
  if (this[WORK]) emitAnyType(this[WORK], type, payload)
  else this.eventStreamer?.emit(type, payload, { sourceNode: definitionOf(this).type, nodeId, namespace })
}

function withSettingsAsParams(config: BackpackNodeConfig): NodeOptions {
  if (!isObject(config)) return config
  const settings = Object.entries(config).filter(([name]) => !(name in NODE_RULES))
  return settings.length === 0
    ? config
    : { ...config, params: { ...Object.fromEntries(settings), ...config.params } }
}
