import type { DrivenVisit } from './driver'

/*
 * A node can start another run and pass it nothing of its own. Only the async context then links the two runs.
 * On Node 20 that context slows every promise in the process, so only a run with a budget or prices uses it.
 */

interface Storage {
  run(visit: DrivenVisit, phase: () => unknown): unknown
  getStore(): DrivenVisit | undefined
}

interface Platform {
  AsyncLocalStorage?: new () => Storage
  process?: { getBuiltinModule?(name: string): Platform | undefined }
}

let storage: Storage | undefined

/** Runs a phase, so that `currentVisit` returns `visit` in all that the phase starts. A browser just runs it. */
export function runAs(visit: DrivenVisit, phase: () => unknown): unknown {
  if (!storage) {
    const platform = globalThis as Platform
    const { AsyncLocalStorage } = platform.process?.getBuiltinModule?.('node:async_hooks') ?? platform
    storage = AsyncLocalStorage && new AsyncLocalStorage()
  }
  return storage ? storage.run(visit, phase) : phase()
}

export function currentVisit(): DrivenVisit | undefined {
  return storage?.getStore()
}
