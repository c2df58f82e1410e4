import { createMemory, type SharedStore } from '@packflow/backpack'
import {
  type AnyRecord,
  checkOptions,
  describeType,
  isFlag,
  isPlainObject,
  PackflowError,
} from '@packflow/base'
import { copyValue } from '@packflow/base/internal'
import type { ContractInput, ContractOutput, DataContract } from '@packflow/contracts'
import { FLOW_RULES, type FlowOptions } from '../definition/flow-options'
import { assertNode } from '../definition/node-like'
import type { RunOptions } from '../engine/run-options'
import type { AnyNode } from '../node/base-node'
import { CONTRACT_RULES, declareContracts } from '../node/declare-contracts'
import { readOutputs } from '../run/read-outputs'
import { runNode } from '../run/run-node'
import { Flow, graphOf } from './flow'
import { ParallelFlow } from './parallel-flow'

type NoKeys = Record<never, never>

export interface FlowSpec<Inputs extends DataContract, Outputs extends DataContract>
  extends Omit<FlowOptions, 'backpack' | 'initialData'> {
  start: AnyNode
  /** Whether its branches run concurrently, as in a `ParallelFlow`. Default false. */
  parallel?: boolean
  inputs?: Inputs
  /** Global keys that its nodes must have written when it ends. `invoke` returns them. */
  outputs?: Outputs
  /** Local keys that its nodes write. When it ends as a sub-flow, they go to the branch that entered it. */
  localOutputs?: DataContract
  /**
   * Gives each visit of this sub-flow a memory of its own, which starts with copies of its `inputs`. Only its
   * `outputs` and `localOutputs` come back. Default false.
   */
  isolated?: boolean
}

/** A flow whose input and result are typed by its contracts. */
export interface TypedFlow<Input extends object = SharedStore, Output extends object = SharedStore>
  extends Flow {
  /** Exists for type inference alone. */
  readonly '~contract': { input: Input; output: Output }
  /** Runs the flow on a copy of `input`, and returns its parsed `outputs`. */
  invoke(
    ...parameters: NoKeys extends Input
      ? [input?: Input, options?: InvokeOptions]
      : [input: Input, options?: InvokeOptions]
  ): Promise<Output>
}

type InvokeOptions = Omit<RunOptions, 'tree'>

const { outputs: isContract } = CONTRACT_RULES

/**
 * Makes a flow whose input and result are typed and checked by its contracts. Call it with `invoke`.
 *
 * @example
 * ```ts
 * import { defineFlow, defineNode } from 'packflow'
 * import { z } from 'zod'
 *
 * const inputs = { text: z.string() }
 * const outputs = { words: z.number() }
 * const start = defineNode({ inputs, outputs, exec: ({ text }) => ({ words: text.split(' ').length }) })
 *
 * const countWords = defineFlow({ start, inputs, outputs })
 * console.log(await countWords.invoke({ text: 'pack light' })) // { words: 2 }
 * ```
 */
export function defineFlow<Inputs extends DataContract = NoKeys, Outputs extends DataContract = NoKeys>(
  spec: FlowSpec<Inputs, Outputs>,
): TypedFlow<ContractInput<Inputs>, ContractOutput<Outputs>> {
  const owner = typeof spec?.id === 'string' ? `Flow "${spec.id}"` : 'defineFlow'
  checkOptions(owner, spec, {
    ...FLOW_RULES,
    start: [() => true, ''],
    parallel: isFlag,
    outputs: isContract,
    localOutputs: isContract,
    isolated: isFlag,
  })
  const { start, parallel, outputs, localOutputs, isolated = false, ...options } = spec
  assertNode(start, `The "start" of ${owner}`)
  if (options.concurrency !== undefined && !parallel) {
    const message = `${owner} has a "concurrency", but runs one branch at a time. Add parallel: true.`
    throw new PackflowError('INVALID_OPTION', message)
  }
  const flow: Flow = parallel ? new ParallelFlow(start, options) : new Flow(start, options)
  declareContracts(flow, { outputs, localOutputs })
  graphOf(flow).isIsolated = isolated
  // `invoke` is not a method of `Flow`, because it could collide with a method of a user's subclass.
  return Object.defineProperty(flow, 'invoke', { value: invoke.bind(undefined, flow) }) as never
}

async function invoke(flow: Flow, input: unknown = {}, options: RunOptions = {}): Promise<AnyRecord> {
  if (!isPlainObject(input)) {
    const message = `Flow "${flow.id}" takes its inputs as a plain object, but got ${describeType(input)}.`
    throw new PackflowError('INVALID_STORE', message)
  }
  // The input is wrapped in a Memory, because `run({})` with an empty object may use the flow's own Backpack.
  const store = createMemory(copyValue({ ...input }))
  const { plan, run } = await runNode(
    flow,
    store,
    isPlainObject(options) ? { ...options, tree: false } : options,
  )
  return readOutputs(plan, run.values)
}
