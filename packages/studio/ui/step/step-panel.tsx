import type { FlowJson, GraphKey } from '@packflow/viz'
import { useMemo, useState } from 'react'
import { ROOT_STEP, type StepDetail, type StepError, type StepField, type StepRow } from '../../src/protocol'
import { KeyName, KeyRow } from '../backpack/key-row'
import { atStep, go, hrefOf, usePlace } from '../data/place'
import { useRequest } from '../data/use-request'
import { useRun } from '../data/use-run'
import { countOf, formatCost, formatCount, formatDuration, formatTokens, splitTokens } from '../parts/format'
import { Icon, IconButton } from '../parts/icon'
import { Rest } from '../parts/pager'
import { Panel, Section } from '../parts/panel'
import { Problem } from '../parts/states'
import { StatusBadge } from '../parts/status'
import { CallsSection } from '../usage/calls-section'
import { ReuseMark } from '../usage/reuse-mark'
import { ValueSection } from '../values/value-section'
import { ForkDialog } from './fork-dialog'

export function StepPanel({ stepId, flow }: { stepId: string; flow: FlowJson | undefined }) {
  const run = useRun()
  const place = usePlace()
  const step = run.stepsById.get(stepId)
  const stamp = `${step?.lastSeq} ${run.status}`
  const { data: detail, error } = useRequest<StepDetail>('step', { run: run.runId, step: stepId }, stamp)
  const [isForking, setForking] = useState(false)
  const title = (
    <>
      <h2 className="cut">{step?.nodeId ?? 'Step'}</h2>
      {step && <StatusBadge status={step.status} />}
      {step && <ReuseMark stepId={step.id} />}
      {step && step.id !== ROOT_STEP && run.actions.includes('fork') && (
        <button type="button" className="button small" onClick={() => setForking(true)}>
          <Icon name="fork" />
          Fork here
        </button>
      )}
    </>
  )
  return (
    <Panel
      label="Step"
      title={title}
      facts={step && <Facts step={step} detail={detail} />}
      onClose={() => go(atStep(place, undefined))}
    >
      {detail && step ? <Detail step={step} detail={detail} /> : <Problem error={error} />}
      {detail && step && flow && <Contracts flow={flow} nodeId={step.nodeId} />}
      {isForking && step && <ForkDialog step={step} onClose={() => setForking(false)} />}
    </Panel>
  )
}

function Facts({ step, detail }: { step: StepRow; detail: StepDetail | undefined }) {
  const { steps, stepsById } = useRun()
  const place = usePlace()
  const { nodeId, type, durationMs, progress } = step
  const parent = stepsById.get(step.parentId ?? '')
  const visits = useMemo(() => steps.filter((other) => other.nodeId === nodeId), [steps, nodeId])
  const index = visits.indexOf(step)
  const move = (by: number) => () => go(atStep(place, visits[index + by]?.id))
  return (
    <>
      <span>{type}</span>
      {parent && (
        <span>
          in <a href={hrefOf(atStep(place, parent.id))}>{parent.nodeId}</a>
        </span>
      )}
      {durationMs !== undefined && <span>{formatDuration(durationMs)}</span>}
      {progress && <span>{`${progress.completed} of ${progress.total ?? 'its'} items`}</span>}
      {detail && detail.attempts > 1 && <span>{countOf(detail.attempts, 'attempt')}</span>}
      {detail && detail.models.length > 0 && <span>{detail.models.join(', ')}</span>}
      {detail && formatTokens(detail.usage.tokens) && (
        <span title={splitTokens(detail.usage.tokens)}>{formatTokens(detail.usage.tokens)}</span>
      )}
      {detail?.usage.cost !== undefined && <span>cost {formatCost(detail.usage.cost)}</span>}
      {detail && detail.actions.length > 0 && <span>→ {detail.actions.slice(0, 5).join(', ')}</span>}
      {visits.length > 1 && (
        <span className="line visits">
          visit {formatCount(index + 1)} of {formatCount(visits.length)}
          <IconButton icon="left" label="Previous visit" disabled={index === 0} onClick={move(-1)} />
          <IconButton
            icon="right"
            label="Next visit"
            disabled={index === visits.length - 1}
            onClick={move(1)}
          />
        </span>
      )}
    </>
  )
}

function Detail({ step, detail }: { step: StepRow; detail: StepDetail }) {
  const { error, values, failedAttempts, reads, writes } = detail
  const section = (field: StepField, title: string) =>
    values[field] && <ValueSection title={title} value={values[field]} />
  const isBare = !error && Object.keys(values).length + reads.total + writes.total === 0
  return (
    <>
      {error && <ErrorCard error={error} step={step} />}
      {isBare && <p className="muted">This step has no results, and used no key.</p>}
      <CallsSection detail={detail} />
      <Keys title="Read" keys={reads} absent="had no value" />
      {section('prep', 'Prep result')}
      {failedAttempts.total > 0 && (
        <Section title="Failed attempts">
          <ol className="box rows">
            {failedAttempts.items.map(({ attempt, item, message, waitMs }, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: the list only grows, and a resume counts attempts anew
              <li key={index}>
                <div className="facts">
                  <strong>{`${item === undefined ? 'Attempt' : `Item ${item}, attempt`} ${attempt}`}</strong>
                  <span>
                    {waitMs === undefined
                      ? 'then the run was resumed'
                      : `then waited ${formatDuration(waitMs)}`}
                  </span>
                </div>
                <p className="text">{message}</p>
              </li>
            ))}
          </ol>
          <Rest of={failedAttempts} />
        </Section>
      )}
      {section('reasoning', 'Reasoning')}
      {section('streamed', 'Streamed text')}
      {section('exec', 'Exec result')}
      <Keys title="Written" keys={writes} absent="removed" />
      {section('notes', 'Events')}
      {section('params', 'Params')}
    </>
  )
}

function ErrorCard({ error, step }: { error: StepError; step: StepRow }) {
  const { steps } = useRun()
  const place = usePlace()
  const { phase, code, message, stack, originNodeId } = error
  const visits =
    originNodeId === step.nodeId
      ? []
      : steps.filter(({ nodeId, lastSeq }) => nodeId === originNodeId && lastSeq < step.lastSeq)
  const failed = visits.findLast(({ status }) => status === 'failed')
  // An error between steps, such as that of maxVisits, names a node that did not fail itself.
  const origin = failed ?? visits.at(-1)
  return (
    <section className="error-card" aria-label="Error">
      <header className="line">
        <strong>{failed ? 'A step inside it failed' : `Failed in ${phase}`}</strong>
        <span className="spacer" />
        {code && <code>{code}</code>}
      </header>
      <p className="text">{message}</p>
      {origin && <a href={hrefOf(atStep(place, origin.id))}>Go to {originNodeId}</a>}
      {stack && (
        <details>
          <summary>Stack</summary>
          <pre>{stack}</pre>
        </details>
      )}
    </section>
  )
}

function Keys({ title, keys, absent }: { title: string; keys: StepDetail['reads']; absent: string }) {
  if (keys.total === 0) return null
  return (
    <Section title={title}>
      <ul className="box rows">
        {keys.items.map((row) =>
          'version' in row ? (
            <KeyRow key={`${row.key} ${row.version} ${row.isLocal}`} row={row} />
          ) : (
            <li key={row.key} className="line">
              <KeyName name={row.key} />
              <span className="muted">{absent}</span>
            </li>
          ),
        )}
      </ul>
      <Rest of={keys} />
    </Section>
  )
}

function Contracts({ flow, nodeId }: { flow: FlowJson; nodeId: string }) {
  const member = [...flow.nodes, ...flow.groups].find(({ id }) => id === nodeId)
  const parts: [string, GraphKey[] | undefined][] = [
    ['input', member?.inputs],
    ['output', member?.outputs],
    ['local', member?.localOutputs],
    ...(member?.forks ?? []).map(({ action, keys }): [string, GraphKey[]] => [`on ${action}`, keys]),
  ]
  const rows = parts.flatMap(([role, keys = []]) => keys.map((key) => ({ role, ...key })))
  if (rows.length === 0) return null
  return (
    <Section title="Contracts">
      <ul className="box rows">
        {rows.map(({ role, key, optional, schema, description }) => (
          <li key={`${role} ${key}`} className="contract">
            <span className="muted">{role}</span>
            <span>
              <code className="key">{`${key}${optional ? '?' : ''}`}</code>{' '}
              <code className="muted">{schema}</code>
              {description && <p className="muted">{description}</p>}
            </span>
          </li>
        ))}
      </ul>
    </Section>
  )
}
