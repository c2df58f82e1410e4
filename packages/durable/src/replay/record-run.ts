import { openStore } from '@packflow/backpack/internal'
import { CodecError, isEqual } from '@packflow/base'
import { copyValue, createId, type Json } from '@packflow/base/internal'
import type { RunOptions } from '@packflow/core'
import {
  assertNode,
  type DrivenVisit,
  type DrivenWork,
  type Runnable,
  runNode,
  runnablePlanOf,
  toError,
} from '@packflow/core/internal'
import { containersIn, storableError } from '../heap/parts'
import { SecretMask } from '../heap/secret-mask'
import { changedFields } from '../session/visit-fields'
import { ExecDriver } from './exec-driver'
import { FIXTURE_FORMAT, FIXTURE_VERSION, type RecordedCall, type ReplayFixture } from './fixture'

class Recorder extends ExecDriver {
  readonly calls: RecordedCall[] = []
  readonly routes: Record<string, string> = {}

  protected async stepIn(work: DrivenWork, input: unknown, proceed: () => unknown): Promise<unknown> {
    const { visit, item } = work
    const call: RecordedCall = {
      stepId: visit.stepId,
      nodeId: visit.plan.id,
      ...(item !== undefined && { item }),
      input: this.store(visit, 'input', input),
    }
    const earlierFields = changedFields(visit)
    const fieldsBefore = copyValue(earlierFields ?? {})
    const containers = containersIn(input === visit.memory ? undefined : input)
    const actor = visit.plan.definition.needsBackpack ? visit.actor : undefined
    const versions = new Map(
      Array.from(actor?.writes.items ?? [], (key) => [key, actor?.ledger.current.get(key)]),
    )
    try {
      const result = await proceed()
      const sharesInput =
        containers.size > 0 &&
        ([...containersIn(result)].some((container) => containers.has(container)) ||
          !isEqual(call.input, this.store(visit, 'input', input)))
      if (sharesInput) call.sharesInput = true
      call.result = this.store(visit, 'result', sharesInput ? [[...containers], result] : result)
      return result
    } catch (thrown) {
      call.error = this.store(visit, 'error', storableError(toError(thrown)))
      throw thrown
    } finally {
      const packed = [...(actor?.writes.items ?? [])]
        .filter((key) => actor?.ledger.current.get(key) !== versions.get(key))
        .map((key) => [key.slice(actor?.scope.length), actor?.ledger.values[key]])
      if (packed.length > 0) call.packed = this.store(visit, 'packed', Object.fromEntries(packed))
      const fields = Object.entries(changedFields(visit, earlierFields) ?? {}).filter(
        ([key, value]) => !Object.hasOwn(fieldsBefore, key) || !isEqual(value, fieldsBefore[key]),
      )
      if (fields.length > 0) call.fields = this.store(visit, 'this', Object.fromEntries(fields))
      if (!work.stop) this.calls.push(call)
    }
  }

  protected routed({ stepId }: DrivenVisit, route: string): void {
    this.routes[stepId] = route
  }

  private store(visit: DrivenVisit, name: string, value: unknown): Json {
    try {
      return this.encode(value)
    } catch (cause) {
      const error = new CodecError('encode', [visit.plan.id, name], (cause as Error).message, { cause })
      visit.run.stop(error)
      throw error
    }
  }
}

/**
 * Runs the flow for real, as `flow.run` would, and gives a fixture of every exec's input and result.
 *
 * @example
 * ```ts
 * import { recordRun, replayRun } from '@packflow/durable'
 * import { Flow, Node } from 'packflow'
 *
 * const flow = new Flow(new Node({ id: 'explain' }))
 * const fixture = JSON.stringify(await recordRun(flow, { topic: 'tides' }))
 * const { memory } = await replayRun(flow, fixture)
 * ```
 */
export async function recordRun(
  flow: Runnable,
  input: object = {},
  options: RunOptions = {},
): Promise<ReplayFixture> {
  assertNode(flow, 'What recordRun is given')
  const recorder = new Recorder(SecretMask.of(runnablePlanOf(flow), options.secrets))
  const { runId = createId() } = options
  const given = recorder.encode({ ...openStore(input).memory })
  await runNode(flow, input, { ...options, runId }, recorder)
  return {
    format: FIXTURE_FORMAT,
    version: FIXTURE_VERSION,
    runId,
    input: given,
    calls: recorder.calls,
    routes: recorder.routes,
  }
}
