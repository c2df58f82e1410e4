import { type AnyRecord, isEqual, PackflowError } from '@packflow/base'
import { copyValue } from '@packflow/base/internal'
import { type BackpackNode, type Node, NonRetryableError } from '@packflow/core'
import type { CallReceipt } from '@packflow/core/internal'
import { createDetachedSelf, type PlanNode, staticParams, toError } from '@packflow/core/internal'
import {
  findLostClass,
  loadRun,
  optionsFor,
  type PackedValue,
  packValue,
  SecretMask,
  unpackValue,
} from '@packflow/durable/internal'
import { Redactor, Secrets, warn } from '@packflow/telemetry/internal'
import { unknownFlowError } from '../worker/served-flows'
import type { WorkerParts } from '../worker/worker-parts'
import type { RemoteCall } from './exec-job'
import { differences, type ExecContext, type ExecInput, type ExecOutcome, type ExecRequest } from './exec-job'

type Events = NonNullable<ExecOutcome['events']>

/** What a remote exec cannot do, because its visit is on the run's own worker. */
const REFUSALS = {
  inputs: 'read this.inputs of a batch. Put what it needs into each item, in prep.',
  backpack: 'reach the Backpack. Read it in prep, and write it in post.',
  trigger: 'trigger an action. Only post can trigger.',
}

/** What this worker brings to a remote call. */
export interface ExecSetting {
  node: PlanNode
  /** All the nodes of its flow. */
  nodes: readonly PlanNode[]
  secrets: SecretMask
  context: object | undefined
}

/** Rejects if this worker cannot serve the call, which another may be able to. */
export async function settingFor(
  { flowName, nodeId, runId }: ExecRequest,
  { flows, settings, store }: WorkerParts,
): Promise<ExecSetting> {
  const flow = flows.get(flowName)
  if (!flow) throw unknownFlowError(flowName, flows)
  const node = flow.nodes.find(({ id }) => id === nodeId)
  if (!node) {
    const message = `The flow "${flowName}" has no node "${nodeId}" on the worker that got its exec. Give every worker the same flows.`
    throw new PackflowError('UNKNOWN_NODE', message)
  }
  const isPerRun = typeof settings.secrets === 'function' || typeof settings.context === 'function'
  const { secrets, context } = isPerRun ? await optionsFor(await loadRun(store, runId), settings) : settings
  return { node, nodes: flow.nodes, secrets: flow.maskOf(secrets as AnyRecord | undefined), context }
}

/** Makes one attempt on this worker's own copy of the node. Whatever goes wrong is in the outcome. */
export async function performExec(
  request: ExecRequest,
  setting: ExecSetting,
  signal: AbortSignal,
): Promise<PackedValue> {
  const { nodeId } = request
  try {
    return packValue(await attempt(request, setting, signal), setting.secrets, nodeId)
  } catch (thrown) {
    const { message, code } = toError(thrown) as PackflowError
    const problem = `The remote exec of "${nodeId}" cannot exchange a value with its run. ${message}`
    return packFailure(new NonRetryableError(problem, { code }))
  }
}

/** For an error of ours, which holds no secret. */
export function packFailure(error: Error): PackedValue {
  return packValue({ ending: failure(error) } satisfies ExecOutcome, new SecretMask(), 'error')
}

function failure(error: Error): ExecOutcome['ending'] {
  return { error, isRetryable: !(error instanceof NonRetryableError) }
}

async function attempt(
  request: ExecRequest,
  { node, nodes, secrets, context }: ExecSetting,
  signal: AbortSignal,
): Promise<ExecOutcome> {
  const unpack = (): ExecInput & ExecContext => ({
    ...(unpackValue(request.input, secrets) as ExecInput),
    ...(unpackValue(request.context, secrets) as ExecContext),
  })
  const given = unpack()
  const events: Events = []
  const calls: RemoteCall[] = []
  const { idempotencyKey, curRetry } = request
  const params = { ...staticParams(node), ...given.params }
  const refuse = (what: keyof typeof REFUSALS): never => {
    const message = `Node "${node.id}" is remote, so its exec cannot ${REFUSALS[what]}`
    throw new NonRetryableError(message, { code: 'NOT_AVAILABLE_REMOTELY' })
  }
  const self = createDetachedSelf(node, {
    signal,
    idempotencyKey,
    curRetry,
    params,
    context,
    inputs: () => given.inputs ?? refuse('inputs'),
    // The payload is copied as it is now, with a placeholder for whatever the codec cannot encode.
    emit: (type, payload) => events.push([type, new Redactor(new Secrets(), new Set()).show(payload)]),
    warn: (code, problem) => warn(code, `Node "${node.id}" ${problem}`, undefined),
    refuse,
    async call({ kind, name, request, isValid }, proceed) {
      const receipt: CallReceipt = {}
      const made: RemoteCall = { kind, name, request: copyValue(request), usage: undefined }
      const next = calls.push(made)
      const result = await proceed(receipt).finally(() => Object.assign(made, { usage: receipt.usage }))
      // As on the run's own worker, a tool that has called a model is not reused as a whole.
      const isSelfContained = kind === 'model' || calls.slice(next).every((call) => call.kind !== 'model')
      if (isSelfContained && (!isValid || (await isValid(result)))) made.kept = [copyValue(result)]
      return result
    },
  })
  const before = { ...Object.assign(self, given.fields) }

  let ending: ExecOutcome['ending']
  try {
    const { input } = given
    const { needsBackpack } = node.definition
    ending = {
      result: await (needsBackpack ? (self as BackpackNode)._exec(input) : (self as Node).exec(input)),
    }
  } catch (thrown) {
    ending = failure(toError(thrown))
  }
  // An input that is changed and then returned is the usual way to enrich an item, and loses nothing.
  const isReturned = 'result' in ending && ending.result === given.input
  const sent = unpack()
  const hasLostChanges =
    !isEqual(given.fields, sent.fields) || (!isReturned && !isEqual(given.input, sent.input))
  const lostClass = 'error' in ending ? findLostClass(ending.error, nodes) : undefined
  return { ending, fields: differences(self, before), events, calls, hasLostChanges, lostClass }
}
