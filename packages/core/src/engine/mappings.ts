import { type Access, type LocalStore, MemoryView } from '@packflow/backpack/internal'
import { didYouMean, isEqual, PackflowError } from '@packflow/base'
import { setOwn } from '@packflow/base/internal'
import { annotate, toError } from '../errors/node-error'
import type { PlanEdge } from '../plan/plan'
import type { Branch } from './branch'
import type { PendingMapping } from './driver'
import type { Run } from './run'
import type { Visit } from './visit'

/** One mapping, with its source read. */
export interface Transfer extends Omit<PendingMapping, 'sources'> {
  readonly isLocal: boolean
  /** One for each mapping, so that the target's lineage shows its source alone. */
  readonly access: Access
}

/**
 * Reads an edge's sources now, and writes its local targets. Global targets are written only when the branch
 * starts, because an earlier sibling may still be using the same key.
 */
export function startMappings(visit: Visit, edge: PlanEdge, branch: Branch): void {
  const transfers = blamingPost(visit.plan.id, () => readSources(visit, edge, branch.local))
  for (const transfer of transfers) if (transfer.isLocal) writeTarget(visit.lane.run, branch, transfer)
  branch.transfers = transfers.filter(({ isLocal }) => !isLocal)
}

export function finishMappings(run: Run, branch: Branch, transfers: readonly Transfer[]): void {
  for (const transfer of transfers) writeTarget(run, branch, transfer)
  branch.transfers = undefined
}

function readSources(
  visit: Visit,
  { mappings, allowConflicts, to }: PlanEdge,
  local: LocalStore,
): Transfer[] {
  return mappings.flatMap(({ source, target, transform }) => {
    const access = visit.view.access.unguarded()
    const view = new MemoryView(access, local)
    if (!view.has(source)) {
      const problem = `cannot map to "${target}" on its edge to "${to.id}". Source key '${source}' not found.`
      visit.warn('MISSING_MAPPING_SOURCE', problem + didYouMean(source, view.keys()))
      return []
    }
    const value = transform ? transform(view.get(source)) : view.get(source)
    return [{ from: visit.plan, source, target, value, isLocal: local.has(source), allowConflicts, access }]
  })
}

function writeTarget(run: Run, { local, node }: Branch, transfer: Transfer): void {
  const { from, source, target, value, isLocal, access } = transfer
  blamingPost(from.id, () => {
    const mapped = isLocal ? run.mappedLocals : run.mappedGlobals
    if (!mapped.has(target) && !transfer.allowConflicts) {
      const held = isLocal ? local.get(target) : access.peek(target)
      if (held !== undefined && !isEqual(held, value)) {
        const message =
          `Mapping conflict: the edge ${from.id} → ${node.id} maps "${source}" to "${target}", which already ` +
          'holds a different value. Use another target, or set { allowConflicts: true } on the edge.'
        throw new PackflowError('MAPPING_CONFLICT', message)
      }
    }
    mapped.add(target)
    if (isLocal) access.writeLocal(local, target, value)
    // A secret that is mapped to a new name is still a secret, and is not stored.
    else if (Object.hasOwn(run.secrets, source)) setOwn(run.secrets, target, value)
    else new MemoryView(access, local).set(target, value)
  })
}

function blamingPost<Result>(nodeId: string, action: () => Result): Result {
  try {
    return action()
  } catch (thrown) {
    throw annotate(toError(thrown), { nodeId, phase: 'post' })
  }
}
