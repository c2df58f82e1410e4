import { checkOptions, PackflowError } from '@packflow/base'
import { type FlowJson, flowToJson, type Plan, planOf, type Runnable, toError } from '@packflow/core/internal'
import { type FlowList, isFlowList, type StudioOptions } from '../studio-options'

export interface KnownFlow {
  flow: Runnable
  json: FlowJson
}

/** The flows whose code the studio was given. */
export class KnownFlows {
  /** Why the last load of the flows failed. Until a load succeeds, the earlier flows are shown but not run. */
  problem: string | undefined
  reloadedAt: number | undefined
  private flows: (KnownFlow & { name: string })[] = []
  private given: FlowList | undefined

  constructor(private readonly source: NonNullable<StudioOptions['flows']>) {}

  /** Asks for the flows again, if they come from a function. */
  async refresh(): Promise<void> {
    try {
      const given = typeof this.source === 'function' ? await this.source() : this.source
      if (given !== this.given) this.take(given)
      this.problem = undefined
    } catch (error) {
      if (!this.given) throw error
      this.problem = toError(error).message
    }
  }

  /** Call this before running a flow, so that old code never runs after the new code has failed to load. */
  async refreshOrThrow(): Promise<void> {
    await this.refresh()
    if (this.problem !== undefined) throw new PackflowError('FLOWS_NOT_LOADED', this.problem)
  }

  get names(): string[] {
    return [...new Set(this.flows.map(({ name }) => name))]
  }

  get isEmpty(): boolean {
    return this.flows.length === 0
  }

  has(flowName: string): boolean {
    return this.named(flowName).length > 0
  }

  /** Every flow with no id is called "Flow", so this picks the one that has the most of these nodes. */
  find(flowName: string, nodeIds: Iterable<string>): KnownFlow | undefined {
    const wanted = new Set(nodeIds)
    const fitOf = ({ json }: KnownFlow): number => {
      const shared = nodeIdsOf(json).filter((id) => wanted.has(id)).length
      return shared + shared / nodeIdsOf(json).length
    }
    return this.named(flowName).sort((first, second) => fitOf(second) - fitOf(first))[0]
  }

  private take(given: FlowList): void {
    checkOptions(
      'The function that gives the studio its flows',
      { result: given ?? null },
      { result: isFlowList },
    )
    const flows = Object.entries(given).map(([name, flow]) => {
      const json = flowToJson(flow)
      return { flow, json, name: Array.isArray(given) ? json.flow.id : name }
    })
    const isSame =
      flows.length === this.flows.length && flows.every(({ flow }, at) => flow === this.flows[at]?.flow)
    if (this.given && !isSame) this.reloadedAt = Date.now()
    this.flows = flows
    this.given = given
  }

  private named(flowName: string): KnownFlow[] {
    const byName = this.flows.filter(({ name }) => name === flowName)
    return byName.length > 0 ? byName : this.flows.filter(({ json }) => json.flow.id === flowName)
  }
}

export function planOfKnown({ flow }: KnownFlow): Plan {
  return planOf(flow as Parameters<typeof planOf>[0])
}

export function nodeIdsOf({ nodes, groups }: FlowJson): string[] {
  return [...nodes, ...groups].map(({ id }) => id)
}
