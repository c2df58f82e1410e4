import type { Tally, UsageView as Usage } from '../../src/protocol'
import { atStep, hrefOf, usePlace } from '../data/place'
import type { Reply } from '../data/request'
import { formatCost, formatCount } from '../parts/format'
import { Empty, Problem } from '../parts/states'

export function UsageView({ usage: { data, error } }: { usage: Reply<Usage> }) {
  const place = usePlace()
  if (!data) return <Problem error={error} />
  const { nodes, total } = data
  if (nodes.length === 0) return <Empty title="No calls">This run has not called a model.</Empty>
  const hasCost = total.cost !== undefined
  const cells = ({ made, reused, tokens, cost }: Tally) => (
    <>
      <td>{formatCount(made)}</td>
      <td>{formatCount(reused)}</td>
      <td>{formatCount(tokens.input)}</td>
      <td>{formatCount(tokens.output)}</td>
      {hasCost && <td>{cost === undefined ? '–' : formatCost(cost)}</td>}
    </>
  )
  return (
    <div className="page">
      <table className="box usage" aria-label="Usage">
        <thead>
          <tr>
            {['Node', 'Calls made', 'Reused', 'Tokens in', 'Tokens out', ...(hasCost ? ['Cost'] : [])].map(
              (title) => (
                <th key={title}>{title}</th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {nodes.map((node) => (
            <tr key={node.nodeId}>
              <td>
                <a href={hrefOf(atStep(place, node.stepId))}>{node.nodeId}</a>
              </td>
              {cells(node)}
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <td>Total</td>
            {cells(total)}
          </tr>
        </tfoot>
      </table>
      {!hasCost && <p className="muted">To see what each node costs, give the run prices.</p>}
    </div>
  )
}
