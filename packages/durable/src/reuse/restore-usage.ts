import type { RunUsage } from '@packflow/core'
import { addTo } from '@packflow/core/internal'
import type { JournalReader } from '../journal/journal-reader'

/**
 * What a run has used so far. After a crash, the saved usage may lack calls that the journal has, and the journal
 * lacks the calls that were under way. So each figure is the larger of the two.
 */
export function restoreUsage(
  saved: RunUsage | undefined,
  reader: JournalReader,
  forkId: string | undefined,
): RunUsage | undefined {
  const sums: Record<string, number> = {}
  for (const { kind, fork, from, usage } of reader.calls.values()) {
    if (kind !== 'model' || fork !== forkId) continue
    addTo(sums, from === undefined ? { calls: 1, ...usage } : { reusedCalls: 1 })
  }
  if (!saved && Object.keys(sums).length === 0) return undefined
  for (const [name, amount] of Object.entries(saved ?? {})) sums[name] = Math.max(sums[name] ?? 0, amount)
  return { calls: 0, reusedCalls: 0, inputTokens: 0, outputTokens: 0, ...sums }
}
