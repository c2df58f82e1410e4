import type { Plan } from '@packflow/core/internal'
import { type FlowJson, flowToJson } from '@packflow/core/internal'

/** The shape of the flow that a run is on. */
export interface StoredGraph extends FlowJson {
  /** The nodes whose ids come from their class names. */
  autoIds: string[]
  /** The nodes that a library's flow has gained since its first release. See `ADDED_STEPS`. */
  addedIds?: string[]
}

/**
 * Names a static list on a flow's class, of the sub-flows that the class has added since its first release. The
 * class promises that a run which began without them can go on. So for such a run, a comparison ignores them, their
 * contents and their edges.
 */
const ADDED_STEPS = Symbol.for('packflow.addedSteps')

export interface DescribedPlan {
  graph: StoredGraph
  /** A hash of the whole graph, contracts included. If a run has the same fingerprint, there is nothing to check. */
  fingerprint: string
}

const described = new WeakMap<Plan, DescribedPlan>()

export function describePlan(plan: Plan): DescribedPlan {
  let description = described.get(plan)
  if (description) return description
  const autoIds = plan.nodes.filter(({ parent, definition }) => parent && definition.explicitId === undefined)
  const graph: StoredGraph = { ...flowToJson(plan.root.node), autoIds: autoIds.map(({ id }) => id) }
  const added = plan.nodes.filter(({ parent, ownId }) =>
    (parent?.node.constructor as { [ADDED_STEPS]?: string[] } | undefined)?.[ADDED_STEPS]?.includes(ownId),
  )
  if (added.length > 0) graph.addedIds = added.map(({ id }) => id)
  description = { graph, fingerprint: hash(JSON.stringify(graph)) }
  described.set(plan, description)
  return description
}

export function membersOf({ nodes, groups }: FlowJson): (FlowJson['nodes'] | FlowJson['groups'])[number][] {
  return [...nodes, ...groups]
}

/** What `before` has and `after` lacks, and the reverse, in words. `rename` is applied to the ids of `before`. */
export function compareGraphs(
  before: FlowJson,
  after: FlowJson,
  rename?: (id: string) => string,
): { removed: string[]; added: string[] } {
  const known = before.groups.map(({ id }) => rename?.(id) ?? id)
  const [old, current] = [factsOf(before, rename), factsOf(withoutAddedSteps(after, known))]
  const onlyIn = (facts: Map<string, string>, others: Map<string, string>): string[] =>
    [...facts].flatMap(([fact, words]) => (others.has(fact) ? [] : words))
  return { removed: onlyIn(old, current), added: onlyIn(current, old) }
}

export function isSameGraph(before: FlowJson, after: FlowJson, rename?: (id: string) => string): boolean {
  const { removed, added } = compareGraphs(before, after, rename)
  return removed.length + added.length === 0
}

/** Leaves out each added step that is not `known`, with all that is inside it. */
function withoutAddedSteps(graph: FlowJson & Pick<StoredGraph, 'addedIds'>, known: string[]): FlowJson {
  const added = graph.addedIds?.filter((id) => !known.includes(id)) ?? []
  const isKept = (id: string): boolean => !added.some((step) => id === step || id.startsWith(`${step}/`))
  const joinsKept = ({ source, target }: FlowJson['links'][number]): boolean =>
    isKept(source) && isKept(target)
  return {
    ...graph,
    nodes: graph.nodes.filter(({ id }) => isKept(id)),
    groups: graph.groups.filter(({ id }) => isKept(id)),
    links: graph.links.filter(joinsKept),
    groupLinks: graph.groupLinks.filter(joinsKept),
  }
}

/**
 * The facts that a run depends on, each mapped to its description. A minifier changes class names, so only the
 * descriptions contain them.
 */
function factsOf(
  { flow, nodes, groups, links, groupLinks }: FlowJson,
  rename = (id: string): string => id,
): Map<string, string> {
  const fact = (describe: (type: string) => string, type = ''): [string, string] => [
    describe(''),
    describe(type),
  ]
  return new Map([
    fact(() => `the flow is a ${flow.kind} that starts at "${rename(flow.entry)}"`),
    ...nodes.map(({ id, type, kind }) =>
      fact((name) => `node "${rename(id)}" (${name}${kind === 'node' ? '' : `, ${kind}`})`, type),
    ),
    ...groups.map(({ id, type, kind, entry }) =>
      fact((name) => `${kind} "${rename(id)}" (${name}) that starts at "${rename(entry)}"`, type),
    ),
    ...[...links, ...groupLinks].map(({ source, action, target, mappings = [] }) => {
      const mapped = mappings.map((mapping) => `, mapping "${mapping.source}" to "${mapping.target}"`).sort()
      return fact(() => `edge "${rename(source)}" ─${action}→ "${rename(target)}"${mapped.join('')}`)
    }),
  ])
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
