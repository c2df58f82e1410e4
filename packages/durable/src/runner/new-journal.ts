import { bindingOf, INPUT, openStore } from '@packflow/backpack/internal'
import { type AnyRecord, PackflowError } from '@packflow/base'
import { copyValue } from '@packflow/base/internal'
import type { Plan } from '@packflow/core/internal'
import { describePlan } from '../graph/stored-graph'
import type { SecretMask } from '../heap/secret-mask'
import { framesBelow } from '../journal/frame'
import { JournalReader } from '../journal/journal-reader'
import { JournalWriter } from '../journal/journal-writer'
import type { JournalEntry } from '../store/run-store'
import type { StoredStep } from './find-step'
import { reading } from './read-journal'

/** The records that set `values` in the run that `reader` has read, credited to the run's input. */
function recordValues(
  reader: JournalReader,
  values: Readonly<AnyRecord>,
  prepare?: (journal: JournalWriter) => void,
): JournalEntry {
  const ledger = reader.commits.build()
  const journal = new JournalWriter(reader, ledger.values)
  prepare?.(journal)
  ledger.onCommit = (entry, author) => journal.commit(entry, author)
  // As `invoke` does, the run gets a copy. So only what `deepFreeze` has frozen is frozen in it.
  for (const [key, value] of Object.entries(copyValue(values))) ledger.pack(key, value, INPUT)
  return { state: JSON.stringify(journal.records), events: '' }
}

/**
 * The first entry of a run. Without a plan it has no graph, and the run takes that of the first flow to resume it.
 */
export function firstEntry(input: unknown, plan: Plan | undefined, secrets: SecretMask): JournalEntry {
  if (bindingOf(input)?.ledger.permissions.size) {
    const message =
      'A durable run stores only the values of a Backpack. Give the nodes their permissions with the `permissions` option.'
    throw new PackflowError('INVALID_STORE', message)
  }
  return recordValues(
    new JournalReader(secrets, { history: false }),
    { ...openStore(input).memory },
    (journal) => {
      if (plan) journal.add(['graph', describePlan(plan).graph])
    },
  )
}

/** The entry that, added to `entries`, sets `values` for the step `start`, or for whatever comes next. */
export function settingEntry(
  runId: string,
  entries: readonly JournalEntry[],
  values: Readonly<AnyRecord>,
  secrets: SecretMask,
  start?: StoredStep,
): JournalEntry {
  const reader = new JournalReader(secrets, { history: false })
  const ledger = reading(runId, () => {
    for (const entry of entries) reader.read(entry)
    return reader.commits.build()
  })
  // If a next step would read a key from its local store, the key must be changed there to have any effect.
  const next = framesBelow(reader.root).filter(({ state, stepId }) =>
    start ? state === 'live' && stepId === start.id : state === 'live' || state === 'joining',
  )
  const settings = Object.entries(values).map(([key, value]) => {
    const holders = next.filter(
      ({ own, inherited }) => own?.has(key) || Object.hasOwn(reader.heap.live(inherited) ?? {}, key),
    )
    return { key, value, holders }
  })
  const globals = settings
    .filter(({ key, holders }) => holders.length === 0 || (!start && ledger.current.has(key)))
    .map(({ key, value }) => [key, value])
  return recordValues(reader, Object.fromEntries(globals), (journal) => {
    for (const { key, value, holders } of settings) {
      for (const { id } of holders)
        journal.add(['l', id, { set: [[key, journal.heap.write(copyValue(value), undefined, key)]] }])
    }
  })
}
