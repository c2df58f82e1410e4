import type { Backpack } from '@packflow/backpack'
import { bindingOf } from '@packflow/backpack/internal'
import { isEqual } from '@packflow/base'
import type { Run } from '../engine/run'
import type { Plan, PlanNode } from '../plan/plan'

const warned = new WeakMap<Plan, Set<string>>()

/** Warns of settings of the run or its nodes that have no effect. Each warning comes once for a flow. */
export function warnOfUnusedSettings(run: Run): void {
  const { plan, params = {}, values } = run
  const { id, definition } = plan.root
  for (const problem of plan.warnings) warnOnce(run, problem)
  for (const key in params) {
    if (!Object.hasOwn(definition.params, key) || isEqual(definition.params[key], params[key])) continue
    warnOnce(
      run,
      `The run was given the param "${key}", but "${id}" has its own, which goes over it. Remove one of them.`,
    )
  }
  for (const holder of plan.backpackHolders) {
    const backpack = preparedBackpackOf(holder)
    if (!backpack || bindingOf(backpack)?.ledger.values === values) continue
    const initialKeys = Object.keys(holder.definition.graph?.options.initialData ?? {})
    if (isSeeded(holder) && initialKeys.every((key) => Object.hasOwn(values, key))) continue
    const fix = holder.parent
      ? 'Run the outermost flow on that Backpack'
      : 'Pack the input there too and call run() with no store'
    warnOnce(
      run,
      `"${holder.id}" has a Backpack that this run does not use, so its nodes do not see the values there. ${fix}, or put the values into the run's store.`,
    )
  }
  if (definition.graph) definition.graph.hasRunElsewhere = !definition.graph.isBackpackOf(values)
}

function preparedBackpackOf({ definition: { graph, context } }: PlanNode): Backpack | undefined {
  // A context that a flow has made holds a getter, and that flow's own Backpack is checked instead.
  return graph ? graph.preparedBackpack : Object.getOwnPropertyDescriptor(context, 'backpack')?.value
}

/** Whether the Backpack holds only `initialData`, of which a run's store may have copies. */
function isSeeded({ definition: { graph } }: PlanNode): boolean {
  return graph !== undefined && !graph.givenBackpack && !graph.isHandPacked
}

function warnOnce(run: Run, message: string): void {
  const messages = warned.get(run.plan) ?? new Set()
  if (!messages.has(message)) run.warn('IGNORED_SETTING', message)
  warned.set(run.plan, messages.add(message))
}
