import { nearestName } from '@packflow/base/internal'
import { findMismatch } from '../../shape/find-mismatch'
import { profileSchema, type SchemaProfile } from '../../shape/profile-schema'
import type { DataFlowFinding } from '../data-flow-finding'
import type { GraphNode } from '../graph/flow-graph'
import type { Wiring } from '../graph/resolve-wiring'
import { formatRoute, type Route, stepsBackwards, visitsOf } from '../trace/route'
import type { Step, Write } from '../trace/step'

/** One input of one node. */
export interface Need extends SchemaProfile {
  readonly node: GraphNode
  readonly key: string
}

export function describeUnmetInput(
  need: Need,
  way: Route,
  severity: DataFlowFinding['severity'],
  wiring: Wiring,
): Pick<DataFlowFinding, 'route' | 'issue'> {
  const { node, key } = need
  const steps = stepsBackwards(way)
  const route = [...visitsOf(steps), node.id]
  const but = `but on the route ${formatRoute(route)}`

  const sentences: string[] = []
  if (way.culprit) {
    const { write, key: source, mismatch } = way.culprit
    sentences.push(
      `Node "${node.id}" needs "${key}${mismatch.path}" to be ${mismatch.needed}, ${but}`,
      `${writer(write)} "${source}${mismatch.path}" as ${mismatch.written}.`,
      'Make the schemas agree, or convert the value with a mapping that has a transform.',
    )
  } else {
    sentences.push(
      `Node "${node.id}" needs "${key}", ${but} nothing writes it.`,
      suggest(need, steps, wiring),
    )
  }
  if (severity === 'warning' && way.doubt) sentences.push(`This is not certain: ${way.doubt}`)
  return { route, issue: sentences.join(' ') }
}

/** The likeliest fix for a missing input, given the steps that led to it, last first. */
function suggest({ node, key, shape }: Need, steps: Step[], wiring: Wiring): string {
  const offers = steps
    .filter((step) => step.kind === 'write')
    .flatMap((write) => Object.entries(write.contract).map(([name, schema]) => ({ write, name, schema })))

  const optional = offers.find(({ name }) => name === key)
  if (optional) {
    return `It is optional in "${optional.write.nodeId}": require it there, or make it optional here.`
  }

  const nearName = nearestName(key, new Set(offers.map(({ name }) => name)))
  const nearMiss = offers.find(({ name }) => name === nearName)
  const elsewhere = [...wiring.keys()].find((other) => other !== node && declares(other, key))
  if (elsewhere && !nearMiss) {
    return `What "${elsewhere.id}" writes does not always get here: write it on this route, or make it optional.`
  }

  const lastVisit = steps.find((step) => step.kind === 'visit')
  const source =
    nearMiss ??
    offers.find(
      ({ write, schema }) =>
        write.nodeId === lastVisit?.nodeId &&
        write.scope === 'global' &&
        !findMismatch(profileSchema(schema).shape, shape),
    )
  if (!source) return `Write it in an earlier node, or add it to the flow's inputs.`
  // Many keys hold a string or a number, so that alone does not suggest that one was meant for the other.
  if (!nearMiss && !shape?.some(({ type }) => type === 'array' || type === 'object'))
    return `If each run is given it, add it to the flow's inputs. Otherwise write it in an earlier node, or map a key to it on the edge.`
  const property = /^[a-z_$][\w$]*$/i.test(source.name) ? source.name : `"${source.name}"`
  return `${writer(source.write)} "${source.name}": map it with { mappings: { ${property}: "${key}" } }.`
}

function declares({ outputs, localOutputs }: GraphNode, key: string): boolean {
  return Object.hasOwn(outputs ?? {}, key) || Object.hasOwn(localOutputs ?? {}, key)
}

function writer({ nodeId, scope }: Write): string {
  return `"${nodeId}" ${scope === 'given' ? 'is given' : 'writes'}`
}
