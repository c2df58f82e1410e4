import { createContext, use } from 'react'
import type { Tally, UsageView } from '../../src/protocol'
import { useRun } from '../data/use-run'
import { formatCount } from '../parts/format'

export const UsageContext = createContext<UsageView | undefined>(undefined)

/** In a run that reuses another, says whether a step was reused or run. A node is marked only if it has calls. */
export function ReuseMark(of: { stepId: string } | { nodeId: string }) {
  const usage = use(UsageContext)
  const { reuse } = useRun()
  if (!usage || (reuse === undefined && usage.total.reused === 0)) return null
  const tallies: (Pick<Tally, 'made' | 'reused'> | undefined)[] =
    'stepId' in of
      ? [usage.steps[of.stepId]]
      : usage.nodes.filter(({ nodeId }) => `${nodeId}/`.startsWith(`${of.nodeId}/`))
  if (tallies.length === 0) return null
  const sum = (name: 'made' | 'reused'): number =>
    tallies.reduce((total, tally) => total + (tally?.[name] ?? 0), 0)
  const [made, reused] = [sum('made'), sum('reused')]
  const text =
    reused === 0 ? 'ran' : made === 0 ? 'reused' : `${formatCount(made)} of ${formatCount(made + reused)} ran`
  return (
    <small className="mark" data-status={made > 0 ? 'waiting' : reused > 0 ? 'completed' : 'idle'}>
      {text}
    </small>
  )
}
