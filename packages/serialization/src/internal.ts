// For Packflow's own packages. Nothing here is public, and any release may change it.

export { describeHeapExcess } from './config/heap'
export { MAX_SIZE } from './config/limits'
export { formatProblem } from './problems/flow-config-error'
export { parseDocument, parseJsonValue } from './text/parse-document'
