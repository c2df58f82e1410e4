import type { SharedStore } from '@packflow/backpack'
import type { LocalStore } from '@packflow/backpack/internal'
import { describeType, isObject, PackflowError } from '@packflow/base'
import type { PlanFlow } from '../plan/plan'
import { Branch, MAIN_BRANCH, type Outcome, passKey } from './branch'
import { ITEMS } from './execution-tree'
import { forEachItem } from './for-each-item'
import { Lane } from './lane'
import { PARAMS_ORIGIN } from './observer'
import { Place } from './place'
import { Slots } from './slots'
import type { Trigger } from './trigger'
import type { Visit } from './visit'

/** The exec phase of a flow: one pass through its graph. */
export async function runInnerFlow(visit: Visit): Promise<void> {
  const flow = visit.plan.inner as PlanFlow
  const exits = new Place<Outcome>()
  const key = visit.plan.parent ? passKey(visit.branch.key, visit.step, 0) : MAIN_BRANCH
  const first = new Branch(key, flow.entry, innerStore(visit), exits.insertBefore())
  first.parentTree = visit.tree
  await runPass(new Lane(visit.lane.run, visit, flow, visit.lane.slots, visit.lane.params), 0, first, visit)
  visit.exits = distinctExits(exits)
}

/** The exec phase of a batch flow: one pass for each object of params. */
export async function runInnerBatch(visit: Visit, items: unknown): Promise<void> {
  const { plan, tree } = visit
  const flow = plan.inner as PlanFlow
  const exits = new Place<Outcome>()
  const start = innerStore(visit)
  const slots = new Slots(flow.concurrency, plan.batch === 'parallel', visit.lane.slots)
  if (tree) tree.inner = { ...tree }

  await forEachItem(visit, items, slots, async (item, index, batch) => {
    if (!isObject(item) || Array.isArray(item)) {
      const message = `The prep of the batch flow "${plan.id}" must return objects of params, such as { file }, but item ${index} is ${describeType(item)}.`
      throw new PackflowError('INVALID_BATCH', message)
    }
    const key = passKey(visit.branch.key, visit.step, index)
    const first = new Branch(key, flow.entry, start.fork(), exits.insertBefore())
    first.parentTree = tree?.inner
    first.action = ITEMS
    visit.view.access.traceLocal(first.local, PARAMS_ORIGIN)
    const params: SharedStore = { ...visit.lane.params, ...item }
    await runPass(new Lane(visit.lane.run, visit, flow, slots, params), index, first, batch)
  })
  visit.exits = distinctExits(exits)
}

async function runPass(
  lane: Lane,
  index: number,
  first: Branch,
  parent: Pick<Visit, 'adopt'>,
): Promise<void> {
  const disown = parent.adopt(lane)
  try {
    await lane.drain(lane.run.driver?.resumePass?.(lane, index, first) ?? [first])
  } catch (error) {
    if (lane.owner) lane.owner.innerFailure ??= error as Error
    throw error
  } finally {
    disown()
  }
}

/** The local store that the graph starts from. */
function innerStore({ view: { local }, plan }: Visit): LocalStore {
  // With no `prep`, the flow holds no local value that its `post` could still change.
  local.seal(!plan.hasPrep)
  return local.fork()
}

/** Each action once, but each trigger that carries its own local store by itself. */
function distinctExits(places: Place<Outcome>): Trigger[] | undefined {
  const seen = new Set<string>()
  const exits = (places.values() as Trigger[]).filter(
    ({ action, local }) => local || (!seen.has(action) && seen.add(action)),
  )
  return exits.length > 0 ? exits : undefined
}
