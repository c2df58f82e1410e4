// For Packflow's own packages. Nothing here is public, and any release may change it.

export type { Definition } from './definition/definition'
export { type Edge, JOIN } from './definition/edge'
export { FLOW_RULES } from './definition/flow-options'
export { assertNode, definitionOf, type Runnable } from './definition/node-like'
export { COMMON_RULES, isReuse, NODE_RULES } from './definition/node-options'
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
export { type BranchKey, deriveKey, formatStepId, MAIN_BRANCH, passKey } from './engine/branch-key'
export { runCall } from './engine/calls'
export { deadlineError, wakeTimeOf } from './engine/deadline'
export type {
  CallReceipt,
  CostlyCall,
  DrivenBranch,
  DrivenRun,
  DrivenVisit,
  DrivenWork,
  Driver,
  EmittedType,
  PendingMapping,
  SavedBranch,
  SavedPosition,
} from './engine/driver'
export { emitFrom } from './engine/emit-from'
export { addTo, isBudget, isPrices } from './engine/meter'
export { copyRunParams, RUN_RULES } from './engine/run-options'
export type { Trigger } from './engine/trigger'
export { cancellationFor } from './errors/abort-error'
export { toError } from './errors/node-error'
export { parseAnswer } from './node/ask-node'
export { addEdge, isNode } from './node/base-node'
export { hasMember } from './node/foreign-members'
export { OWN_RULES } from './node/node'
export { planOf, runnablePlanOf } from './plan/compile-plan'
export { formatRoute } from './plan/find-route'
export type { Plan, PlanEdge, PlanFlow, PlanNode } from './plan/plan'
export { staticParams } from './plan/plan'
export { createDetachedSelf } from './run/detached-self'
export { type OpenedRun, openRun } from './run/open-run'
export { readOutputs } from './run/read-outputs'
export { runNode } from './run/run-node'
export { sleep, startTimer } from './timing/timers'
