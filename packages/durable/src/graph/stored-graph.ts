import type { Plan } from '@packflow/core/internal'
import { type FlowJson, flowToJson } from '@packflow/core/internal'

/** The shape of the flow that a run is on. */
export interface StoredGraph extends FlowJson {
  /** The nodes whose ids come from their class names. */
  autoIds: string[]
}

export interface DescribedPlan {
  graph: StoredGraph
  /** Equal for two flows between which `compareGraphs` finds no difference. */
  fingerprint: string
}

const described = new WeakMap<Plan, DescribedPlan>()

export function describePlan(plan: Plan): DescribedPlan {
  let description = described.get(plan)
  if (description) return description
  const autoIds = plan.nodes.filter(({ parent, definition }) => parent && definition.explicitId === undefined)
  const graph = { ...flowToJson(plan.root.node), autoIds: autoIds.map(({ id }) => id) }
  description = { graph, fingerprint: fingerprintOf(graph) }
  described.set(plan, description)
  return description
}

export function fingerprintOf(graph: FlowJson): string {
  return hash(factsOf(graph).sort().join('\n'))
}

/** What a run depends on, one line each. `rename` is applied to every id. */
export function factsOf(
  { flow, nodes, groups, links, groupLinks }: FlowJson,
  rename = (id: string): string => id,
): string[] {
  return [
    `the flow is a ${flow.kind} that starts at "${rename(flow.entry)}"`,
    ...nodes.map(
      ({ id, type, kind }) => `node "${rename(id)}" (${type}${kind === 'node' ? '' : `, ${kind}`})`,
    ),
    ...groups.map(
      ({ id, type, kind, entry }) => `${kind} "${rename(id)}" (${type}) that starts at "${rename(entry)}"`,
    ),
    ...[...links, ...groupLinks].map(({ source, action, target, mappings = [] }) => {
      const mapped = mappings.map((mapping) => `, mapping "${mapping.source}" to "${mapping.target}"`).sort()
      return `edge "${rename(source)}" ─${action}→ "${rename(target)}"${mapped.join('')}`
    }),
  ]
}

/** Two independent 32-bit hashes. It guards against accidents only. */
function hash(text: string): string {
  let first = 0x811c9dc5
  let second = text.length
  for (let index = 0; index < text.length; index++) {
    first = Math.imul(first ^ text.charCodeAt(index), 0x01000193)
    second = Math.imul(second ^ (second >>> 15), 0x2c1b3c6d) + text.charCodeAt(index)
  }
  return `${(first >>> 0).toString(36)}-${(second >>> 0).toString(36)}`
}
