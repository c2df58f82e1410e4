import { useEffect } from 'react'
import type { FlowView, RunRow } from '../../src/protocol'
import { BackpackView } from '../backpack/backpack-view'
import { VersionPanel } from '../backpack/version-panel'
import { CompareView } from '../compare/compare-view'
import { hrefOf, usePlace } from '../data/place'
import { useRequest } from '../data/use-request'
import { RunContext, useLiveRun } from '../data/use-run'
import { GraphView } from '../graph/graph-view'
import { Boundary, Problem } from '../parts/states'
import { StepPanel } from '../step/step-panel'
import { TimelineView } from '../timeline/timeline-view'
import { Banners } from './banners'
import { RunHeader } from './run-header'

const VIEWS = { graph: 'Graph', timeline: 'Timeline', backpack: 'Backpack', compare: 'Compare' }

export function RunPage({ runId, runs }: { runId: string; runs: RunRow[] }) {
  const place = usePlace()
  const { data: run, error } = useLiveRun(runId)
  const flowReply = useRequest<FlowView>('flow', run && { run: runId }, run?.flowStamp)
  const flow = flowReply.data?.flow ?? undefined
  const title = run && `${run.flowName} (${run.status}) · Packflow Studio`
  useEffect(() => {
    document.title = title ?? 'Packflow Studio'
  }, [title])

  if (!run) return <Problem error={error} />
  const { step, key, version } = place
  const view = Object.keys(VIEWS).find((name) => name === place.view) ?? 'graph'
  return (
    <RunContext value={run}>
      <RunHeader />
      <nav className="tabs" aria-label="Views">
        {Object.entries(VIEWS).map(([name, label]) => (
          <a key={name} href={hrefOf({ ...place, view: name })} aria-current={name === view}>
            {label}
          </a>
        ))}
      </nav>
      <div className="workspace">
        <div className="view">
          <Banners />
          <Boundary key={view}>
            {view === 'graph' &&
              (flowReply.data ? <GraphView flow={flow} /> : <Problem error={flowReply.error} />)}
            {view === 'timeline' && <TimelineView />}
            {view === 'backpack' && <BackpackView />}
            {view === 'compare' && <CompareView runs={runs} />}
          </Boundary>
        </div>
        {view !== 'compare' && (
          <Boundary key={`${step} ${key} ${version} ${place.isLocal}`}>
            {key !== undefined && <VersionPanel name={key} version={version} />}
            {key === undefined && step !== undefined && <StepPanel stepId={step} flow={flow} />}
          </Boundary>
        )}
      </div>
    </RunContext>
  )
}
