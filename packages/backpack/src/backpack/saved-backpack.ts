import { CodecError, PackflowError } from '@packflow/base'
import { copyValue, Decoder, Encoder, type Json, Shadows } from '@packflow/base/internal'
import type { CommitHeader } from '../ledger/history'
import { type BackpackOptions, Ledger } from '../ledger/ledger'
import { ancestry, type Origin, toLineage } from '../ledger/lineage'
import { type ItemMetadata, State, type Version } from '../ledger/state'
import { copyPermissions, type Permissions } from '../permissions/permissions'

const FORMAT = 'packflow.backpack'
const FORMAT_VERSION = 1

/** What `toJSON` returns. Only these two fields are public; `Backpack.fromJSON` reads the rest. */
export interface SavedBackpack {
  format: typeof FORMAT
  version: number
}

/** The index of the commit that led to the state, or else the indexes of its versions. */
type SavedState = number | number[]

interface Format1 extends SavedBackpack {
  /** null is Infinity. */
  maxHistorySize: number | null
  strictMode: boolean
  /** The codec's table of the objects and long texts that several values hold. */
  shared: Json[]
  origins: (Omit<Origin, 'from'> & { from: number[] })[]
  versions: { key: string; value: Json; metadata: ItemMetadata; origin: number }[]
  items: number[]
  commitCount: number
  /** Oldest first. */
  commits: { header: CommitHeader; version?: number; previous?: number; before: SavedState }[]
  firstVisits: [nodeId: string, state: SavedState][]
  versionCounts: [key: string, count: number][]
  quarantined: { version: number; reason: string }[]
  permissions: [nodeId: string, permissions: Permissions][]
  accessLogs: [nodeId: string, read: string[], write: string[]][]
}

export function saveLedger(ledger: Ledger): SavedBackpack {
  const { history } = ledger
  const versionIndexes = new Map<Version, number>()
  const commitIndexes = new Map<State, number>()
  const indexOf = (version: Version): number => {
    if (!versionIndexes.has(version)) versionIndexes.set(version, versionIndexes.size)
    return versionIndexes.get(version) as number
  }
  const saveState = (state: State): SavedState =>
    commitIndexes.get(state) ?? Array.from(state.toMap().values(), indexOf)

  const items = Array.from(ledger.current.values(), indexOf)
  const commits = history.entries.toArray().map(({ header, version, previous, before, after }, index) => {
    commitIndexes.set(after, index)
    const saved: Format1['commits'][number] = { header: { ...header }, before: saveState(before) }
    if (version) saved.version = indexOf(version)
    if (previous) saved.previous = indexOf(previous)
    return saved
  })
  const firstVisits: Format1['firstVisits'] = Array.from(history.firstVisits, ([id, state]) => [
    id,
    saveState(state),
  ])
  const quarantined = Array.from(ledger.quarantined.values(), ({ version, reason }) => ({
    version: indexOf(version),
    reason,
  }))

  const origins = [...ancestry(Array.from(versionIndexes.keys(), ({ origin }) => origin))]
  const originIndexes = new Map(origins.map((origin, index) => [origin, index]))
  const originIndex = (origin: Origin): number => originIndexes.get(origin) as number
  const encoder = new Encoder({ references: true, sharesTexts: true })
  const versions = Array.from(versionIndexes.keys(), (version) => {
    const { key, shadow, metadata, origin } = version
    // A current version is saved from its live value, because only live values show which objects keys share.
    const isCurrent = ledger.current.get(key) === version
    const saved = { key, value: null, metadata: { ...metadata }, origin: originIndex(origin) }
    encoder.write(
      saved as unknown as Record<string, Json>,
      'value',
      isCurrent ? ledger.values[key] : shadow,
      [isCurrent ? key : `${key} (in history)`],
    )
    return saved
  })

  const saved: Format1 = {
    format: FORMAT,
    version: FORMAT_VERSION,
    maxHistorySize: Number.isFinite(history.maxSize) ? history.maxSize : null,
    strictMode: ledger.strictMode,
    items,
    versions,
    shared: encoder.shared,
    origins: origins.map((origin) => ({ ...toLineage(origin), from: origin.from.map(originIndex) })),
    commitCount: history.count,
    commits,
    firstVisits,
    versionCounts: [...ledger.versionCounts],
    quarantined,
    permissions: copyValue([...ledger.permissions]),
    accessLogs: Array.from(ledger.accessLogs, ([id, { read, write }]) => [
      id,
      [...read.items],
      [...write.items],
    ]),
  }
  return saved
}

export function loadLedger(input: unknown, options: BackpackOptions): Ledger {
  try {
    // Trimming also drops a byte-order mark.
    const saved = (typeof input === 'string' ? JSON.parse(input.trim()) : input) as Format1 | null
    if (saved?.format !== FORMAT) throw new TypeError(`its "format" is not "${FORMAT}"`)
    if (typeof saved.version !== 'number') throw new TypeError('its "version" is not a number')
    if (saved.version === FORMAT_VERSION) return loadFormat1(saved, options)
    const problem = `This Backpack was saved in format ${saved.version}, and this Packflow reads format ${FORMAT_VERSION}.`
    throw new PackflowError('UNSUPPORTED_FORMAT_VERSION', `${problem} Upgrade Packflow to open it.`)
  } catch (cause) {
    if (cause instanceof CodecError || (cause as PackflowError).code === 'UNSUPPORTED_FORMAT_VERSION')
      throw cause
    const message = `This is not a whole saved Backpack: ${(cause as Error).message}. Pass what backpack.toJSON() returned.`
    throw new PackflowError('INVALID_SNAPSHOT', message, { cause })
  }
}

function at<Item>(table: readonly Item[], index: number): Item {
  if (!Number.isInteger(index) || table[index] === undefined)
    throw new RangeError(`entry ${index} is missing`)
  return table[index]
}

function loadFormat1(saved: Format1, options: BackpackOptions): Ledger {
  const counts = [saved.commitCount, saved.maxHistorySize === null ? 0 : saved.maxHistorySize]
  if (!counts.every(Number.isInteger))
    throw new TypeError('its "commitCount" or "maxHistorySize" is not a whole number')
  if (!saved.commits.every(({ header }) => header.commitId && typeof header.key === 'string'))
    throw new TypeError('a commit is incomplete')
  const maxHistorySize = options.maxHistorySize ?? saved.maxHistorySize ?? Infinity
  const ledger = new Ledger(
    {},
    { ...options, maxHistorySize, strictMode: options.strictMode ?? saved.strictMode },
  )
  const origins = saved.origins.map((origin): Origin => ({ ...origin, from: [] }))
  for (const [index, { from }] of saved.origins.entries())
    at(origins, index).from = from.map((i) => at(origins, i))

  const decoder = new Decoder(saved.shared)
  const frozen = new Shadows()
  const decoded: unknown[] = []
  const versions = saved.versions.map(({ key, value, metadata, origin }): Version => {
    if (typeof key !== 'string' || value === undefined) throw new TypeError('an item has no key or no value')
    decoded.push(decoder.read(value, [key]))
    return {
      key,
      shadow: frozen.take(decoded.at(-1)),
      metadata: {
        ...metadata,
        sourceNamespace: metadata.sourceNamespace,
        tags: Object.freeze([...metadata.tags]),
      },
      origin: at(origins, origin),
    }
  })
  const copies = new Map<object, object>()
  for (const index of saved.items) {
    const version = at(versions, index)
    versions[index] = ledger.adopt(version, copyValue(decoded[index], { copies, instances: true }))
  }

  const states: State[] = []
  const loadState = (state: SavedState): State =>
    Array.isArray(state)
      ? new State(new Map(state.map((i) => [at(versions, i).key, at(versions, i)])))
      : at(states, state)
  for (const commit of saved.commits) {
    const version = commit.version === undefined ? undefined : at(versions, commit.version)
    const previous = commit.previous === undefined ? undefined : at(versions, commit.previous)
    const before = loadState(commit.before)
    const after = before.with(commit.header.key, version)
    states.push(after)
    if (!ledger.history.firstVisits.has(commit.header.nodeId))
      ledger.history.firstVisits.set(commit.header.nodeId, before)
    ledger.history.add({ header: { ...commit.header }, version, previous, before, after })
  }
  ledger.history.count = saved.commitCount
  for (const [id, state] of saved.firstVisits) ledger.history.firstVisits.set(id, loadState(state))
  for (const [key, count] of saved.versionCounts) ledger.versionCounts.set(key, count)
  for (const { version, reason } of saved.quarantined) {
    ledger.quarantined.set(at(versions, version).key, { version: at(versions, version), reason })
  }
  for (const [id, permissions] of saved.permissions)
    ledger.permissions.set(id, copyPermissions(`"${id}"`, permissions))
  for (const [id, read, write] of saved.accessLogs) {
    const log = ledger.accessLogOf(id)
    for (const key of read) log.read.add(key)
    for (const key of write) log.write.add(key)
  }
  return ledger
}
