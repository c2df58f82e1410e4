import { encodeValue, isObject } from '@packflow/base'
import type { Part } from '../heap/format'
import type { JournalReader, StoredCall } from '../journal/journal-reader'

/** Where a call is made: its step, and in a batch its item. */
export function placeOf({ stepId, item }: { stepId: string; item?: number | undefined }): string {
  return `${stepId} ${item}`
}

/** Two requests are the same exactly if their keys are. */
export function keyOf(request: unknown): string {
  return JSON.stringify(encodeValue(request))
}

/**
 * Combines a request's key with what was called. A tool's key also has its node, since two agents may each have
 * their own tool called "search". A model is the same for every node.
 */
export function callKey(
  { kind, name }: Pick<StoredCall, 'kind' | 'name'>,
  nodeId: string,
  requestKey: string,
): string {
  return JSON.stringify([kind, name, kind === 'tool' && nodeId]) + requestKey
}

/** Calls in the order in which they began, of which each can be taken once. */
class Queue {
  private readonly calls: StoredCall[] = []
  private next = 0

  add(call: StoredCall): void {
    this.calls.push(call)
  }

  first(taken: ReadonlySet<string>): StoredCall | undefined {
    while (taken.has(this.calls[this.next]?.id as string)) this.next++
    return this.calls[this.next]
  }
}

/** Finished calls that can be found by their requests, in constant time, and are matched one to one. */
export class EarlierCalls {
  private readonly queues = new Map<string, Queue>()
  /** A request's key is long, so each gets a number, and the queues are named by that. */
  private readonly keyNumbers = new Map<string, number>()

  /** `taken` has the ids of the calls that have been matched already, and gains each new one. */
  constructor(
    private readonly reader: JournalReader,
    calls: Iterable<StoredCall>,
    private readonly taken: Set<string>,
  ) {
    for (const call of [...calls].sort((a, b) => a.order - b.order)) {
      const request = call.result === undefined ? undefined : this.valueOf(call.request)
      if (!isObject(request)) continue
      const nodeId = reader.node(call.node).id
      const key = callKey(call, nodeId, keyOf(request))
      const number = this.keyNumbers.get(key) ?? this.keyNumbers.size
      this.keyNumbers.set(key, number)
      const source = `${call.kind} ${nodeId}`
      for (const name of [`${number} ${placeOf(call)}`, `${number}`, `${source} ${placeOf(call)}`, source]) {
        const queue = this.queues.get(name) ?? new Queue()
        this.queues.set(name, queue)
        queue.add(call)
      }
    }
  }

  /**
   * Takes a call with this `callKey`. It prefers one from the same place, so that equal requests keep their own
   * replies.
   */
  take(key: string, place: string, isAnywhere: boolean): StoredCall | undefined {
    const number = this.keyNumbers.get(key)
    const call = this.first(`${number} ${place}`) ?? (isAnywhere ? this.first(`${number}`) : undefined)
    if (call) this.taken.add(call.id)
    return call
  }

  /** The call that a new one most likely replaces: an unmatched one of the same node, at the same place if there is one. */
  findCounterpart(kind: StoredCall['kind'], nodeId: string, place: string): StoredCall | undefined {
    return this.first(`${kind} ${nodeId} ${place}`) ?? this.first(`${kind} ${nodeId}`)
  }

  /** Undefined if the value needs a secret or a class that this process does not have. */
  valueOf(part: Part | undefined): unknown {
    try {
      return part === undefined ? undefined : this.reader.heap.live(part)
    } catch {
      return undefined
    }
  }

  private first(name: string): StoredCall | undefined {
    return this.queues.get(name)?.first(this.taken)
  }
}
