import type { Backpack, Memory } from '@packflow/backpack'
import { type GlobalOf, MemoryView, openStore } from '@packflow/backpack/internal'
import type { PackflowError } from '@packflow/base'
import { checkOptions } from '@packflow/base'
import { setOwn } from '@packflow/base/internal'
import type { NodeLike } from '../definition/node-like'
import { definitionOf } from '../definition/node-like'
import type { Driver } from '../engine/driver'
import { Run } from '../engine/run'
import { RUN_RULES, type RunOptions } from '../engine/run-options'
import { closeScopes } from '../engine/scopes'
import type { Visit } from '../engine/visit'
import { runnablePlanOf } from '../plan/compile-plan'
import { chooseStore } from './choose-store'
import { beginRun } from './open-run'

/** What a run can be given: a plain object, which it changes in place, a `Memory` or a `Backpack`. */
export type Store<State> = (GlobalOf<State> & object) | Backpack

/** Runs a node or flow as the root of a run, and resolves with its visit. */
export async function runNode(
  node: NodeLike,
  given: unknown,
  options: RunOptions = {},
  driver?: Driver,
  /** One of the flow's own nodes, to start from in place of its entry. */
  entry?: NodeLike,
): Promise<Visit> {
  checkOptions('run', options, RUN_RULES)
  const plan = runnablePlanOf(node)
  const { definition, inner } = plan.root
  const store = chooseStore(given, definition, entry !== undefined)
  const run = new Run(plan, openStore(store), options, driver)
  run.entry = entry && inner?.nodes.find((planned) => planned.definition === definitionOf(entry))
  beginRun(run)
  try {
    const visit = await run.execute()
    run.observer?.runEnded('completed')
    return visit
  } catch (error) {
    closeScopes(run)
    run.observer?.runEnded(
      error === run.stoppedBy && (error as PackflowError).code !== 'BUDGET_EXCEEDED' ? 'cancelled' : 'failed',
      error as Error,
    )
    throw error
  } finally {
    if (given && store !== given)
      for (const [key, value] of Object.entries(run.values)) setOwn(given, key, value)
  }
}

/** Each action of a visit, with the memory that a successor would get. */
export function departingMemories(visit: Visit): [string, Memory][] {
  const { local } = visit.view
  local.seal()
  return visit.allTriggers().map(({ action, data }) => {
    const view = new MemoryView(visit.lane.run.access, local.fork())
    if (data) view.local.inherit(data)
    return [action, view.memory]
  })
}
