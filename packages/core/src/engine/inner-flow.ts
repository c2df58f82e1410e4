import type { SharedStore } from '@packflow/backpack'
import { LocalStore } from '@packflow/backpack/internal'
import { describeType, isObject, PackflowError } from '@packflow/base'
import { toError } from '../errors/node-error'
import type { PlanFlow, PlanNode } from '../plan/plan'
import { Branch, type Outcome } from './branch'
import { MAIN_BRANCH, passKey } from './branch-key'
import { ITEMS } from './execution-tree'
import { type Batch, forEachItem } from './for-each-item'
import { handBack, handBackLocals } from './hand-back'
import { Lane, type OnEnd } from './lane'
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
  const lane = new Lane(visit.lane.run, visit, flow, visit.lane.slots, visit.lane.params)
  const error = await new Promise<Error | undefined>((resolve) =>
    startPass(lane, 0, first, visit, (_lane, thrown) => resolve(endPass(lane, thrown))),
  )
  if (error) throw error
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
  let onEnd: OnEnd | undefined

  await forEachItem(visit, items, slots, (item, index, batch) => {
    if (!isObject(item) || Array.isArray(item)) {
      const message = `The prep of the batch flow "${plan.id}" must return objects of params, such as { file }, but item ${index} is ${describeType(item)}.`
      throw new PackflowError('INVALID_BATCH', message)
    }
    const key = passKey(visit.branch.key, visit.step, index)
    const first = new Branch(key, entryOf(visit), start.fork(), exits.insertBefore())
    first.parentTree = tree?.inner
    first.action = ITEMS
    visit.view.access.traceLocal(first.local, PARAMS_ORIGIN, undefined, item)
    const params: SharedStore = visit.lane.params ? { ...visit.lane.params, ...item } : { ...item }
    onEnd ??= itemEnderOf(batch)
    startPass(new Lane(visit.lane.run, visit, flow, slots, params), index, first, batch, onEnd)
  })
  leaveFlow(visit, exits)
}

function itemEnderOf(batch: Batch): OnEnd {
  let hasFailed = false
  return (lane, thrown) => {
    const error = endPass(lane, thrown)
    // Items that have a slot at the same moment all start, even if the first of them fails at once.
    hasFailed ||= error !== undefined
    if (hasFailed) queueMicrotask(batch.endItem.bind(batch, error))
    else batch.endItem()
  }
}

/** Calls `onEnd` once, and never throws. */
function startPass(
  lane: Lane,
  index: number,
  first: Branch,
  parent: Pick<Visit, 'adopt'>,
  onEnd: OnEnd,
): void {
  const owner = lane.owner as Visit
  lane.place = parent.adopt(lane)
  let branches = [first]
  try {
    const saved = lane.run.driver?.resumePass?.(owner, index, first)
    if (saved) branches = restorePass(lane, saved, first.place)
    else if (owner.plan.inner?.isolated) fillScope(owner)
  } catch (thrown) {
    onEnd(lane, toError(thrown))
    return
  }
  lane.drain(branches, onEnd)
}

/** Returns the error with which the flow fails, if it does. */
function endPass({ owner, failedBranch, place }: Lane, error: Error | undefined): Error | undefined {
  place?.remove()
  if (!error) return undefined
  const flow = owner as Visit
  flow.innerFailure ??= error
  try {
    if (failedBranch) handBackLocals(flow, flow.plan.definition.workingKeys, [failedBranch.local])
    return error
  } catch (thrown) {
    return toError(thrown)
  }
}

function entryOf({ plan, run }: Visit): PlanNode {
  return (!plan.parent && run.entry) || (plan.inner as PlanFlow).entry
}

/** The local store that the graph starts from. */
function innerStore({ view: { access, local }, plan }: Visit): LocalStore {
  if (plan.inner?.isolated) return new LocalStore()
  access.refreshLocals(local)
  local.seal()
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

/** Removes repeated actions, except for triggers that carry their own local store. */
function distinctExits(triggers: readonly Trigger[]): Trigger[] | undefined {
  const seen = new Set<string>()
  const exits = triggers.filter(({ action, local }) => local || (!seen.has(action) && seen.add(action)))
  return exits.length > 0 ? exits : undefined
}
