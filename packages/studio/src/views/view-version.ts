import type { Origin } from '@packflow/backpack/internal'
import { PackflowError } from '@packflow/core'
import type { LineageRow, VersionDetail, VersionId } from '../protocol'
import type { History, Version } from '../runs/history'
import { rowOfVersion } from './view-backpack'
import { viewValue } from './view-value'

const LINEAGE = { rows: 60, depth: 6 }

export function findVersion(history: History, { key, version }: VersionId): Version {
  const found = history.find(key, version)
  if (found) return found
  throw new PackflowError('VALUE_NOT_FOUND', `This run has no version ${version} of "${key}".`)
}

export function viewVersion(history: History, id: VersionId): VersionDetail {
  const version = findVersion(history, id)
  const content = version.read()
  const versions = history.versionsOf(id.key)
  const index = versions.indexOf(version)
  return {
    ...rowOfVersion(version),
    value: 'value' in content ? viewValue(content.value, { ...id, path: [] }) : undefined,
    previous: versions[index - 1]?.origin.version,
    next: versions[index + 1]?.origin.version,
    ...viewLineage(history, version.origin),
  }
}

/** An outline, depth first. A source that several values share is followed once. */
function viewLineage(history: History, root: Origin): Pick<VersionDetail, 'lineage' | 'hasMoreLineage'> {
  const lineage: LineageRow[] = []
  const followed = new Set<Origin>()
  const pending = [{ origins: [root], depth: 0 }]
  while (lineage.length < LINEAGE.rows && pending.length > 0) {
    const { origins, depth } = pending.pop() as (typeof pending)[number]
    const { key, version, nodeId, local } = origins[0] as Origin
    const sources = groupSources(origins)
    const isRepeated = origins.every((origin) => followed.has(origin))
    // A local value leads to no page of its own, so there is no use in showing it twice.
    if (local && isRepeated) continue
    const known = local ? undefined : history.find(key, version)
    const cut = isRepeated ? 'repeated' : depth >= LINEAGE.depth && !local ? 'more' : undefined
    const row = known ? rowOfVersion(known) : { key, version, nodeId, localCount: local && origins.length }
    lineage.push({
      ...row,
      depth: Math.min(depth, 2 * LINEAGE.depth),
      cut: sources.length > 0 ? cut : undefined,
    })
    if (cut) continue
    for (const origin of origins) followed.add(origin)
    for (const group of sources.slice(0, LINEAGE.rows).reverse())
      pending.push({ origins: group, depth: depth + 1 })
  }
  return { lineage, hasMoreLineage: pending.length > 0 }
}

/** What these came from. The local values that one node wrote under one key, in many branches, are one group. */
function groupSources(origins: readonly Origin[]): Origin[][] {
  const groups = new Map<unknown, Origin[]>()
  for (const source of new Set(origins.flatMap(({ from }) => from))) {
    const name = source.local ? JSON.stringify([source.key, source.nodeId]) : source
    if (!groups.get(name)?.push(source)) groups.set(name, [source])
  }
  return [...groups.values()]
}
