import type { Origin } from '@packflow/backpack/internal'
import { PackflowError } from '@packflow/core'
import type { LineageRow, Page, VersionDetail, VersionId } from '../protocol'
import type { History, Version } from '../runs/history'
import { rowOfVersion } from './view-backpack'
import { viewValue } from './view-value'

const LINEAGE = { pageSize: 60, depth: 6, rows: 100_000 }

export function findVersion(history: History, { key, version, isLocal }: VersionId): Version {
  const found = isLocal ? history.locals.at(version) : history.find(key, version)
  if (found?.origin.key === key) return found
  throw new PackflowError('VALUE_NOT_FOUND', `This run has no version ${version} of "${key}".`)
}

/** `offset` is the first row of the lineage to show. */
export function viewVersion(history: History, id: VersionId, offset: number): VersionDetail {
  const version = findVersion(history, id)
  const content = version.read()
  const versions = id.isLocal ? [version] : history.versionsOf(id.key)
  const index = versions.indexOf(version)
  return {
    ...rowOfVersion(version),
    value: 'value' in content ? viewValue(content.value, { ...id, path: [] }) : undefined,
    previous: versions[index - 1]?.origin.version,
    next: versions[index + 1]?.origin.version,
    lineage: viewLineage(history, version.origin, offset),
  }
}

/** An outline, depth first. A source that several values share is followed once. */
function viewLineage(history: History, root: Origin, offset: number): Page<LineageRow> {
  const { pageSize } = LINEAGE
  const items: LineageRow[] = []
  const followed = new Set<Origin>()
  const pending = [{ origin: root, depth: 0, isJoined: false }]
  let total = 0
  for (let next = pending.pop(); next && total < LINEAGE.rows; next = pending.pop()) {
    const { origin, depth, isJoined } = next
    // A join's sources are all the values of each branch. Skip those already shown under the branch's result.
    if (isJoined && followed.has(origin)) continue
    const cut = followed.has(origin) ? 'repeated' : depth >= LINEAGE.depth ? 'more' : undefined
    if (total++ >= offset && items.length < pageSize) {
      const { key, version, nodeId, local: isLocal } = origin
      const known = versionOf(history, origin)
      const row = known ? rowOfVersion(known) : { key, version, nodeId, isLocal }
      items.push({ ...row, depth, cut: origin.from.length > 0 ? cut : undefined })
    }
    if (cut) continue
    followed.add(origin)
    const isJoin = origin.local === true && origin.key === 'branches'
    for (const source of sourcesOf(history, origin).reverse())
      pending.push({ origin: source, depth: depth + 1, isJoined: isJoin })
  }
  return { items, total, offset, pageSize }
}

/** The sources of a value. A working key is replaced by its own sources. */
function sourcesOf(history: History, { from }: Origin): Origin[] {
  const sources = new Set<Origin>()
  const seen = new Set(from)
  for (const source of seen) {
    const local = source.local && history.locals.of(source)
    if (local && local.kind === 'working') for (const earlier of local.origin.from) seen.add(earlier)
    else sources.add(versionOf(history, source)?.origin ?? source)
  }
  return [...sources]
}

function versionOf(history: History, origin: Origin): Version | undefined {
  return origin.local ? history.locals.of(origin) : history.find(origin.key, origin.version)
}
