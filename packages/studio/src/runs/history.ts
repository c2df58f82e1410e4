import type { Origin } from '@packflow/backpack/internal'

/** After a run's first event, its Backpack holds the input. */
export const INPUT_SEQ = 1

/** A value whole, or all that the events say of it. */
export type Content = { value: unknown } | { summary: string }

/** One change to a key. */
export interface Change {
  readonly key: string
  /** The number of the event after which it holds. */
  readonly seq: number
  readonly stepId?: string | undefined
  /** Absent where the key was removed. */
  readonly version?: Version | undefined
}

export interface Version {
  readonly origin: Origin
  readonly stepId?: string | undefined
  read(): Content
}

/** Every value that a run's Backpack has held. */
export class History {
  private readonly byKey = new Map<string, Change[]>()
  private readonly byStep = new Map<string, Change[]>()

  add(change: Change): void {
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
    return this.changesOf(key).findLast(({ version }) => version?.origin.version === number)?.version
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

function append(lists: Map<string, Change[]>, name: string, change: Change): void {
  if (!lists.get(name)?.push(change)) lists.set(name, [change])
}
