import { JSDOM } from 'jsdom'
import { vi } from 'vitest'

// Mermaid looks for these as it loads.
const { window } = new JSDOM('')
vi.stubGlobal('window', window)
vi.stubGlobal('document', window.document)
const { default: mermaid } = await import('mermaid')

interface FlowchartDatabase {
  getVertices(): Map<string, { text: string }>
  getEdges(): { start: string; end: string; text: string; stroke: string }[]
  getSubGraphs(): { id: string; title: string; nodes: string[] }[]
}

/** What the real parser makes of a flowchart, with each box named by its label. */
export async function parseMermaid(text: string) {
  await mermaid.parse(text)
  const db = (await mermaid.mermaidAPI.getDiagramFromText(text)).db as unknown as FlowchartDatabase
  const subgraphs = new Map(db.getSubGraphs().map((subgraph) => [subgraph.id, subgraph]))
  const labelOf = (id: string) => decode(subgraphs.get(id)?.title ?? db.getVertices().get(id)?.text ?? '')
  return {
    nodes: [...db.getVertices().keys()].filter((id) => !subgraphs.has(id)).map(labelOf),
    subgraphs: [...subgraphs.values()].map(({ id, nodes }) => [labelOf(id), nodes.map(labelOf).sort()]),
    edges: db
      .getEdges()
      .map((edge) => [labelOf(edge.start), decode(edge.text), labelOf(edge.end), edge.stroke]),
  }
}

/** The parser keeps entity codes as placeholders until it draws. */
function decode(label: string): string {
  return label
    .replace(/<br\/?>/g, '\n')
    .replace(/\ufb02°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(Number(code)))
}
