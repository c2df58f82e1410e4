import { openStore } from '@packflow/backpack/internal'
import type { EventPayloads } from '@packflow/telemetry'
import type { DrivenRun, Driver, SavedPosition } from '../engine/driver'
import { Run } from '../engine/run'
import type { RunOptions } from '../engine/run-options'
import { observeRun } from '../observe/observe-run'
import type { Plan } from '../plan/plan'
import { warnOfUnusedSettings } from './unused-settings'

/** A run whose driver also decides when it begins and how it has ended. */
export interface OpenedRun {
  readonly run: DrivenRun
  /** Starts history and events, with `run_start`. */
  begin(): void
  /** Walks the flow from `root`. It never settles while all of the run's work is paused. */
  execute(root: SavedPosition): Promise<unknown>
  /** Sends `run_end`. */
  end(status: EventPayloads['run_end']['status'], error?: Error): void
}

export function openRun(plan: Plan, store: object, options: RunOptions, driver: Driver): OpenedRun {
  const run = new Run(plan, openStore(store), options, driver)
  return {
    run,
    begin: () => beginRun(run),
    execute: (root) => run.execute(root),
    end: (status, error) => run.observer?.runEnded(status, error),
  }
}

export function beginRun(run: Run): void {
  run.observer = observeRun(run)
  warnOfUnusedSettings(run)
}
