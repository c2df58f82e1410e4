import type { ExecutionTree } from '@packflow/core'
import { kindOfEdge } from '@packflow/core/internal'
import { actionLabelOf, captionOf } from '../graph/captions'
import { type Box, type Chart, type MermaidOptions, writeFlowchart } from './flowchart'
import { foldTree, type Route, type Tally } from './fold-tree'

/**
 * A Mermaid flowchart of the route that a run took. Each node and edge appears once, with a count if it
 * was repeated, so the chart is never larger than the flow's own.
 *
 * @example
 * ```ts
 * import { treeToMermaid } from '@packflow/viz'
 * import { Flow, Node } from 'packflow'
 *
 * const draft = new Node({ id: 'draft' })
 * draft.next(new Node({ id: 'review' }))
 * console.log(treeToMermaid(await new Flow(draft).run({})))
 * ```
 */
export function treeToMermaid(tree: ExecutionTree, options: MermaidOptions = {}): string {
  return writeFlowchart(chartOf(foldTree(tree), ''), options, 'treeToMermaid')
}

function chartOf({ tallies, moves }: Route, prefix: string): Chart {
  return {
    boxes: Array.from(tallies.values(), (tally) => boxOf(tally, prefix)),
    arrows: Array.from(moves.values(), ({ source, action, target, count }) => {
      const kind = kindOfEdge({ action })
      const label = withCount(actionLabelOf({ action, kind }), count)
      return { source, target, kind, label: label ? [label] : [] }
    }),
  }
}

function boxOf({ id, type, isEntry, visits, items, inner }: Tally, prefix: string): Box {
  const name = id.startsWith(prefix) ? id.slice(prefix.length) : id
  const itemCount = items === undefined ? '' : `${items} ${items === 1 ? 'item' : 'items'}`
  return {
    key: id,
    name: withCount(name, visits),
    caption: [captionOf({ name, type, kind: 'node' }), itemCount].filter(Boolean).join(' · '),
    isEntry,
    content: inner ? chartOf(inner, `${id}/`) : 'node',
  }
}

function withCount(text: string, count: number): string {
  return count > 1 ? `${text} ×${count}`.trim() : text
}
