import { Actor } from '@packflow/backpack/internal'
import { Branch, type OpenJoin, type Outcome } from './branch'
import type { SavedBranch, SavedPosition } from './driver'
import type { Lane } from './lane'
import { Place } from './place'
import { Visit } from './visit'

/** Puts a pass's branches, joins and exits before `place`, and returns the branches that can go on. */
export function restorePass(lane: Lane, first: SavedBranch, place: Place<Outcome>): Branch[] {
  const ready: Branch[] = []
  const pending = [{ saved: first, end: place, join: undefined as OpenJoin | undefined }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { saved, end, join } = next
    if (saved.state === 'exit') {
      end.insertBefore().value = { action: saved.action, local: saved.local }
      continue
    }
    const children = saved.children()
    let inner = { end, join }
    if (saved.state !== 'forked') {
      const branch = restoreBranch(lane, saved, end.insertBefore())
      branch.join = join
      if (join) join.pending++
      if (saved.state === 'live') ready.push(branch)
      else inner = reopenJoin(lane, branch)
    } else if ((join || lane.keepsEnds) && children.every(({ state }) => state === 'exit')) {
      const ended = new Branch(saved.key, lane.run.plan.root, saved.local(), end.insertBefore())
      ended.hasPassedJoin = saved.hasPassedJoin
      ended.place.value = ended
    }
    for (const child of children.toReversed()) pending.push({ saved: child, ...inner })
  }
  place.remove()
  return ready
}

export function restoreBranch(lane: Lane, saved: SavedPosition, place: Place<Outcome>): Branch {
  const branch = new Branch(saved.key, saved.node, saved.local(), place)
  branch.steps = saved.steps
  branch.hasPassedJoin = saved.hasPassedJoin
  for (const [{ loopSlot }, count] of saved.visitCounts) {
    branch.counts ??= []
    if (loopSlot >= 0) branch.counts[loopSlot] = count
  }
  if (saved.pendingMappings.length > 0) {
    branch.transfers = saved.pendingMappings.map(({ sources, ...mapping }) => {
      const access = new Actor((lane.run.access as Actor).ledger, mapping.from, undefined).unguarded()
      access.scope = lane.scope
      access.restore(sources, [], branch.local)
      return { ...mapping, isLocal: false, access }
    })
  }
  saved.restored(branch)
  return branch
}

function reopenJoin(lane: Lane, branch: Branch): { end: Place<Outcome>; join: OpenJoin } {
  branch.steps--
  const ends = new Place<Outcome>()
  return { end: ends, join: { visit: new Visit(lane, branch, undefined, true), ends, pending: 0 } }
}
