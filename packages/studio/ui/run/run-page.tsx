import { useEffect } from 'react'
import type { FlowView, RunRow, UsageView as Usage } from '../../src/protocol'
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
import { UsageContext } from '../usage/reuse-mark'
import { UsageView } from '../usage/usage-view'
import { Banners } from './banners'
import { RunHeader } from './run-header'

const VIEWS = {
  graph: 'Graph',
  timeline: 'Timeline',
  backpack: 'Backpack',
  usage: 'Usage',
  compare: 'Compare',
}

export function RunPage({ runId, runs }: { runId: string; runs: RunRow[] }) {
  const place = usePlace()
  const { data: run, error } = useLiveRun(runId)
  const flowReply = useRequest<FlowView>('flow', run && { run: runId }, run?.flowStamp)
  const flow = flowReply.data?.flow ?? undefined
  const needsUsage = place.view === 'usage' || run?.reuse !== undefined || (run?.usage?.reusedCalls ?? 0) > 0
  // A running run's calls can reach the store after its last event.
  const moment = run?.status === 'running' && Math.floor(run.totals.durationMs / 1000)
  const usage = useRequest<Usage>(
    'usage',
    needsUsage ? { run: runId } : undefined,
    `${run?.flowStamp} ${moment}`,
  )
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
      <UsageContext value={usage.data}>
        <div className="workspace">
          <div className="view">
            <Banners />
            <Boundary key={view}>
              {view === 'graph' &&
                (flowReply.data ? <GraphView flow={flow} /> : <Problem error={flowReply.error} />)}
              {view === 'timeline' && <TimelineView />}
              {view === 'backpack' && <BackpackView />}
              {view === 'usage' && <UsageView usage={usage} />}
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
      </UsageContext>
    </RunContext>
  )
}
