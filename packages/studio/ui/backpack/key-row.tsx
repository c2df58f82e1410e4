import type { VersionRow } from '../../src/protocol'
import { atStep, atVersion, hrefOf, usePlace } from '../data/place'

/** A version of a key, which leads to its lineage, and its writer, which leads to that step. */
export function KeyRow({ row }: { row: VersionRow }) {
  const place = usePlace()
  const { key, version, preview } = row
  return (
    <li className="key-row" aria-current={place.key === key && place.version === String(version)}>
      <a href={hrefOf(atVersion(place, key, version))} title="Show its lineage">
        <code className="key cut">{key}</code>
        <small>v{version}</small>
        <code className="cut preview">{preview}</code>
      </a>
      <Writer row={row} />
    </li>
  )
}

export function Writer({ row: { nodeId, stepId } }: { row: Pick<VersionRow, 'nodeId' | 'stepId'> }) {
  const place = usePlace()
  if (nodeId === '$input') return <span className="writer">input</span>
  if (stepId === undefined) return <span className="writer cut">{nodeId}</span>
  return (
    <a className="writer cut" href={hrefOf(atStep(place, stepId))} title={`Written by ${nodeId}`}>
      {nodeId}
    </a>
  )
}
