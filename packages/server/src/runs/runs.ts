import { PackflowError } from '@packflow/core'
import { ServedFlows } from '../flows/served-flow'
import type { Caller, HandlerOptions, ServeOptions } from '../options'
import { OwnRuns } from './own-runs'
import { ownerPrefix } from './run-ids'

/** What all callers of one server share. */
export class Runs {
  readonly flows: ServedFlows

  constructor(readonly options: ServeOptions & Partial<HandlerOptions>) {
    this.flows = new ServedFlows(options.flows)
    for (const name of ['context', 'secrets', 'allowChanges'] as const) this.assertUsable(name, options[name])
  }

  async of(caller: Caller): Promise<OwnRuns> {
    this.assertUsable('context', caller.context)
    return new OwnRuns(this, caller, await ownerPrefix(caller.owner))
  }

  report(error: unknown, runId?: string): void {
    const log = (problem: unknown): void =>
      console.error(`packflow: ${runId ? `run ${runId}` : 'a request'} failed:`, problem)
    const { onError = log } = this.options
    ;(async () => onError(error, { runId }))().catch(log)
  }

  private assertUsable(name: string, value: unknown): void {
    if (value === undefined || !this.options.client) return
    const message = `With a "client", runs are only queued, so "${name}" cannot reach them. Give it to createWorker.`
    throw new PackflowError('INVALID_OPTION', message)
  }
}
