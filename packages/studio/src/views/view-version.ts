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
  const pending = [{ origin: root, depth: 0 }]
  while (lineage.length < LINEAGE.rows && pending.length > 0) {
    const { origin, depth } = pending.pop() as (typeof pending)[number]
    const { key, version, nodeId, local, from } = origin
    const known = local ? undefined : history.find(key, version)
    const cut = followed.has(origin) ? 'repeated' : depth === LINEAGE.depth ? 'more' : undefined
    const row = known ? rowOfVersion(known) : { key, version, nodeId, isLocal: local }
    lineage.push({ ...row, depth, cut: from.length > 0 ? cut : undefined })
    if (cut) continue
    followed.add(origin)
    pending.push(
      ...from
        .slice(0, LINEAGE.rows)
        .reverse()
        .map((source) => ({ origin: source, depth: depth + 1 })),
    )
  }
  return { lineage, hasMoreLineage: pending.length > 0 }
}
