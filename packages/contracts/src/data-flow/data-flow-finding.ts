/** A problem found in a flow's wiring without running it. */
export interface DataFlowFinding {
  /** An `error` follows from what the nodes declare; a `warning` depends on what happens in a run. */
  readonly severity: 'error' | 'warning'
  readonly kind:
    | 'missing-input'
    | 'missing-output'
    | 'type-mismatch'
    | 'branch-mismatch'
    | 'mapping-conflict'
    | 'parallel-write'
    | 'unreachable'
    | 'unreachable-edge'
    | 'unhandled-action'
  readonly nodeId: string
  /** The memory key. `unreachable`, `unreachable-edge` and `unhandled-action` have none. */
  readonly key: string | undefined
  /** The ids of the nodes on a route that shows the problem, `nodeId` last. Empty if no route leads there. */
  readonly route: string[]
  /** The problem and its likely fix, for people to read. The wording may change between releases. */
  readonly issue: string
}
