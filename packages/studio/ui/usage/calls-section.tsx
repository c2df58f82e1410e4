import type { StepDetail } from '../../src/protocol'
import { useRun } from '../data/use-run'
import { countOf, formatCost, formatTokens } from '../parts/format'
import { Rest } from '../parts/pager'
import { Section } from '../parts/panel'
import { Differences } from '../values/differences'

/** In a run that reuses another, each call that a step had to make, and why. */
export function CallsSection({ detail: { calls, usage } }: { detail: StepDetail }) {
  const { reuse } = useRun()
  if (reuse === undefined || calls.total === 0) return null
  const aside = usage.reused > 0 && <small>{countOf(usage.reused, 'other call')} reused</small>
  return (
    <Section title="What differed" aside={aside}>
      {calls.items.map(({ name, item, tokens, cost, differences }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: calls have no id, and rows hold no state
        <article key={index} className="box change">
          <header className="facts">
            <strong>{item === undefined ? name : `Item ${item}, ${name}`}</strong>
            <span>{formatTokens(tokens)}</span>
            {cost !== undefined && <span>cost {formatCost(cost)}</span>}
          </header>
          {differences?.length ? (
            <Differences diff={{ differences, hasMore: false }} />
          ) : (
            <p className="muted">The earlier run has no result to take for this call.</p>
          )}
        </article>
      ))}
      <Rest of={calls} />
    </Section>
  )
}
