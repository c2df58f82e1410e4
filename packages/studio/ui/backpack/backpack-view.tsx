import { useMemo, useState } from 'react'
import type { BackpackView as BackpackData, KeyChange } from '../../src/protocol'
import { atStep, atVersion, go, hrefOf, usePlace } from '../data/place'
import { useRequest } from '../data/use-request'
import { useRun } from '../data/use-run'
import { formatCount } from '../parts/format'
import { IconButton } from '../parts/icon'
import { Pager, Rest } from '../parts/pager'
import { Section } from '../parts/panel'
import { Problem } from '../parts/states'
import { Differences } from '../values/differences'
import { KeyName, KeyRow } from './key-row'

export function BackpackView() {
  const { runId, steps, cursor, status } = useRun()
  const place = usePlace()
  const [isAtInput, setAtInput] = useState(false)
  const [{ filter, offset }, setPage] = useState({ filter: '', offset: 0 })
  // Steps change the Backpack in the order in which they end. Moment 0 is the input.
  const moments = useMemo(() => [undefined, ...steps.toSorted((a, b) => a.lastSeq - b.lastSeq)], [steps])
  const chosen = moments.findIndex((step) => step && step.id === place.step)
  const moment = chosen > 0 ? chosen : isAtInput ? 0 : steps.length
  const step = moments[moment]
  const parameters = { run: runId, after: step?.id, filter, offset }
  const { data, error } = useRequest<BackpackData>('backpack', parameters, `${cursor} ${status}`)

  function moveTo(index: number): void {
    setAtInput(index === 0)
    go(atStep(place, moments[index]?.id), 'replace')
  }
  const isChange = (index: number): boolean => moments[index]?.writeCount !== 0
  const previous = moments.findLastIndex((_, index) => index < moment && isChange(index))
  const next = moments.findIndex((_, index) => index > moment && isChange(index))

  return (
    <>
      <div className="toolbar line">
        <IconButton
          icon="left"
          label="Previous change"
          disabled={previous < 0}
          onClick={() => moveTo(previous)}
        />
        <IconButton icon="right" label="Next change" disabled={next < 0} onClick={() => moveTo(next)} />
        <input
          type="range"
          className="spacer"
          aria-label="Time"
          max={steps.length}
          value={moment}
          onChange={({ target }) => moveTo(target.valueAsNumber)}
        />
        <output className="moment">
          <strong className="cut">{step ? `After ${step.nodeId}` : 'The input'}</strong>
          <small>{`${formatCount(moment)} of ${formatCount(steps.length)}`}</small>
        </output>
      </div>
      {!data && <Problem error={error} />}
      {data && (
        <div className="page">
          {step && (
            <Section title="Changes">
              {data.changes.total === 0 && <p className="muted">This step changed nothing.</p>}
              {data.changes.items.map((change) => (
                <Change key={change.key} change={change} />
              ))}
              <Rest of={data.changes} />
            </Section>
          )}
          <Section
            title="Keys"
            aside={
              <input
                type="search"
                aria-label="Find a key"
                placeholder="Find a key"
                value={filter}
                onChange={({ target }) => setPage({ filter: target.value, offset: 0 })}
              />
            }
          >
            {data.keys.total === 0 && (
              <p className="muted">{filter ? 'No key has such a name.' : 'The Backpack is empty.'}</p>
            )}
            <ul className="box rows keys">
              {data.keys.items.map((row) => (
                <KeyRow key={row.key} row={row} />
              ))}
            </ul>
            <Pager
              {...data.keys}
              size={data.keys.total}
              unit="keys"
              onMove={(to) => setPage({ filter, offset: to })}
            />
          </Section>
        </div>
      )}
    </>
  )
}

function Change({ change: { key, kind, version, diff } }: { change: KeyChange }) {
  const place = usePlace()
  return (
    <article className="box change">
      <header className="line">
        <a className="cut" href={hrefOf(atVersion(place, { key, version }))} title="Show its lineage">
          <KeyName name={key} />
        </a>
        <small>{kind}</small>
      </header>
      <Differences diff={diff} />
    </article>
  )
}
