import type { Backpack, SharedStore } from '@packflow/backpack'
import { isCount, isFlag, isObject, type OptionRules } from '@packflow/base'
import type { DataContract } from '@packflow/contracts'
import type { EventStreamer } from '@packflow/telemetry'
import { isStreamer } from '@packflow/telemetry/internal'
import { COMMON_RULES, type CommonOptions } from './node-options'

export interface FlowOptions extends CommonOptions {
  /** Gets the events of this flow in every run, beside any streamer that the run is given. */
  eventStreamer?: EventStreamer
  /** How often one path may visit one of this flow's own nodes. Default 15; `Infinity` lifts the limit. */
  maxVisits?: number
  /** Branches under way at once in a `ParallelFlow`, or items in a `ParallelBatchFlow`. Default: no limit. */
  concurrency?: number
  /** Checked before the flow starts. `validateDataFlow` assumes that the run is given these keys. */
  inputs?: DataContract
  /** Lets each node inside, at any depth, read and write only what it declares. Default false. */
  enforceContracts?: boolean
  /** Becomes `flow.backpack`. Runs use it, one at a time, unless they are given a Backpack or a Memory. */
  backpack?: Backpack
  /**
   * Values that `flow.backpack` starts with. If a run's store is a plain object, it gets a copy of each of
   * these values that it lacks.
   */
  initialData?: SharedStore
}

// `backpack` and `initialData` have no rule, because a subclass may have options of its own by those names.
export const FLOW_RULES: OptionRules = {
  ...COMMON_RULES,
  eventStreamer: isStreamer,
  maxVisits: isCount,
  concurrency: isCount,
  inputs: [isObject, 'a record of schemas'],
  enforceContracts: isFlag,
}
