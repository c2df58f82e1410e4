import type { Runnable } from '@packflow/core/internal'
import { type FlowJson, flowToJson } from '@packflow/core/internal'

export interface KnownFlow {
  flow: Runnable
  json: FlowJson
}

/** The flows whose code the studio was given. */
export class KnownFlows {
  private readonly flows: (KnownFlow & { name: string })[]

  constructor(flows: readonly Runnable[] | Readonly<Record<string, Runnable>>) {
    this.flows = Object.entries(flows).map(([name, flow]) => {
      const json = flowToJson(flow)
      return { flow, json, name: Array.isArray(flows) ? json.flow.id : name }
    })
  }

  get isEmpty(): boolean {
    return this.flows.length === 0
  }

  has(flowName: string): boolean {
    return this.named(flowName).length > 0
  }

  /** Flows with no id of their own are all called "Flow", so the one with most of these nodes is taken. */
  find(flowName: string, nodeIds: Iterable<string>): KnownFlow | undefined {
    const wanted = new Set(nodeIds)
    const fitOf = ({ json }: KnownFlow): number => {
      const shared = nodeIdsOf(json).filter((id) => wanted.has(id)).length
      return shared + shared / nodeIdsOf(json).length
    }
    return this.named(flowName).sort((first, second) => fitOf(second) - fitOf(first))[0]
  }

  private named(flowName: string): KnownFlow[] {
    const byName = this.flows.filter(({ name }) => name === flowName)
    return byName.length > 0 ? byName : this.flows.filter(({ json }) => json.flow.id === flowName)
  }
}

export function nodeIdsOf({ nodes, groups }: FlowJson): string[] {
  return [...nodes, ...groups].map(({ id }) => id)
}
