import { summarize } from '@packflow/base'
import type { BackpackView, Diff, KeyChange, Some, VersionRow } from '../protocol'
import type { History, Version } from '../runs/history'
import { ABSENT, Differ } from './diff-values'

const PAGE_SIZE = 50

export interface BackpackQuery {
  /** The number of the event after which the keys are shown. */
  seq: number
  /** The step whose changes are shown. */
  stepId?: string | undefined
  filter: string
  offset: number
}

export function viewBackpack(history: History, { seq, stepId, filter, offset }: BackpackQuery): BackpackView {
  const held = history
    .stateAt(seq)
    .filter(({ origin }) => origin.key.toLowerCase().includes(filter.toLowerCase()))
  const differ = new Differ()
  // A key that the step both made and removed is no change.
  const changes = (stepId === undefined ? [] : history.netChangesBy(stepId)).filter(
    ({ before, after }) => before || after,
  )
  return {
    changes: some(
      changes,
      ({ key, before, after }): KeyChange => ({
        key,
        kind: before && after ? 'changed' : after ? 'added' : 'removed',
        version: (after ?? (before as Version)).origin.version,
        diff: diffVersions(differ, before, after),
      }),
    ),
    keys: { ...some(held.slice(offset), rowOfVersion), total: held.length, offset, pageSize: PAGE_SIZE },
  }
}

/** Where either value is known only by its summary, the summaries are compared. */
export function diffVersions(differ: Differ, before: Version | undefined, after: Version | undefined): Diff {
  const [was, is] = [before, after].map((version) => version?.read() ?? { value: ABSENT })
  if (was && is && 'value' in was && 'value' in is) return differ.diff(was.value, is.value)
  const difference = { path: '', before: before && previewOf(before), after: after && previewOf(after) }
  return { differences: difference.before === difference.after ? [] : [difference], hasMore: false }
}

export function rowOfVersion(version: Version): VersionRow {
  const { origin, stepId, branch } = version
  const { key, nodeId, local: isLocal } = origin
  return { key, version: origin.version, isLocal, nodeId, stepId, branch, preview: previewOf(version) }
}

/** The first page of a list. */
export function some<Item, Shown>(items: readonly Item[], show: (item: Item) => Shown): Some<Shown> {
  return { items: items.slice(0, PAGE_SIZE).map(show), total: items.length }
}

function previewOf(version: Version): string {
  const content = version.read()
  return 'value' in content ? summarize(content.value) : content.summary
}
