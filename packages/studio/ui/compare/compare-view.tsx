import { useMemo, useState } from 'react'
import type { Aspect, Comparison, PairDetail, RunRow, StepPair } from '../../src/protocol'
import { atStep, go, hrefOf, usePlace } from '../data/place'
import { useRequest } from '../data/use-request'
import { useRun } from '../data/use-run'
import { formatMoment } from '../parts/format'
import { LongList } from '../parts/long-list'
import { Section } from '../parts/panel'
import { Empty, Problem } from '../parts/states'
import { StatusIcon } from '../parts/status'
import { Differences } from '../values/differences'

const ASPECTS: Record<Aspect, string> = {
  node: 'Node',
  prep: 'Prep result',
  exec: 'Exec result',
  error: 'Error',
  writes: 'Written',
  route: 'Route',
}

export function CompareView({ runs }: { runs: RunRow[] }) {
  const run = useRun()
  const place = usePlace()
  const others = runs.filter(({ runId }) => runId !== run.runId)
  const likely =
    run.forkedFrom ??
    others.find(({ runId }) => runId === run.reuse) ??
    others.find(({ flowName }) => flowName === run.flowName)
  // Chosen once, so that a run that starts later does not take its place.
  const [fallback, setFallback] = useState<string>()
  if (likely && fallback === undefined) setFallback(likely.runId)
  const other = place.other ?? fallback
  if (other === undefined && others.length === 0)
    return (
      <Empty title="Nothing to compare with">
        Run the flow again, or fork this run from one of its steps.
      </Empty>
    )

  const row = others.find(({ runId }) => runId === other)
  return (
    <>
      <label className="toolbar line">
        Compare with
        <select
          value={other ?? ''}
          onChange={({ target }) => go({ ...atStep(place, undefined), other: target.value })}
        >
          {!row && <option value={other ?? ''}>{other ?? 'Pick a run'}</option>}
          {others.map(({ runId, flowName, status, startedAt }) => (
            <option key={runId} value={runId}>
              {`${runId} · ${flowName} · ${status} · ${formatMoment(startedAt)}`}
            </option>
          ))}
        </select>
      </label>
      {other !== undefined && (
        <Compared
          key={other}
          other={other}
          stamp={`${run.cursor} ${run.status} ${row?.status} ${row?.totals?.stepCount}`}
        />
      )}
    </>
  )
}

function Compared({ other, stamp }: { other: string; stamp: string }) {
  const { runId } = useRun()
  const place = usePlace()
  const { data, error } = useRequest<Comparison>('compare', { run: runId, other }, stamp)
  const byId = useMemo(() => new Map(data?.pairs.map((pair) => [pair.stepId, pair])), [data])
  if (!data) return <Problem error={error} />

  const { inputs, pairs, firstStepId = '' } = data
  const first = byId.get(firstStepId)
  const selected = byId.get(place.step ?? '') ?? first
  const placeOf = ({ stepId }: StepPair) => ({ ...atStep(place, stepId), other })
  return (
    <div className="compare">
      <LongList
        label="Steps of both runs"
        items={pairs}
        selected={selected ? pairs.indexOf(selected) : -1}
        onSelect={(pair) => go(placeOf(pair), 'replace')}
        header={() =>
          ['This run', 'The other run', 'Difference'].map((text) => <span key={text}>{text}</span>)
        }
      >
        {(shown) =>
          shown.map((pair) => (
            <a
              key={pair.stepId}
              className="row"
              href={hrefOf(placeOf(pair))}
              aria-current={pair === selected}
            >
              <Side side={pair.left} />
              <Side side={pair.right} />
              <small className="cut" data-differs={describe(pair) !== 'same'}>
                {describe(pair)}
              </small>
            </a>
          ))
        }
      </LongList>
      <section className="page" aria-label="Differences">
        <h2>
          {first ? 'They first part at ' : 'Every step is the same'}
          {first && <a href={hrefOf(placeOf(first))}>{(first.left ?? first.right)?.nodeId}</a>}
        </h2>
        <div className="line legend">
          <del>this run</del>
          <ins>the other run</ins>
        </div>
        {inputs.differences.length > 0 && (
          <Section title="Input">
            <div className="box change">
              <Differences diff={inputs} />
            </div>
          </Section>
        )}
        {selected && <Pair key={selected.stepId} pair={selected} other={other} stamp={stamp} />}
      </section>
    </div>
  )
}

function describe({ left, right, aspects }: StepPair): string {
  if (!left || !right) return left ? 'only in this run' : 'only in the other'
  return aspects.join(', ') || 'same'
}

function Side({ side }: { side: StepPair['left'] }) {
  return (
    <span className="line">
      {side && <StatusIcon status={side.status} />}
      <span className={side ? 'cut' : 'muted'}>{side?.nodeId ?? '—'}</span>
    </span>
  )
}

function Pair({ pair, other, stamp }: { pair: StepPair; other: string; stamp: string }) {
  const { runId } = useRun()
  const { stepId: step, left, right, aspects } = pair
  const { data, error } = useRequest<PairDetail>('compare', { run: runId, other, step }, stamp)
  return (
    <>
      <div className="facts">
        <strong>{(left ?? right)?.nodeId}</strong>
        {aspects.length === 0 && <span>{describe(pair)}</span>}
        {left && <a href={hrefOf({ run: runId, step })}>Open in this run</a>}
        {right && <a href={hrefOf({ run: other, step })}>Open in the other</a>}
      </div>
      {error && <Problem error={error} />}
      {data?.map(({ aspect, diff }) => (
        <Section key={aspect} title={ASPECTS[aspect]}>
          <div className="box change">
            <Differences diff={diff} />
          </div>
        </Section>
      ))}
    </>
  )
}
