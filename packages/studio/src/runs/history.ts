import type { Origin } from '@packflow/backpack/internal'
import { append } from './append'
import type { LocalValues } from './local-values'

/** After a run's first event, its Backpack holds the input. */
export const INPUT_SEQ = 1

/** The whole value, or its summary if the events have no more. */
export type Content = { value: unknown } | { summary: string }

/** One change to a key. */
export interface Change {
  readonly key: string
  /** The number of the event at which the change took effect. */
  readonly seq: number
  readonly stepId?: string | undefined
  /** Absent where the key was removed. */
  readonly version?: Version | undefined
}

export interface Version {
  readonly origin: Origin
  readonly stepId?: string | undefined
  /** For a local value, the name of its branch. */
  branch?: string | undefined
  read(): Content
}

/** Every value that a run's Backpack has held. */
export class History {
  private readonly byKey = new Map<string, Change[]>()
  private readonly byStep = new Map<string, Change[]>()
  private readonly byVersion = new Map<string, Version>()

  constructor(readonly locals: LocalValues) {}

  add(change: Change): void {
    if (change.version) this.byVersion.set(`${change.version.origin.version} ${change.key}`, change.version)
    append(this.byKey, change.key, change)
    if (change.stepId !== undefined) append(this.byStep, change.stepId, change)
  }

  /** Oldest first. */
  changesOf(key: string): readonly Change[] {
    return this.byKey.get(key) ?? []
  }

  changesBy(stepId: string): readonly Change[] {
    return this.byStep.get(stepId) ?? []
  }

  versionsOf(key: string): Version[] {
    return this.changesOf(key).flatMap(({ version }) => version ?? [])
  }

  find(key: string, number: number): Version | undefined {
    return this.byVersion.get(`${number} ${key}`)
  }

  /** What the key held after that event. */
  at(key: string, seq = Infinity): Version | undefined {
    return this.changesOf(key).findLast((change) => change.seq <= seq)?.version
  }

  stateAt(seq = Infinity): Version[] {
    return Array.from(this.byKey.keys(), (key) => this.at(key, seq)).filter((held) => held !== undefined)
  }

  /** For each key that the step changed, what it held before the first change and after the last. */
  netChangesBy(stepId: string): { key: string; before: Version | undefined; after: Version | undefined }[] {
    const net = new Map<string, { first: Change; last: Change }>()
    for (const last of this.changesBy(stepId))
      net.set(last.key, { first: net.get(last.key)?.first ?? last, last })
    return Array.from(net, ([key, { first, last }]) => ({
      key,
      before: this.at(key, first.seq - 1),
      after: last.version,
    }))
  }
}
