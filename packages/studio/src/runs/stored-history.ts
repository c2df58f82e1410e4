import { bindingOf, type Ledger } from '@packflow/backpack/internal'
import type { Backpack } from '@packflow/core'
import { Redactor } from '@packflow/telemetry/internal'
import { type Change, History } from './history'
import type { RunLog } from './run-log'

/**
 * The history of a stored run, from two sources. The Backpack has every value in full, and a fork's edits.
 * The events say which step made each change and when, and they have the local values.
 */
export function storedHistory(backpack: Backpack, log: RunLog): History {
  const ledger = ledgerOf(backpack)
  const redactor = redactorOf(backpack)
  const history = new History(log.history.locals)
  const matched = new Map<string, number>()
  let seq = 0

  /** Goes on from the key's last match, since both lists are in order. */
  function eventFor(key: string, number: number | undefined): Change | undefined {
    const changes = log.history.changesOf(key)
    for (let index = matched.get(key) ?? 0; index < changes.length; index++) {
      if (changes[index]?.version?.origin.version !== number) continue
      matched.set(key, index + 1)
      return changes[index]
    }
    return undefined
  }

  for (const { header, version } of ledger.history.entries.toArray()) {
    const { key } = header
    const event = eventFor(key, version?.metadata.version)
    const { stepId } = event ?? {}
    // A change with no event was made between two sessions, or is newer than the events read so far.
    seq = event?.seq ?? log.starts.find((start) => start >= seq) ?? log.seq + 1
    const read = () => ({ value: Object.values(redactor.show({ [key]: version?.shadow }))[0] })
    history.add({ key, seq, stepId, version: version && { origin: version.origin, stepId, read } })
  }
  return history
}

/** A redactor for every secret that this Backpack has held, including where one is part of a longer text. */
export function redactorOf(backpack: Backpack): Redactor {
  return new Redactor(ledgerOf(backpack).secrets, new Set())
}

function ledgerOf(backpack: Backpack): Ledger {
  return bindingOf(backpack)?.ledger as Ledger
}
