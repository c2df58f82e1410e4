// What the types and errors of nodes and flows are made of, so that a library needs this package alone.
export {
  AccessDeniedError,
  Backpack,
  createMemory,
  deepFreeze,
  type Memory,
  type Permissions,
  type SharedStore,
} from '@packflow/backpack'
export { PackflowError } from '@packflow/base'
export { ContractValidationError, type DataContract, type DataFlowFinding } from '@packflow/contracts'
export { type BackpackEvent, EventStreamer, StreamEventType } from '@packflow/telemetry'
export type { NodeContext } from './definition/definition'
export type { EdgeOptions } from './definition/edge'
export type { FlowOptions } from './definition/flow-options'
export type { NodeOptions } from './definition/node-options'
export type { ExecutionTree } from './engine/execution-tree'
export type { Budget, Prices, RunUsage } from './engine/meter'
export type { PendingQuestion, RunOptions } from './engine/run-options'
export { AbortError } from './errors/abort-error'
export type { NodeError } from './errors/node-error'
export { NonRetryableError } from './errors/non-retryable-error'
export { TimeoutError } from './errors/timeout-error'
export { BatchFlow, BatchFlow as SequentialBatchFlow, ParallelBatchFlow } from './flow/batch-flow'
export { defineFlow, type TypedFlow } from './flow/define-flow'
export { Flow, type FlowEdge } from './flow/flow'
export { ParallelFlow } from './flow/parallel-flow'
export { getEdgeActions, getNodeCallStack, getRunContext, makeCall, warnFrom } from './node/about-visit'
export { AskNode, type AskNodeOptions } from './node/ask-node'
export { BackpackNode, type BackpackNodeConfig } from './node/backpack-node'
export type { AnyNode } from './node/base-node'
export {
  BatchNode,
  BatchNode as SequentialBatchNode,
  ParallelBatchNode,
  type ParallelBatchNodeOptions,
} from './node/batch-node'
export { declareContracts, getContracts, type NodeContracts } from './node/declare-contracts'
export { defineNode, type ExecContext } from './node/define-node'
export { Node } from './node/node'
export { SleepNode, type SleepNodeOptions } from './node/sleep-node'
export { createLimiter, type Limiter, type LimiterOptions } from './timing/create-limiter'
