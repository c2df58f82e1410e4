import type { Memory, SharedStore } from '@packflow/backpack'
import { type AnyRecord, checkOptions, isCallback, isObject, PackflowError } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import {
  type ContractCheck,
  type ContractInput,
  type ContractOutput,
  ContractValidationError,
  checkContract,
  type DataContract,
  type Violation,
} from '@packflow/contracts'
import { listOf } from '@packflow/contracts/internal'
import { definitionOf } from '../definition/node-like'
import { isReuse, NODE_RULES, type NodeOptions } from '../definition/node-options'
import type { NodeError } from '../errors/node-error'
import { getRunContext } from './about-visit'
import { type ActionOf, type MaybePromise, workOf } from './base-node'
import { CONTRACT_RULES, declareContracts } from './declare-contracts'
import { Node, OWN_RULES } from './node'

type NoKeys = Record<never, never>

/** The second argument of `exec` in `defineNode`. It has the members that a class would read from `this`. */
export type ExecContext = Pick<Node, 'id' | 'signal' | 'params' | 'curRetry' | 'idempotencyKey' | 'emit'> & {
  /** The run's `context` option, or an empty object. */
  readonly context?: SharedStore
}

type Forks = Readonly<Record<string, DataContract>>

type Results<
  Outputs extends DataContract,
  LocalOutputs extends DataContract,
  Forked extends Forks,
> = ContractInput<Outputs & LocalOutputs> &
  ([keyof Forked] extends [never] ? unknown : { [Action in keyof Forked]: ContractInput<Forked[Action]>[] })

type DeepReadonly<Value> = Value extends (...parameters: never) => unknown
  ? Value
  : { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> }

/**
 * What `exec` may return. The result is inferred as a constant, so that a literal fits an enum. That makes it
 * read-only, so the read-only form is accepted too.
 */
type Returnable<Values> =
  | Values
  | DeepReadonly<Values>
  // biome-ignore lint/suspicious/noConfusingVoidType: an `exec` that promises nothing needs no return statement
  | (NoKeys extends Values ? void : never)

export interface NodeSpec<
  Inputs extends DataContract,
  Outputs extends DataContract,
  LocalOutputs extends DataContract,
  Actions extends string,
  Result,
  Fallback,
  Forked extends Forks = NoKeys,
> extends NodeOptions {
  inputs?: Inputs
  /** Written from the result of `exec` to the global store. */
  outputs?: Outputs
  /** Written from the result of `exec` to the branch's local store, where a join can collect them. */
  localOutputs?: LocalOutputs
  /**
   * The actions that fan out, each with the contract of its forking data. For each action, `exec` returns a
   * list under the action's name, and every element starts a branch.
   */
  forks?: Forked
  /**
   * The actions that `route` may return. If a listed action has no edge, the branch ends without a warning.
   */
  actions?: readonly Actions[]
  exec: (inputs: ContractOutput<Inputs>, context: Required<ExecContext>) => MaybePromise<Result>
  /** Called when the last attempt has failed. What it returns stands for the result of `exec`. */
  execFallback?: (inputs: ContractOutput<Inputs>, error: NodeError) => MaybePromise<Fallback>
  /**
   * Picks the action. Without it, the node takes the actions of `forks`, or `default` if it has no `forks`.
   */
  route?: (
    outputs: Results<Outputs, LocalOutputs, Forked>,
  ) => MaybePromise<ActionOf<NoInfer<Actions>> | undefined>
}

type AnySpec = NodeSpec<DataContract, DataContract, DataContract, string, unknown, unknown, Forks>

const SPEC_RULES = {
  ...CONTRACT_RULES,
  exec: isCallback,
  execFallback: isCallback,
  route: isCallback,
  reuse: isReuse,
}

class DefinedNode extends Node<SharedStore, AnyRecord, unknown> {
  static override readonly [OWN_RULES] = SPEC_RULES

  override prep(): AnyRecord {
    return this.inputs
  }

  override exec(inputs: AnyRecord): unknown {
    return specOf(this).exec(inputs, new Context(this))
  }

  override execFallback(inputs: AnyRecord, error: NodeError): unknown {
    const { execFallback } = specOf(this)
    if (!execFallback) throw error
    return execFallback(inputs, error)
  }

  override post(memory: Memory, _inputs: AnyRecord, result: unknown): MaybePromise<string | undefined> {
    const { outputs, localOutputs, forks, route } = specOf(this)
    const values = (isObject(result) ? result : {}) as AnyRecord
    const accept = ({ violations }: ContractCheck): MaybePromise<string | undefined> => {
      if (violations.length > 0) return errorRoute(this, values, violations)
      writeOutputs(this, memory, values)
      if (!forks) return route?.(values as never)
      for (const action in forks) this.fanOut(action, values[action] as object[])
      // An action that fans out has been taken already, with its data.
      const unlessForked = (action?: string) => (action && Object.hasOwn(forks, action) ? undefined : action)
      return route && Promise.resolve(route(values as never)).then(unlessForked)
    }
    // The result is checked, not memory, which may still hold a value from an earlier pass of a loop.
    const lists = forks && Object.entries(forks).map(([action, data]) => [action, listOf(data)])
    const contract = { ...outputs, ...localOutputs, ...(lists && Object.fromEntries(lists)) }
    const check = checkContract(contract, (key) => getOwn(values, key))
    return check instanceof Promise ? check.then(accept) : accept(check)
  }
}

function writeOutputs(node: Node, memory: Memory, values: AnyRecord): void {
  const { outputs = {}, localOutputs = {}, forks = {} } = specOf(node)
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined || getOwn(forks, key)) continue
    if (getOwn(outputs, key)) memory[key] = value
    else if (getOwn(localOutputs, key)) memory.local[key] = value
    else
      workOf(node, 'this.post()').visit.warn(
        'UNDECLARED_OUTPUT',
        `returned "${key}", which is not in its outputs and was not written.`,
      )
  }
}

/**
 * Handles a result that breaks the output contract. That fails the visit unless `route` picks `error`, the
 * one action on which outputs are not promised.
 */
async function errorRoute(node: Node, values: AnyRecord, violations: Violation[]): Promise<'error'> {
  const { plan, view } = workOf(node, 'this.post()').visit
  // If `route` throws on the bad result, its error must not hide the contract violation.
  const action = await (async () => specOf(node).route?.(values as never))().catch(() => undefined)
  if (action !== 'error') throw new ContractValidationError(plan.id, 'output', violations)
  const valid = Object.entries(values).filter(
    ([key]) => !violations.some((violation) => violation.key === key),
  )
  writeOutputs(node, view.memory, Object.fromEntries(valid))
  return action
}

/** The members are getters, so that an `exec` pays only for those that it uses. */
class Context implements ExecContext {
  constructor(private readonly node: Node) {}

  get id(): string {
    return this.node.id
  }

  get signal(): AbortSignal {
    return this.node.signal
  }

  get params(): SharedStore {
    return this.node.params
  }

  get context(): SharedStore {
    return getRunContext(this.node)
  }

  get curRetry(): number {
    return this.node.curRetry
  }

  get idempotencyKey(): string {
    return this.node.idempotencyKey
  }

  get emit(): Node['emit'] {
    return this.node.emit.bind(this.node)
  }
}

function specOf(node: Node): AnySpec {
  return definitionOf(node).options as AnySpec
}

/**
 * Makes a node from a function and its contracts, and infers the function's types from them. `exec` gets the
 * parsed inputs, and the outputs that it returns are written to memory.
 *
 * @example
 * ```ts
 * import { defineNode } from 'packflow'
 * import { z } from 'zod'
 *
 * const grade = defineNode({
 *   inputs: { points: z.number() },
 *   outputs: { passed: z.boolean() },
 *   exec: ({ points }) => ({ passed: points >= 50 }),
 *   route: ({ passed }) => (passed ? 'pass' : 'fail'),
 * })
 * console.log(await grade.run({ points: 72 })) // { passed: true }
 * ```
 */
export function defineNode<
  Inputs extends DataContract = NoKeys,
  Outputs extends DataContract = NoKeys,
  LocalOutputs extends DataContract = NoKeys,
  const Actions extends string = string,
  const Result extends Returnable<Results<Outputs, LocalOutputs, Forked>> = never,
  const Fallback extends Returnable<Results<Outputs, LocalOutputs, Forked>> = never,
  Forked extends Forks = NoKeys,
>(
  spec: NodeSpec<Inputs, Outputs, LocalOutputs, Actions, Result, Fallback, Forked>,
): Node<
  ContractInput<Inputs> & Partial<Omit<ContractInput<Outputs>, keyof Inputs>>,
  ContractOutput<Inputs>,
  Results<Outputs, LocalOutputs, Forked>,
  Actions | (keyof Forked & string)
> {
  const owner = spec?.id === undefined ? 'defineNode' : `Node "${spec.id}"`
  checkOptions(owner, { ...spec, exec: spec?.exec ?? null }, { ...NODE_RULES, ...SPEC_RULES })
  const node = new DefinedNode(spec)
  const { inputs = {}, outputs = {}, localOutputs, forks, route } = spec
  const forkActions = Object.keys(forks ?? {})
  const clash = forkActions.find((action) => getOwn({ ...outputs, ...localOutputs }, action))
  if (clash) {
    const message = `${owner} has an output and a fork that are both called "${clash}". Rename one of them.`
    throw new PackflowError('INVALID_OPTION', message)
  }
  const isOpen = !spec.actions && (route || !forks)
  const actions = isOpen ? undefined : [...new Set([...forkActions, ...(spec.actions ?? [])])]
  declareContracts(node, { inputs, outputs, localOutputs, forks, actions })
  definitionOf(node).checksOwnOutputs = true
  return node as never
}
