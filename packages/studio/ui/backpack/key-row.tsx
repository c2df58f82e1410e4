import type { VersionRow } from '../../src/protocol'
import { atStep, atVersion, hrefOf, usePlace } from '../data/place'
import { useRun } from '../data/use-run'

/** The store has a key of an isolated flow as `flowId@stepId/key`, or in a nested run `flowId@runId:stepId/key`. */
const SCOPED = /^(.+?)@(.+:)?((?:\w{14}\.)?\d+)\/(.+)$/

/** A version of a key, which leads to its lineage, and its writer, which leads to that step. */
export function KeyRow({ row }: { row: VersionRow & { withheld?: readonly string[] | undefined } }) {
  const place = usePlace()
  const href = hrefOf(atVersion(place, row))
  return (
    <li className="key-row" aria-current={href === hrefOf(place)}>
      <a href={href} title="Show its lineage">
        <KeyName name={row.key} />
        <small>{versionLabel(row)}</small>
        <code className="cut preview">{row.preview}</code>
      </a>
      {row.withheld && <small className="warning">denied {row.withheld.join(', ')}</small>}
      <Writer row={row} />
    </li>
  )
}

export function KeyName({ name }: { name: string }) {
  const { stepsById } = useRun()
  const [, flowId, runId, stepId = '', key] = SCOPED.exec(name) ?? []
  const isScoped = flowId !== undefined && (runId !== undefined || stepsById.get(stepId)?.nodeId === flowId)
  return (
    <code className="key cut" title={name}>
      {isScoped ? key : name}
      {isScoped && <span className="scope"> in {flowId}</span>}
    </code>
  )
}

export function versionLabel({
  version,
  isLocal,
  branch,
}: Pick<VersionRow, 'version' | 'isLocal' | 'branch'>): string {
  if (!isLocal) return `v${version}`
  return branch ? `branch ${branch}` : 'local'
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
