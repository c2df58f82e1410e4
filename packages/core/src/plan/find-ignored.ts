import type { PlanNode } from './plan'
import { readWait } from './read-wait'

/** Methods that other libraries call on a subclass and this engine does not, with what to write instead. */
const FOREIGN_HOOKS: Readonly<Record<string, string>> = {
  execRunner: 'Put the work in exec, and use the options maxRetries, timeoutMs and limiter.',
  runTasks: 'To run branches at once, use a ParallelFlow, with { concurrency } for a limit.',
  validateInputs: 'Put the checks in the schemas of `static inputs`, or in prep.',
}

/** Describes each option and overridden method of a node that has no effect at its place in the flow. */
export function findIgnored({ node, definition, id, parent }: PlanNode): string[] {
  if (definition.foreignAction) return []
  const { graph, kind, needsBackpack, context } = definition
  const { problems } = readWait(node, definition)
  const ignore = (method: string, fix: string): number =>
    problems.push(`overrides ${method}, which is never called. ${fix}`)
  for (const method in FOREIGN_HOOKS)
    if (definitionsOf(node, method) > 0) ignore(method, FOREIGN_HOOKS[method] as string)
  // Our own classes define `exec`, and `_run` on a BackpackNode, once.
  if (parent && definitionsOf(node, '_run') > Number(needsBackpack))
    ignore('_run', 'Put the work in prep, exec and post, and subscribe to events to watch them.')
  if (!needsBackpack && definitionsOf(node, '_exec') > 0 && definitionsOf(node, 'exec') < 2)
    ignore('_exec', graph ? 'Move the work into a node.' : 'Name it exec, or extend BackpackNode.')
  if (kind === 'ask' && definitionsOf(node, 'exec') > 1)
    ignore(
      'exec',
      definition.isTimer ? 'Return the time from prep.' : "The run's onAsk, or a Runner, gives the answer.",
    )
  if (graph && !graph.isParallel && (graph.options.concurrency ?? 1) !== 1) {
    const parallelClass = graph.isBatch ? 'ParallelBatchFlow' : 'ParallelFlow'
    problems.push(`has a "concurrency", but does one thing at a time. Make it a ${parallelClass}.`)
  }
  if (parent && parent.namespace === undefined && context?.namespace)
    problems.push(
      `has the namespace "${context.namespace}" in its context, which a flow replaces with its own. Give it to the flow.`,
    )
  return problems.map((problem) => `${graph ? 'Flow' : 'Node'} "${id}" ${problem}`)
}

/** How many times the node and its classes define the method. */
function definitionsOf(node: object, method: string): number {
  let count = 0
  for (let holder = node; method in holder; holder = Object.getPrototypeOf(holder))
    if (typeof Object.getOwnPropertyDescriptor(holder, method)?.value === 'function') count++
  return count
}
