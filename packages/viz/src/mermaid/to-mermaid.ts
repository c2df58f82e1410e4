import type { FlowJson, Runnable } from '@packflow/core/internal'
import { captionOf, linkLabelOf } from '../graph/captions'
import { type Level, levelsOf } from '../graph/levels'
import { readGraph } from '../graph/read-graph'
import { type Chart, type MermaidOptions, writeFlowchart } from './flowchart'

/**
 * A Mermaid flowchart of a flow, or of what `flowToJson` gave for one. Any name is safe in it.
 *
 * @example
 * ```ts
 * import { toMermaid } from '@packflow/viz'
 * import { Flow, Node } from 'packflow'
 *
 * const draft = new Node({ id: 'draft' })
 * draft.next(new Node({ id: 'review' }))
 * console.log(toMermaid(new Flow(draft)))
 * ```
 */
export function toMermaid(flow: Runnable | FlowJson, options: MermaidOptions = {}): string {
  const levels = levelsOf(readGraph(flow, 'toMermaid'))

  function chartOf(groupId: string | undefined): Chart {
    const { group, members, links } = levels.get(groupId) as Level
    return {
      boxes: members.map((member) => ({
        key: member.id,
        name: member.name,
        caption: captionOf(member),
        isEntry: member.id === group.entry,
        content: 'entry' in member ? chartOf(member.id) : member.kind,
      })),
      arrows: links.map((link) => ({ ...link, label: linkLabelOf(link) })),
    }
  }

  return writeFlowchart(chartOf(undefined), options, 'toMermaid')
}
