import type { PackflowError } from '@packflow/base'
import type { FlowSet } from '../runner/flow-set'
import { countCrashes, loadRun, RunConflictError } from '../runner/run-detail'
import type { HostedEnd, HostOptions, RunHost } from '../runner/run-host'
import { optionsFor } from '../runner/run-params'
import type { RecoverOptions } from '../runner/runner-options'
import { failRun } from '../runner/set-status'
import { needsProcess } from '../runner/waiting'
import type { Probation } from './probation'

interface TakeUpOptions extends RecoverOptions, Pick<HostOptions, 'drain'> {
  /** With this, a run that keeps killing its process is failed, and `report` is told. */
  crashes?: { probation: Probation; report(error: Error): void }
}

/** Drives a run that was listed as due. Returns nothing if another process got there first, or the run must wait. */
export async function takeUp(
  host: RunHost,
  runId: string,
  flows: FlowSet,
  { crashes, ...options }: TakeUpOptions,
): Promise<HostedEnd | undefined> {
  let endProbation: (() => void) | undefined
  try {
    const run = await loadRun(host.store, runId)
    if (!needsProcess(run)) return undefined
    const plan = await flows.planFor(host.store, run)
    if (crashes) {
      const verdict = crashes.probation.verdict(`Run "${runId}"`, countCrashes(run))
      if (verdict && (await failRun(host.store, runId, verdict))) crashes.report(verdict)
      endProbation = verdict ? undefined : crashes.probation.admit('run', runId, countCrashes(run))
      if (!endProbation) return undefined
    }
    return await host.drive(plan, runId, {
      ...options,
      ...(await optionsFor(run, options)),
      isRecovery: true,
      onProgress: endProbation,
    })
  } catch (error) {
    if (error instanceof RunConflictError || (error as PackflowError).code === 'RUN_NOT_FOUND')
      return undefined
    throw error
  } finally {
    endProbation?.()
  }
}
