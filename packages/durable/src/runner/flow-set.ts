import { describeType, didYouMean, isObject, PackflowError } from '@packflow/base'
import { definitionOf, isNode, type Plan, type Runnable, runnablePlanOf } from '@packflow/core/internal'
import { describePlan, isSameGraph } from '../graph/stored-graph'
import type { RunStore } from '../store/run-store'
import { readFirstGraph, readGraph } from './read-journal'
import type { LoadedRun } from './run-detail'

/** A list, in which each flow is known by its id, or a record by `flowName`. */
export type Flows = readonly Runnable[] | Readonly<Record<string, Runnable>>

export function planOfFlow(flow: Runnable): Plan {
  if (isNode(flow) && definitionOf(flow).graph) return runnablePlanOf(flow)
  const fix = isNode(flow) ? ' Pass new Flow(node).' : ''
  throw new PackflowError('INVALID_GRAPH', `A runner takes a flow, but got ${describeType(flow)}.${fix}`)
}

/** The flows that one call was given, among which it finds the flow of each run. */
export class FlowSet {
  private readonly entries: { key: string; plan: Plan }[]
  /** Each flow, with the name under which a new run of it is stored. */
  readonly byName: [string, Runnable][] = []

  constructor(flows: Flows) {
    const given = isNode(flows) || !isObject(flows) ? [flows as unknown as Runnable] : flows
    this.entries = Object.entries(given).map(([key, flow]) => {
      const plan = planOfFlow(flow)
      this.byName.push([Array.isArray(given) ? plan.root.id : key, flow])
      return { key, plan }
    })
  }

  /** Rejects with `UNKNOWN_FLOW` if none fits. */
  async planFor(store: RunStore, run: LoadedRun): Promise<Plan> {
    const { runId, flowName } = run.record
    const named = this.named(flowName)
    const candidates = [...named, ...(await this.unnamedFor(store, run, named))]
    // A flow with no id is named after its class. Several may then have one name, and only their graphs tell them
    // apart.
    const isDecided = named.length === candidates.length && named.length < 2
    const graph = isDecided ? undefined : await readGraph(store, runId)
    const fitting = graph && candidates.find((plan) => isSameGraph(graph, describePlan(plan).graph))
    const plan = fitting ?? named[0]
    if (plan) return plan
    const names = this.byName.map(([name]) => name)
    const hint = didYouMean(flowName, names)
    const text = `Pass its flow under that name: { "${flowName}": flow }.`
    const message = `Run "${runId}" is of the flow "${flowName}", which is none of those given (${names.join(', ')}).${hint}`
    throw new PackflowError('UNKNOWN_FLOW', message, {
      advice: hint ? undefined : { kind: 'give-flow', text, subject: flowName },
    })
  }

  private named(flowName: string): Plan[] {
    const byKey = this.entries.filter(({ key }) => key === flowName)
    const found = byKey.length > 0 ? byKey : this.entries.filter(({ plan }) => plan.root.id === flowName)
    return found.map(({ plan }) => plan)
  }

  /**
   * A minifier may have renamed a flow's class. So if the run is named after that class, this returns the other
   * flows that have no id.
   */
  private async unnamedFor(store: RunStore, run: LoadedRun, named: readonly Plan[]): Promise<Plan[]> {
    const unnamed = this.entries
      .map(({ plan }) => plan)
      .filter((plan) => plan.root.definition.explicitId === undefined && !named.includes(plan))
    const { flowName } = run.record
    const hasKey = this.entries.some(({ key }) => key === flowName)
    if (hasKey || unnamed.length === 0 || run.detail.flowId !== run.detail.flowType) return []
    return (await readFirstGraph(store, run))?.flow.type === flowName ? unnamed : []
  }
}
