import type { SharedStore } from '@packflow/backpack'
import { LocalStore } from '@packflow/backpack/internal'
import { describeType, isObject, PackflowError } from '@packflow/base'
import type { PlanFlow, PlanNode } from '../plan/plan'
import { Branch, type Outcome } from './branch'
import { MAIN_BRANCH, passKey } from './branch-key'
import { ITEMS } from './execution-tree'
import { forEachItem } from './for-each-item'
import { handBack, handBackLocals } from './hand-back'
import { Lane } from './lane'
import { PARAMS_ORIGIN } from './observer'
import { Place } from './place'
import { restorePass } from './restore-branches'
import { fillScope } from './scopes'
import { Slots } from './slots'
import type { Trigger } from './trigger'
import type { Visit } from './visit'

/** The exec phase of a flow: one pass through its graph. */
export async function runInnerFlow(visit: Visit): Promise<void> {
  const flow = visit.plan.inner as PlanFlow
  const exits = new Place<Outcome>()
  const key = visit.plan.parent ? passKey(visit.branch.key, visit.step, 0) : MAIN_BRANCH
  const first = new Branch(key, entryOf(visit), innerStore(visit), exits.insertBefore())
  first.parentTree = visit.tree
  if (flow.isolated) {
    visit.run.isolatedVisits ??= new Set()
    visit.run.isolatedVisits.add(visit)
  }
  await runPass(new Lane(visit.lane.run, visit, flow, visit.lane.slots, visit.lane.params), 0, first, visit)
  leaveFlow(visit, exits)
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
    const first = new Branch(key, entryOf(visit), start.fork(), exits.insertBefore())
    first.parentTree = tree?.inner
    first.action = ITEMS
    visit.view.access.traceLocal(first.local, PARAMS_ORIGIN, undefined, item)
    const params: SharedStore = { ...visit.lane.params, ...item }
    await runPass(new Lane(visit.lane.run, visit, flow, slots, params), index, first, batch)
  })
  leaveFlow(visit, exits)
}

async function runPass(
  lane: Lane,
  index: number,
  first: Branch,
  parent: Pick<Visit, 'adopt'>,
): Promise<void> {
  const owner = lane.owner as Visit
  const disown = parent.adopt(lane)
  try {
    const saved = lane.run.driver?.resumePass?.(owner, index, first)
    if (!saved && owner.plan.inner?.isolated) fillScope(owner)
    await lane.drain(saved ? restorePass(lane, saved, first.place) : [first])
  } catch (error) {
    owner.innerFailure ??= error as Error
    if (lane.failedBranch) handBackLocals(owner, owner.plan.definition.workingKeys, [lane.failedBranch.local])
    throw error
  } finally {
    disown()
  }
}

function entryOf({ plan, run }: Visit): PlanNode {
  return (!plan.parent && run.entry) || (plan.inner as PlanFlow).entry
}

/** The local store that the graph starts from. */
function innerStore({ view: { local }, plan }: Visit): LocalStore {
  if (plan.inner?.isolated) return new LocalStore()
  // With no `prep`, the flow holds no local value that its `post` could still change.
  local.seal(!plan.hasPrep)
  return local.fork()
}

function leaveFlow(visit: Visit, places: Place<Outcome>): void {
  const ends: LocalStore[] = []
  const triggers: Trigger[] = []
  for (const outcome of places.values()) {
    if (outcome instanceof Branch) ends.push(outcome.local)
    else triggers.push(outcome)
  }
  visit.exits = distinctExits(triggers)
  handBack(visit, ends)
}

/** Each action once, but each trigger that carries its own local store by itself. */
function distinctExits(triggers: readonly Trigger[]): Trigger[] | undefined {
  const seen = new Set<string>()
  const exits = triggers.filter(({ action, local }) => local || (!seen.has(action) && seen.add(action)))
  return exits.length > 0 ? exits : undefined
}
