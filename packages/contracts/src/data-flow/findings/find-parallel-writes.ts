import type { DataFlowFinding } from '../data-flow-finding'
import type { GraphNode } from '../graph/flow-graph'
import { reach } from '../graph/reach'
import { routeTo, type WiredNode, type Wiring } from '../graph/resolve-wiring'
import { createFinding } from './create-finding'

/** Finds global keys that two visits can write at once, so that timing decides which value stays. */
export function findParallelWrites(wiring: Wiring): DataFlowFinding[] {
  const findings = new Map<string, DataFlowFinding>()

  const report = (node: GraphNode, key: string, clash: string) => {
    const id = JSON.stringify([node.id, key])
    if (findings.has(id)) return
    const describe = () => ({
      route: routeTo(wiring.get(node) as WiredNode),
      issue:
        `Node "${node.id}" writes "${key}" ${clash}, so the last to finish wins. ` +
        'Write it to memory.local and collect it in a join, or give each its own key.',
    })
    findings.set(
      id,
      createFinding({ severity: 'warning', kind: 'parallel-write', nodeId: node.id, key }, describe),
    )
  }

  const writesFrom = (start: GraphNode) => {
    const nodes = reach([start], (node) => [
      node.inner?.isolated ? undefined : node.inner?.entry,
      node.join,
      ...(wiring.get(node) as WiredNode).exits.flatMap(({ edges }) => edges.map(({ to }) => to)),
    ])
    return [...nodes].flatMap((node) => overwrittenKeys(node).map((key) => ({ node, key })))
  }

  for (const { node: origin, parent, exits } of wiring.values()) {
    if (origin.inner && origin.batch === 'parallel') {
      for (const { node, key } of writesFrom(origin.inner.entry)) {
        report(node, key, `for each item of "${origin.id}" at once`)
      }
    }
    if (!parent?.node.inner?.parallel) continue
    for (const { edges, fork } of exits) {
      if (!fork && edges.length < 2) continue
      const earlierWriters = new Map<string, Set<GraphNode>>()
      for (const { to } of edges) {
        const writes = writesFrom(to)
        for (const { node, key } of writes) {
          const rival = otherThan(node, earlierWriters.get(key))
          if (fork) report(node, key, `in each branch of "${origin.id}" at once`)
          else if (rival) report(node, key, `while "${rival.id}" may be writing it too`)
        }
        for (const { node, key } of writes) {
          earlierWriters.set(key, (earlierWriters.get(key) ?? new Set<GraphNode>()).add(node))
        }
      }
    }
  }
  return [...findings.values()]
}

/** A key that is also an input is taken to be an accumulator, changed in place, which loses nothing. */
function overwrittenKeys({ inputs = {}, outputs = {} }: GraphNode): string[] {
  return Object.keys(outputs).filter((key) => !Object.hasOwn(inputs, key))
}

function otherThan(node: GraphNode, nodes: Iterable<GraphNode> = []): GraphNode | undefined {
  for (const other of nodes) if (other !== node) return other
  return undefined
}
