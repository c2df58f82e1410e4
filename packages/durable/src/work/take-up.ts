import type { PackflowError } from '@packflow/base'
import type { FlowSet } from '../runner/flow-set'
import { loadRun, RunConflictError } from '../runner/run-detail'
import type { HostedEnd, HostOptions, RunHost } from '../runner/run-host'
import { optionsFor } from '../runner/run-params'
import type { RecoverOptions } from '../runner/runner-options'
import { needsProcess } from '../runner/waiting'

/** Drives a run that was listed as due. Returns nothing if another process has got there first. */
export async function takeUp(
  host: RunHost,
  runId: string,
  flows: FlowSet,
  options: RecoverOptions & Pick<HostOptions, 'drain'>,
): Promise<HostedEnd | undefined> {
  try {
    const run = await loadRun(host.store, runId)
    if (!needsProcess(run)) return undefined
    const plan = await flows.planFor(host.store, run)
    return await host.drive(plan, runId, {
      ...options,
      ...(await optionsFor(run, options)),
      isRecovery: true,
    })
  } catch (error) {
    if (error instanceof RunConflictError || (error as PackflowError).code === 'RUN_NOT_FOUND')
      return undefined
    throw error
  }
}
