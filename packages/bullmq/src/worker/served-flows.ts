import { resolveNodeId } from '@packflow/backpack/internal'
import { describeType, didYouMean, PackflowError } from '@packflow/base'
import type { Runnable } from '@packflow/core/internal'
import { definitionOf, isNode, type PlanNode, runnablePlanOf } from '@packflow/core/internal'
import { SecretMask } from '@packflow/durable/internal'
import type { WorkerSettings } from './worker-options'

const CHECK_REMOTE = { kind: 'check-remote', text: 'Correct it in the "remote" option.' }

type Secrets = Readonly<Record<string, unknown>> | undefined

export interface ServedFlow {
  name: string
  flow: Runnable
  nodes: readonly PlanNode[]
  /** The full ids of its nodes whose `exec` goes to the queue. */
  remoteIds: ReadonlySet<string>
  /** The mask for a run that has these secrets. */
  maskOf(secrets: Secrets): SecretMask
}

export type ServedFlows = ReadonlyMap<string, ServedFlow>

/** Checks each flow and remote id now, so that a mistake stops the worker's start and fails no run. */
export function serveFlows({ flows, remote, secrets }: WorkerSettings): ServedFlows {
  const unmatched = new Set(remote)
  const served = Object.entries(flows).map(([name, flow]): ServedFlow => {
    if (!isNode(flow) || !definitionOf(flow).graph) {
      const fix = isNode(flow) ? ' Pass new Flow(node).' : ''
      const message = `createWorker: "flows.${name}" must be a flow, but got ${describeType(flow)}.${fix}`
      throw new PackflowError('INVALID_OPTION', message)
    }
    const plan = runnablePlanOf(flow)
    const nodes = plan.nodes.filter(({ parent }) => parent)
    const byId = new Map(nodes.map((node) => [node.id, node]))
    const remoteIds = new Set<string>()
    for (const wanted of remote) {
      const node = byId.get(resolveNodeId(wanted, byId.keys()) ?? wanted)
      if (!node) continue
      assertSendable(node, name)
      remoteIds.add(node.id)
      unmatched.delete(wanted)
    }
    const shared = typeof secrets === 'function' ? undefined : SecretMask.of(plan, secrets)
    return { name, flow, nodes, remoteIds, maskOf: (given) => shared ?? SecretMask.of(plan, given) }
  })
  for (const id of unmatched) {
    const ids = served.flatMap(({ nodes }) => nodes.map(({ ownId }) => ownId))
    const message = `"${id}" is a node of none of the worker's flows.${didYouMean(id, ids)}`
    throw new PackflowError('UNKNOWN_NODE', message, { advice: CHECK_REMOTE })
  }
  return new Map(served.map((flow) => [flow.name, flow]))
}

function assertSendable({ id, inner, definition }: PlanNode, flowName: string): void {
  const problem =
    (inner && 'is a flow. Name the nodes inside it.') ||
    (definition.kind === 'ask' && 'asks a question, and has no exec to send.') ||
    (definition.foreignAction &&
      'is a PocketFlow node, which does its own retries. Extend the Node of "packflow".')
  if (problem) throw new PackflowError('INVALID_OPTION', `The remote "${id}" of "${flowName}" ${problem}`)
}

export function unknownFlowError(flowName: string, flows: ServedFlows): PackflowError {
  const names = [...flows.keys()]
  const hint = didYouMean(flowName, names)
  const advice = hint
    ? undefined
    : { kind: 'serve-flow', text: 'Add it to the "flows" of a worker, then resume the run.' }
  const message = `The worker has no flow "${flowName}", only ${names.map((name) => `"${name}"`).join(', ')}.${hint}`
  return new PackflowError('UNKNOWN_FLOW', message, { advice })
}
