import { setTimeout } from 'node:timers/promises'
import type { RunStore } from '@packflow/durable'
import { printNote } from '../output/print'

const POLL_MS = 200

/** Waits for the lease of a process that may have crashed. False if that shows a sign of life first. */
export async function waitForLease(store: RunStore, runId: string, signal: AbortSignal): Promise<boolean> {
  let leftMs = Infinity
  while (!signal.aborted) {
    const nowLeftMs = (await store.get(runId))?.leaseLeftMs ?? 0
    if (nowLeftMs === 0) return true
    if (nowLeftMs > leftMs) return false
    if (leftMs === Infinity)
      printNote(
        `Another process holds the run. Waiting up to ${Math.ceil(nowLeftMs / 1000)} s, in case it has crashed.`,
      )
    leftMs = nowLeftMs
    await setTimeout(POLL_MS)
  }
  return false
}
