import { useState } from 'react'
import type { LineageRow, VersionDetail } from '../../src/protocol'
import { atStep, atVersion, go, hrefOf, usePlace } from '../data/place'
import { useRequest } from '../data/use-request'
import { useRun } from '../data/use-run'
import { IconButton } from '../parts/icon'
import { Pager } from '../parts/pager'
import { Panel, Section } from '../parts/panel'
import { Problem } from '../parts/states'
import { ValueSection } from '../values/value-section'
import { KeyName, versionLabel, Writer } from './key-row'

export function VersionPanel({ name, version }: { name: string; version: string | undefined }) {
  const { runId, cursor, status } = useRun()
  const place = usePlace()
  const [offset, setOffset] = useState(0)
  const { data, error } = useRequest<VersionDetail>(
    'version',
    { run: runId, key: name, version, isLocal: place.isLocal, offset },
    `${cursor} ${status}`,
  )
  const mover = (to: number | undefined) => ({
    disabled: to === undefined,
    onClick: () => go(atVersion(place, { key: name, version: to as number })),
  })
  const facts = data && (
    <>
      <span className="line">
        written by <Writer row={data} />
      </span>
      {data.isLocal ? (
        <span>local{data.branch && `, in branch ${data.branch}`}</span>
      ) : (
        <span className="line visits">
          version {data.version}
          <IconButton icon="left" label="Previous version" {...mover(data.previous)} />
          <IconButton icon="right" label="Next version" {...mover(data.next)} />
        </span>
      )}
    </>
  )
  return (
    <Panel
      label="Value"
      title={
        <h2 className="cut">
          <KeyName name={name} />
        </h2>
      }
      facts={facts}
      onClose={() => go(atStep(place, place.step))}
    >
      {data ? <Detail detail={data} onMove={setOffset} /> : <Problem error={error} />}
    </Panel>
  )
}

function Detail({
  detail: { lineage, value, preview },
  onMove,
}: {
  detail: VersionDetail
  onMove(offset: number): void
}) {
  return (
    <>
      <Section title="Lineage" aside={<small>Under each value, what its writer had read</small>}>
        <ul className="box lineage">
          {lineage.items.map((row, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a version can appear twice, and rows hold no state
            <Source key={index} row={row} />
          ))}
        </ul>
        <Pager {...lineage} size={lineage.total} unit="values" onMove={onMove} />
      </Section>
      {value ? (
        <ValueSection title="Value" value={value} />
      ) : (
        <Section title="Value">
          <code className="box value">{preview}</code>
          <p className="muted">
            This value was replaced before another step started, so the events have only this summary.
          </p>
        </Section>
      )}
    </>
  )
}

function Source({ row }: { row: LineageRow }) {
  const place = usePlace()
  const { key, depth, preview, cut } = row
  return (
    <li style={{ marginLeft: depth * 16 }} data-depth={depth}>
      <div className="line">
        {preview === undefined ? (
          <KeyName name={key} />
        ) : (
          <a className="cut" href={hrefOf(atVersion(place, row))}>
            <KeyName name={key} />
          </a>
        )}
        <small>{versionLabel(row)}</small>
        {cut && <small>{cut === 'repeated' ? 'sources above' : 'has more sources'}</small>}
        <span className="spacer" />
        <Writer row={row} />
      </div>
      {preview !== undefined && <code className="cut muted">{preview}</code>}
    </li>
  )
}
