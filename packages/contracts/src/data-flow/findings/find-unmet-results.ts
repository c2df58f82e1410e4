import { didYouMean } from '@packflow/base'
import type { DataContract } from '../../contract/data-contract'
import { profileSchema } from '../../shape/profile-schema'
import type { Shape } from '../../shape/shape'
import type { DataFlowFinding } from '../data-flow-finding'
import type { GraphNode } from '../graph/flow-graph'
import type { Wiring } from '../graph/resolve-wiring'
import { type Condition, isAbsent, isMisfit } from '../trace/condition'
import { formatRoute, type Route, stepsBackwards, visitsOf } from '../trace/route'
import { RouteSearch } from '../trace/route-search'
import type { Trace } from '../trace/trace'
import type { Traces } from '../trace/trace-routes'
import { createFinding } from './create-finding'

/** A value that must be there when a flow or a branch has ended. */
interface Result {
  /** The flow that promises it, or the join's node that reads it. */
  readonly node: GraphNode
  readonly key: string
  readonly shape: Shape
  /** Undefined if the value is optional. */
  readonly absence: Condition | undefined
  /** Only a value in the local store counts. */
  readonly isLocal: boolean
  readonly source: 'flow' | 'branch'
  readonly end: () => Trace
}

/** Finds outputs that a flow does not produce on some route, and values that a join's branches do not leave. */
export function findUnmetResults(wiring: Wiring, traces: () => Traces): DataFlowFinding[] {
  return [...wiring.keys()]
    .flatMap((node) => [...resultsOfFlow(node, traces), ...resultsOfBranches(node, traces)])
    .flatMap((result) => {
      const { key, shape, absence } = result
      return [absence, shape && isMisfit(key, shape)].flatMap(
        (failure) => (failure && check(result, failure)) ?? [],
      )
    })
}

function resultsOfFlow(node: GraphNode, traces: () => Traces): Result[] {
  if (!node.inner || node.batch) return []
  const { outputs, localOutputs, isolated } = node.inner
  const end = (): Trace => traces().flowEnd(node)
  const listed = (
    contract: DataContract = {},
    absence: (key: string) => Condition,
    isLocal: boolean,
  ): Result[] =>
    Object.entries(contract).map(([key, schema]) => {
      const { presence, shape } = profileSchema(schema)
      return {
        node,
        key,
        shape,
        absence: presence === 'required' ? absence(key) : undefined,
        isLocal,
        source: 'flow',
        end,
      }
    })
  return [
    ...listed(outputs, (key) => ({ notGlobal: [key], notLocal: [] }), false),
    ...listed(localOutputs, isolated ? isAbsent : isNotLocal, !isolated),
  ]
}

function resultsOfBranches(node: GraphNode, traces: () => Traces): Result[] {
  const { join } = node
  const schema = join && { ...join.inputs, ...join.inner?.inputs }.branches
  const [list, ...otherLists] = (schema && profileSchema(schema).shape) ?? []
  // If a branch may have one of several shapes, no single key is required.
  const [item, ...otherItems] = list?.items ?? []
  if (!join || otherLists.length + otherItems.length > 0) return []
  const end = (): Trace => traces().branchEnd(node)
  return Object.entries(item?.properties ?? {}).map(([key, whole]) => {
    const shape = whole?.filter(({ type }) => type !== 'undefined')
    const absence = whole && whole.length === shape?.length ? isNotLocal(key) : undefined
    return { node: join, key, shape, absence, isLocal: true, source: 'branch', end }
  })
}

function isNotLocal(key: string): Condition {
  return { notGlobal: [], notLocal: [key] }
}

function check(result: Result, failure: Condition): DataFlowFinding | undefined {
  const { node, key, isLocal, source } = result
  const end = result.end()
  const possible = new RouteSearch(failure, false).find(end)
  const scope = possible?.culprit?.write.scope
  // This reader does not see what was written to the other store.
  if (!possible || (scope && (scope === 'local') !== isLocal)) return undefined
  // A node that declares nothing might write a local key too, which the search does not allow for.
  const certain = isLocal ? (possible.doubt ? undefined : possible) : new RouteSearch(failure, true).find(end)
  const kind = source === 'branch' ? 'branch-mismatch' : possible.culprit ? 'type-mismatch' : 'missing-output'
  const summary = { severity: certain ? 'error' : 'warning', kind, nodeId: node.id, key } as const
  return createFinding(summary, () => describe(result, certain ?? possible, certain !== undefined))
}

function describe(
  { node, key, isLocal, source }: Result,
  way: Route,
  isCertain: boolean,
): Pick<DataFlowFinding, 'route' | 'issue'> {
  const steps = stepsBackwards(way)
  const visited = visitsOf(steps)
  const route = [...visited, node.id]
  const name = `"${key}${way.culprit?.mismatch.path ?? ''}"${way.culprit ? ` as ${way.culprit.mismatch.needed}` : ''}`
  const need =
    source === 'flow'
      ? `Flow "${node.id}" promises ${name}`
      : `Node "${node.id}" needs ${name} from each branch`
  const doubt = !isCertain && way.doubt ? ` This is not certain: ${way.doubt}` : ''
  const but = `${need}, but on the route ${formatRoute(visited)}`
  if (way.culprit) {
    const { write, mismatch } = way.culprit
    return {
      route,
      issue: `${but} "${write.nodeId}" writes it as ${mismatch.written}. Make the schemas agree.${doubt}`,
    }
  }
  const writes = steps.filter((step) => step.kind === 'write')
  const list = isLocal ? 'localOutputs' : 'outputs'
  const misplaced = writes.find(({ contract, scope }) => Object.hasOwn(contract, key) && scope !== 'given')
  const keys = writes.flatMap(({ contract }) => Object.keys(contract))
  const fix = misplaced
    ? ` "${misplaced.nodeId}" has it, but not as one of its required ${list}.`
    : didYouMean(key, keys) || ` Add it to the ${list} of a node on that route, or make it optional.`
  const problem = isLocal ? 'nothing writes it to the local store.' : 'nothing writes it.'
  return { route, issue: `${but} ${problem}${fix}${doubt}` }
}
