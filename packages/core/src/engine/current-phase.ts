import type { DrivenVisit } from './driver'

/*
 * A node can start another run and pass it nothing of its own. Only the async context then links the two runs.
 * On Node 20 that context slows every promise in the process, so only a run with a budget or prices uses it, and only
 * while one of its phases is running.
 */

/** A phase of a node. It lets go of its visit when it ends, so that what it has started keeps no run alive. */
export interface RunningPhase {
  visit: DrivenVisit | undefined
}

interface Storage {
  run(phase: RunningPhase, call: () => unknown): unknown
  getStore(): RunningPhase | undefined
  disable(): void
}

interface Platform {
  AsyncLocalStorage?: new () => Storage
  process?: { getBuiltinModule?(name: string): Platform | undefined }
}

let storage: Storage | undefined
let runningCount = 0

/** Calls a phase, so that `currentPhase` finds it in all that it starts. A browser just calls it. */
export function runAs(visit: DrivenVisit, call: () => unknown): unknown {
  if (!storage) {
    const platform = globalThis as Platform
    const { AsyncLocalStorage } = platform.process?.getBuiltinModule?.('node:async_hooks') ?? platform
    storage = AsyncLocalStorage && new AsyncLocalStorage()
  }
  if (!storage) return call()
  const phase: RunningPhase = { visit }
  const end = (): void => {
    phase.visit = undefined
    if (--runningCount === 0) switchOff()
  }
  runningCount++
  let result: unknown
  try {
    result = storage.run(phase, call)
    return result
  } finally {
    // Another kind of thenable may start its work anew for each `then`.
    if (result instanceof Promise && result.constructor === Promise) result.then(end, end)
    else end()
  }
}

export function currentPhase(): RunningPhase | undefined {
  return storage?.getStore()
}

function switchOff(): void {
  try {
    storage?.disable()
  } catch {
    // workerd refuses this, and has no need of it.
  }
}
