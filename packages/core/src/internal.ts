// For Packflow's own packages. Nothing here is public, and any release may change it.

export {
  type FlowJson,
  FORMAT_VERSION,
  type GraphGroup,
  type GraphKey,
  type GraphLink,
  type GraphMember,
  type GraphNode,
} from './describe/flow-json'
export { assertFlow, flowToJson, kindOfEdge } from './describe/flow-to-json'
export {
  Branch,
  type BranchKey,
  deriveKey,
  formatStepId,
  MAIN_BRANCH,
  type OpenJoin,
  type Outcome,
  passKey,
} from './engine/branch'
export type { Driver } from './engine/driver'
export { emitFrom } from './engine/emit-from'
export type { Lane } from './engine/lane'
export type { Transfer } from './engine/mappings'
export { Place } from './engine/place'
export { Run } from './engine/run'
export { runNode } from './engine/run-node'
export { RUN_RULES } from './engine/run-options'
export { sleep, startTimer } from './engine/timers'
export { Visit } from './engine/visit'
export type { Work } from './engine/work'
export { cancellationFor } from './errors/abort-error'
export { toError } from './errors/node-error'
export { FLOW_RULES } from './flow/flow-options'
export { parseAnswer } from './node/ask-node'
export { addEdge } from './node/base-node'
export type { Runnable } from './node/definition'
export { assertNode, type Definition, definitionOf, isNode } from './node/definition'
export { type Edge, JOIN } from './node/edge'
export { OWN_RULES } from './node/node'
export { COMMON_RULES, NODE_RULES } from './node/node-options'
export { observeRun } from './observe/observe-run'
export { planOf, runnablePlanOf } from './plan/compile-plan'
export { formatRoute } from './plan/find-route'
export type { Plan, PlanEdge, PlanFlow, PlanNode } from './plan/plan'
export { staticParams } from './plan/plan'
