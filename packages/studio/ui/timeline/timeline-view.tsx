import { type CSSProperties, useMemo, useState } from 'react'
import { atStep, go, hrefOf, usePlace } from '../data/place'
import { useRun } from '../data/use-run'
import { countOf, formatCount, formatDuration } from '../parts/format'
import { LongList } from '../parts/long-list'
import { Empty } from '../parts/states'
import { StatusIcon } from '../parts/status'
import { ReuseMark } from '../usage/reuse-mark'
import { type OutlineRow, outlineSteps } from './outline-steps'

/** Times are whole milliseconds, so a closer look would show nothing more. */
const MIN_SPAN_MS = 10

interface Span {
  from: number
  to: number
}

export function TimelineView() {
  const { steps, stepsById, totals } = useRun()
  const place = usePlace()
  const [filter, setFilter] = useState('')
  const [isTroubleOnly, setTroubleOnly] = useState(false)
  const [isZoomed, setZoomed] = useState(steps.length > 200)
  const rows = useMemo(
    () =>
      outlineSteps(steps, stepsById).filter(
        ({ step }) =>
          step.nodeId.toLowerCase().includes(filter.toLowerCase()) &&
          (!isTroubleOnly || step.status === 'failed' || step.retryCount > 0),
      ),
    [steps, stepsById, filter, isTroubleOnly],
  )
  if (steps.length === 0) return <Empty title="No steps">Steps show up here as they start.</Empty>

  function spanOf(shown: OutlineRow[]): Span {
    const now = totals.durationMs
    if (!isZoomed || shown.length === 0) return { from: 0, to: Math.max(now, 1) }
    const from = Math.min(...shown.map(({ step }) => step.start))
    return { from, to: Math.max(from + MIN_SPAN_MS, ...shown.map(({ step }) => step.end ?? now)) }
  }

  return (
    <div className="timeline">
      <div className="toolbar line">
        <input
          type="search"
          aria-label="Find a node"
          placeholder="Find a node"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <label className="line">
          <input
            type="checkbox"
            checked={isTroubleOnly}
            onChange={({ target }) => setTroubleOnly(target.checked)}
          />
          Failed or retried
        </label>
        <label className="line">
          <input type="checkbox" checked={isZoomed} onChange={({ target }) => setZoomed(target.checked)} />
          Zoom to rows in view
        </label>
        <span className="spacer" />
        <small>{countOf(rows.length, 'step')}</small>
      </div>
      <LongList
        label="Timeline"
        items={rows}
        selected={rows.findIndex(({ step }) => step.id === place.step)}
        onSelect={({ step }) => go(atStep(place, step.id), 'replace')}
        header={(shown) => <Axis span={spanOf(shown)} />}
      >
        {(shown) => {
          const span = spanOf(shown)
          return shown.map((row) => <Row key={row.step.id} row={row} span={span} />)
        }}
      </LongList>
    </div>
  )
}

function extent({ from, to }: Span, start: number, end = start): CSSProperties {
  const percent = (ms: number): string => `${(100 * ms) / (to - from)}%`
  return { left: percent(start - from), width: percent(Math.min(end, to) - start) }
}

function Axis({ span }: { span: Span }) {
  const { pauses } = useRun()
  const length = span.to - span.from
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(length / 5, 1)))
  const gap = magnitude * ([1, 2, 5].find((factor) => length / (magnitude * factor) <= 5) ?? 10)
  const first = Math.ceil(span.from / gap)
  const ticks = Array.from(
    { length: Math.floor(span.to / gap) - first + 1 },
    (_, index) => (first + index) * gap,
  )
  // Far into a run, rounded times would all read the same.
  const label = (tick: number): string =>
    tick < 1000 || gap >= 1000 ? formatDuration(tick) : `${Number((tick / 1000).toFixed(3))} s`
  const inSpan = new Map(
    pauses.filter(({ at }) => at >= span.from && at <= span.to).map(({ at, ms }) => [at, ms]),
  )
  return (
    <>
      <span>Step</span>
      <span className="track">
        {ticks.map((tick) => (
          <span key={tick} className="tick" style={extent(span, tick)}>
            {label(tick)}
          </span>
        ))}
        {[...inSpan].slice(0, 50).map(([at, ms]) => (
          <span
            key={at}
            className="pause"
            style={extent(span, at)}
            title={`The run stood still for ${formatDuration(ms)}`}
          >
            <StatusIcon status="paused" />
          </span>
        ))}
      </span>
      <span />
    </>
  )
}

function Row({ row: { step, depth, visit }, span }: { row: OutlineRow; span: Span }) {
  const { totals } = useRun()
  const place = usePlace()
  const {
    id,
    nodeId,
    status,
    start,
    end = totals.durationMs,
    durationMs,
    retryCount,
    waits = [],
    progress,
  } = step
  return (
    <a className="row" href={hrefOf(atStep(place, id))} aria-current={id === place.step} data-status={status}>
      <span className="line" style={{ paddingLeft: depth * 16 }}>
        <StatusIcon status={status} />
        <span className="cut" title={nodeId}>
          {depth > 0 ? nodeId.slice(nodeId.lastIndexOf('/') + 1) : nodeId}
        </span>
        {visit && <small>#{formatCount(visit)}</small>}
        {progress && <small>{`${progress.completed}/${progress.total ?? '?'}`}</small>}
        <ReuseMark stepId={id} />
        {retryCount > 0 && (
          <small className="retries">{retryCount === 1 ? '1 retry' : `${retryCount} retries`}</small>
        )}
      </span>
      <span className="track">
        <span className="bar" style={extent(span, start, end)} />
        {waits.map(({ at, ms }, index) => (
          <span
            // biome-ignore lint/suspicious/noArrayIndexKey: the items of a batch can fail in the same millisecond
            key={index}
            className="bar wait"
            style={extent(span, at, Math.min(at + ms, end))}
            title={`Failed, then waited ${formatDuration(ms)}`}
          />
        ))}
      </span>
      <small>{formatDuration(durationMs ?? end - start)}</small>
    </a>
  )
}
