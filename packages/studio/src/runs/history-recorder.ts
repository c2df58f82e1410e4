import { INPUT, type Origin } from '@packflow/backpack/internal'
import { type AnyRecord, isEqual, isObject } from '@packflow/base'
import type { BackpackEvent } from '@packflow/core'
import { type Content, History, type Version } from './history'
import { LocalValues } from './local-values'

/**
 * Rebuilds a Backpack's history from events. A write's event has only a summary, so the whole value is taken
 * from the next snapshot. A version's sources are the values that its step had read before the write.
 */
export class HistoryRecorder {
  readonly history: History = new History(
    new LocalValues((key, version) => (this.history.find(key, version) ?? this.history.at(key))?.origin),
  )
  /** The versions that no snapshot has shown yet. */
  private readonly unseen = new Map<string, Version>()
  private readonly sources = new Map<string | undefined, Origin[]>()
  private hasState = false

  record(event: BackpackEvent, seq: number): void {
    const { type, payload, stepId } = event
    this.history.locals.record(event)
    switch (type) {
      case 'run_start':
        this.takeInputs(payload.backpackSnapshot, seq)
        break
      case 'node_start':
        this.sources.delete(stepId)
        // The run's start may be missing from a trace, or have left a streamer's buffer.
        if (this.hasState) this.reveal(payload, 'backpackSnapshot', seq)
        else this.takeInputs(payload.backpackSnapshot, seq - 1)
        break
      case 'run_end':
        this.reveal(payload, 'backpackSnapshot', seq)
        break
      case 'error':
        this.reveal(payload, 'backpackStateAtError', seq)
        break
      case 'backpack_unpack': {
        const origin = payload.accessGranted ? this.history.at(payload.key) : undefined
        if (origin?.stepId !== stepId) this.addSource(stepId, origin)
        break
      }
      case 'local_read':
        this.addSource(stepId, this.history.locals.of({ version: 0, localId: payload.id }))
        break
      case 'backpack_pack':
        this.pack(event, seq)
        break
      case 'node_end':
        this.noteRemovals(event, seq)
        break
    }
  }

  private addSource(stepId: string | undefined, version: Version | undefined): void {
    if (version) this.sources.set(stepId, [...(this.sources.get(stepId) ?? []), version.origin])
  }

  private pack({ payload, stepId }: BackpackEvent<'backpack_pack'>, seq: number): void {
    const { key, valueSummary, metadata } = payload
    const from = this.sources.get(stepId) ?? []
    const origin = { key, version: metadata.version, nodeId: metadata.sourceNodeId, from }
    const version = { origin, stepId, read: () => contentOf(valueSummary) }
    this.history.add({ key, seq, stepId, version })
    this.unseen.set(key, version)
  }

  /** A removal has no event of its own: it is a write with no value. */
  private noteRemovals({ payload, stepId = '' }: BackpackEvent<'node_end'>, seq: number): void {
    const packed = new Set(this.history.changesBy(stepId).map(({ key }) => key))
    for (const key of payload.backpackWrites) {
      if (packed.has(key) || !this.history.at(key)) continue
      this.history.add({ key, seq, stepId })
      this.unseen.delete(key)
    }
  }

  private takeInputs(snapshot: Readonly<AnyRecord>, seq: number): void {
    this.hasState = true
    this.reveal({ snapshot }, 'snapshot', seq)
    for (const [key, value] of Object.entries(snapshot)) {
      const held = this.history.at(key)?.read()
      if (held && 'value' in held && isEqual(held.value, value)) continue
      const number = (this.history.versionsOf(key).at(-1)?.origin.version ?? 0) + 1
      const origin = { key, version: number, nodeId: INPUT.identity.id, from: [] }
      this.history.add({ key, seq, version: { origin, read: () => ({ value }) } })
    }
  }

  private reveal(payload: AnyRecord, field: string, seq: number): void {
    // A large snapshot is built only when it is read. Reading it at every step would take quadratic time.
    const isLazy = Object.getOwnPropertyDescriptor(payload, field)?.get !== undefined
    for (const [key, version] of this.unseen) {
      if (isLazy) {
        const summary = version.read
        version.read = () => lookUp(payload[field], key) ?? summary()
        continue
      }
      const content = lookUp(payload[field], key)
      if (content) version.read = () => content
      else this.history.add({ key, seq: seq - 1, stepId: version.stepId })
    }
    this.unseen.clear()
  }
}

function lookUp(snapshot: unknown, key: string): Content | undefined {
  return isObject(snapshot) && Object.hasOwn(snapshot, key)
    ? { value: (snapshot as AnyRecord)[key] }
    : undefined
}

/**
 * The summary of a number, a boolean or a short text is its JSON, so it gives the value. The summary of a
 * list does not, because a set has the same one.
 */
function contentOf(summary: string): Content {
  try {
    const value: unknown = JSON.parse(summary)
    return isObject(value) ? { summary } : { value }
  } catch {
    return { summary }
  }
}
