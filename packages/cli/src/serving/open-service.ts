import { Runner } from '@packflow/durable'
import type { Caller, HandlerOptions } from '@packflow/server'
import { readSecrets } from '../input/read-input'
import { readParams } from '../input/read-params'
import { readSpending } from '../input/read-spending'
import { hideSecrets } from '../output/hide-secrets'
import { printNote } from '../output/print'
import { warnOfTrouble } from '../output/warn-of-trouble'
import { watchWorker } from '../output/watch-run'
import { messageOf } from '../process/command-error'
import { beforeExit, closeOnInterrupt } from '../process/lifetime'
import { openStore } from '../runs/open-store'
import { findStoreAddress } from '../runs/store-address'
import { loadServedFlows } from './load-served-flows'
import { DEFAULT_STORE, type ServingOptions } from './serving-options'

interface Service {
  served: Pick<
    HandlerOptions,
    'runner' | 'flows' | 'secrets' | 'budget' | 'prices' | 'allowChanges' | 'onError'
  >
  /** The command knows one user, who is the same for `serve` and `mcp`. */
  caller: Pick<Caller, 'owner' | 'params'>
  /** Takes up the runs that were cut off or are due, until a signal has stopped the service. */
  work(): Promise<void>
}

export async function openService(files: string[], options: ServingOptions): Promise<Service> {
  const { leaseMs, allowChanges } = options
  const db = findStoreAddress(options) ?? DEFAULT_STORE
  const secrets = await readSecrets(options)
  const params = await readParams(options)
  const spending = await readSpending(options, { isNewRun: true })
  const flows = await loadServedFlows(files, db, options)
  const { store } = await openStore({ db }, { create: true })
  const runner = new Runner({ store, leaseMs, eventStreamer: watchWorker(options) })
  beforeExit(() => runner.stop({ now: true }))

  // A node's failure has been shown with the end of its run.
  const onError = (error: unknown): void => {
    if (!('nodeId' in Object(error))) printNote(`error: ${hideSecrets(messageOf(error))}`)
  }
  const stored = Object.entries(flows).map(([name, { flow, flowName = name }]) => [flowName, flow])
  return {
    served: { runner, flows, ...spending, secrets, allowChanges, onError },
    caller: { owner: 'local', params },
    async work() {
      const closed = closeOnInterrupt(({ now }) => {
        if (!now)
          printNote('Stopping once the steps under way have ended. Press Ctrl-C again to abort those.')
        return runner.stop({ now })
      })
      await runner.work(Object.fromEntries(stored), { secrets, allowChanges, onError: warnOfTrouble() })
      await closed
    },
  }
}
