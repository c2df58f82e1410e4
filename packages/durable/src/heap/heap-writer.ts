import { type AnyRecord, CodecError, encodeValue, isObject } from '@packflow/base'
import { isDeeplyFrozen, type Json, seriesOf } from '@packflow/base/internal'
import { HOLE, MIN_TEXT_LENGTH, type Op, type Part } from './format'
import { HeapIndex, type StoredObject } from './heap-index'
import { Lock, lockOf } from './locks'
import { heapKindOf, partsOf } from './parts'
import type { SecretMask } from './secret-mask'

/** An object whose parts have yet to be compared. `parent` and `key` give its path, for errors. */
interface Task {
  readonly value: object
  readonly stored: StoredObject
  readonly hint: unknown
  readonly parent: Task | undefined
  readonly key: string | number
  /** The value's shadow as it is now, if the write has one. */
  readonly shadow: unknown
}

/** Is shown all that is being stored, so that it can warn of what a resume would not give back. */
export interface HeapInspector {
  /** A text or a number, about to be stored under `key`. `path` works out where it stands. */
  primitive(value: string | number, key: string | number, path: () => string): void
  /** An object that a write has reached. `isNew` is its first time. */
  object(value: object, isNew: boolean, path: () => string): void
}

const MAX_COPY_DEPTH = 50
/** How often a list is searched for a part that has moved up. The limit keeps a comparison linear. */
const MAX_SEARCHES = 4
const MIN_SHARED_PREFIX = 32

/** Writes the ops that bring the stored objects up to date with the live ones. */
export class HeapWriter {
  /** Whether the last write met an object that an earlier one had stored. */
  hasMetStored = false
  inspector: HeapInspector | undefined
  /** How many objects have left a stored value so far. */
  dropCount = 0
  /** Objects that have left a stored value, and that a step may still change. Each has the pass in which it left. */
  private dropped: [value: object, pass: number][] = []
  private tasks: Task[] = []
  private pass = 0
  /** The current write passes over objects that a write has reached in this pass or a later one. */
  private freshFrom = 0
  private isFrozen = false
  private root = ''
  private rootShadow: unknown
  /**
   * Counts the changes that writes with no shadow have stored. After one, no shadow can show that a list has only
   * grown.
   */
  private blindChanges = 0

  constructor(
    private readonly emit: (op: Op) => void,
    private readonly secrets: SecretMask,
    private readonly index = new HeapIndex(),
  ) {}

  /**
   * Stores `value` and all that it holds, and returns the part that stands for it. `hint` is a stored value
   * that it may resemble, such as the one it replaces. `name` starts the path in an error. With the
   * value's current `shadow`, it passes over the old items of a list that has only grown.
   */
  write(value: unknown, hint: unknown, name: string, shadow?: unknown): Part {
    return this.walk(value, hint, name, false, shadow === value ? undefined : shadow)
  }

  /** Like `write`, but it assumes that the objects which are already stored have not changed. */
  writeFrozen(value: unknown, hint: unknown, name: string): Part {
    return this.walk(value, hint, name, true)
  }

  /** Stores `value` again if it has been frozen or sealed since it was stored, which no shadow shows. */
  writeIfLocked(value: unknown, name: string): void {
    if (!isObject(value) || Object.isExtensible(value)) return
    const stored = this.index.objects.get(value)
    if (!stored || stored.lock === lockOf(value)) return
    stored.isConstant = false
    this.write(value, undefined, name)
  }

  /** The last write has replaced `value`. If a step may still hold it, the next `writeDropped` looks at it again. */
  noteDropped(value: unknown, isHeld = true): void {
    const stored = isObject(value) && this.index.objects.get(value)
    if (!stored || stored.pass === this.pass || stored.isConstant) return
    this.dropCount++
    if (isHeld) this.dropped.push([value, this.pass])
  }

  /** Like `noteDropped`, for a value that no write has replaced. So all of it is looked at again. */
  noteRemoved(value: unknown, isHeld = true): void {
    this.pass++
    this.noteDropped(value, isHeld)
  }

  /** Makes the next `writeDropped` look at all of `value`, which may hold objects that were dropped earlier. */
  noteKept(value: unknown): void {
    if (isObject(value) && this.has(value)) this.dropped.push([value, ++this.pass])
  }

  /**
   * Stores the changes to dropped objects. A step can take an object out of one value and then change it, and
   * another stored value may hold that object too.
   */
  writeDropped(): void {
    for (let next = this.dropped.pop(); next; next = this.dropped.pop()) {
      try {
        this.walk(next[0], undefined, 'a removed value', false, undefined, next[1])
      } catch (error) {
        // Usually nothing holds the object any more. If a key does, that key's next write reports the error.
        if (!(error instanceof CodecError)) throw error
      }
    }
  }

  has(value: object): boolean {
    return this.index.objects.has(value)
  }

  /** A number that changes whenever a write reaches `value`. */
  lastWalked(value: object): number {
    return this.index.objects.get(value)?.pass ?? 0
  }

  private walk(
    value: unknown,
    hint: unknown,
    name: string,
    isFrozen: boolean,
    shadow?: unknown,
    freshFrom = this.pass + 1,
  ): Part {
    this.rootShadow = shadow
    this.pass++
    this.freshFrom = freshFrom
    this.hasMetStored = false
    this.isFrozen = isFrozen
    this.root = name
    this.tasks = []
    const part = this.part(value, hint, undefined, '')
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) this.update(task)
    return part
  }

  private part(value: unknown, hint: unknown, parent: Task | undefined, key: string | number): Part {
    if (typeof value === 'string' || typeof value === 'number')
      this.inspector?.primitive(value, parent ? key : this.root, () => this.pathTo(parent, key).join('.'))
    if (typeof value === 'string') return this.text(value, hint)
    if (value === undefined) return []
    if (value === HOLE) return ['hole']
    if (isObject(value)) return [this.reach(value, hint, parent, key).id]
    if (value === null || typeof value === 'boolean' || (Number.isFinite(value) && value !== 0))
      return value as Json
    return this.located(parent, key, () => encodeValue(value))
  }

  private reach(value: object, hint: unknown, parent: Task | undefined, key: string | number): StoredObject {
    let stored = this.index.objects.get(value)
    if (stored && stored.pass !== this.pass) this.hasMetStored = true
    if (stored && (stored.pass >= this.freshFrom || this.isFrozen || stored.isConstant)) return stored
    this.inspector?.object(value, !stored, () => this.pathTo(parent, key).join('.'))
    if (!stored) {
      stored = { id: this.index.nextId++, kind: heapKindOf(value), parts: undefined, pass: 0 }
      this.index.objects.set(value, stored)
    } else if (stored.parts && isDeeplyFrozen(value)) stored.isConstant = true
    stored.pass = this.pass
    this.tasks.push({
      value,
      stored,
      hint,
      parent,
      key,
      shadow: parent ? shadowAt(parent, key) : this.rootShadow,
    })
    return stored
  }

  private text(text: string, hint: unknown): Part {
    if (text.length < MIN_TEXT_LENGTH) return this.secrets.mask(text)
    const known = this.index.findText(text)
    if (known) return [known.id]
    const masked = this.secrets.mask(text)
    const base =
      typeof hint === 'string' && hint.length >= MIN_TEXT_LENGTH ? this.index.findText(hint) : undefined
    const shared = base ? sharedPrefixLength(base.masked, masked) : 0
    const id = this.index.nextId++
    this.emit(
      base && shared >= MIN_SHARED_PREFIX
        ? [id, 't', base.id, shared, masked.slice(shared)]
        : [id, 't', 0, 0, masked],
    )
    this.index.addText(text, { id, masked })
    return [id]
  }

  private update(task: Task): void {
    const { value, stored, hint } = task
    const lock = lockOf(value)
    const hasNewLock = lock !== (stored.lock ?? Lock.NONE)
    if (stored.kind === 'a' && !hasNewLock && this.appendIfGrown(task)) return
    const parts =
      stored.kind === 'l'
        ? this.located(task.parent, task.key, () => partsOf(value, 'l'))
        : partsOf(value, stored.kind)
    if (stored.parts && !hasNewLock && isSameList(stored.parts, parts)) {
      for (let at = 0; at < parts.length; at++) this.keep(task, parts, at)
      return
    }
    if (stored.parts && this.rootShadow === undefined) this.blindChanges++
    const hinted = isObject(hint) ? this.index.objects.get(hint) : undefined
    const base = stored.parts ? stored : hinted?.kind === stored.kind && hinted.parts ? hinted : undefined
    const op: Op = [stored.id, stored.kind, base?.id ?? 0]
    this.addEdits(op, task, parts, base?.parts ?? [])
    for (const old of stored.parts ?? []) this.noteDropped(old)
    stored.parts = parts
    if (hasNewLock) {
      stored.lock = lock
      op.push(['lock', 0, lock])
    }
    this.emit(op)
  }

  /** Stores only the new items of a list whose shadows show that nothing else in it has changed. */
  private appendIfGrown(task: Task): boolean {
    const { value, stored, shadow } = task
    const series = seriesOf(shadow)
    const hasGrown = series !== undefined && series === stored.series && stored.seenAt === this.blindChanges
    stored.series = series
    stored.seenAt = this.blindChanges
    if (!hasGrown) {
      // From now on these parts are added to in place, so they must not be shared with a reader.
      if (series) stored.parts &&= stored.parts.slice()
      return false
    }
    const old = stored.parts as unknown[]
    const added = partsOf((value as unknown[]).slice(old.length), 'a')
    if (added.length === 0) return true
    const op: Op = [stored.id, 'a', stored.id, ['keep', old.length]]
    for (const item of added) op.push(this.part(item, undefined, task, old.push(item) - 1))
    this.emit(op)
    return true
  }

  /** A part that stays where it is may still have changed inside. */
  private keep(task: Task, parts: readonly unknown[], at: number): void {
    const part = parts[at]
    if (isObject(part)) this.reach(part, undefined, task, keyAt(task, parts, at))
  }

  private addEdits(op: Op, task: Task, parts: readonly unknown[], old: readonly unknown[]): void {
    let suffix = 0
    while (
      suffix < parts.length &&
      suffix < old.length &&
      Object.is(parts.at(-1 - suffix), old.at(-1 - suffix))
    )
      suffix++
    const end = parts.length - suffix
    const oldEnd = old.length - suffix
    let from = 0
    let searches = 0
    let last: Json[] | undefined
    const command = (name: string, count: number, firstId?: number): void => {
      if (count === 0) return
      from += count
      if (last?.[0] === name && last === op.at(-1)) (last[1] as number) += count
      else {
        last = firstId === undefined ? [name, count] : [name, count, firstId]
        op.push(last)
      }
    }

    for (let at = 0; at < end; at++) {
      const part = parts[at]
      if (from < oldEnd && !Object.is(part, old[from]) && old.length > 8 && searches++ < MAX_SEARCHES) {
        const found = old.indexOf(part, from)
        if (found > from && found < oldEnd && Object.is(parts[at + 1], old[found + 1]))
          command('skip', found - from)
      }
      if (from < oldEnd && Object.is(part, old[from])) {
        this.keep(task, parts, at)
        command('keep', 1)
        continue
      }
      const firstId = this.index.nextId
      if (from < oldEnd && this.adoptCopy(part, old[from])) {
        command('copy', 1, firstId)
        continue
      }
      op.push(this.part(part, old[from], task, keyAt(task, parts, at)))
      if (from < oldEnd && (at + 1 < end || suffix > 0)) command('skip', 1)
    }
    if (suffix === 0) return
    command('skip', oldEnd - from)
    for (let at = end; at < parts.length; at++) this.keep(task, parts, at)
    command('keep', suffix)
  }

  /**
   * If `value` is a new, equal copy of the stored `original`, gives its objects the ids that a "copy" edit implies.
   */
  private adoptCopy(value: unknown, original: unknown): boolean {
    if (!isObject(value) || !isObject(original)) return false
    const copies = new Map<object, Pick<StoredObject, 'kind' | 'parts'>>()
    if (!this.isFreshCopy(value, original, copies, 0)) return false
    for (const [copy, { kind, parts }] of copies) {
      this.index.objects.set(copy, { id: this.index.nextId++, kind, parts, pass: this.pass })
    }
    return true
  }

  private isFreshCopy(
    value: unknown,
    original: unknown,
    copies: Map<object, Pick<StoredObject, 'kind' | 'parts'>>,
    depth: number,
  ): boolean {
    if (!isObject(value)) return Object.is(value, original)
    const stored = isObject(original) ? this.index.objects.get(original) : undefined
    const old = stored?.parts
    if (!old || depth > MAX_COPY_DEPTH || copies.has(value) || this.index.objects.has(value)) return false
    if (!Object.isExtensible(value)) return false
    // A leaf may be impossible to store. It is left to `update`, which knows the path for the error.
    if (stored.kind !== heapKindOf(value) || (stored.kind === 'l' && !(value instanceof Date))) return false
    const parts = partsOf(value, stored.kind)
    copies.set(value, { kind: stored.kind, parts })
    return (
      parts.length === old.length &&
      parts.every((part, at) => this.isFreshCopy(part, old[at], copies, depth + 1))
    )
  }

  /** Runs `encode`, and puts the value's full path into any `CodecError`. */
  private located<Result>(parent: Task | undefined, key: string | number, encode: () => Result): Result {
    try {
      return encode()
    } catch (error) {
      if (!(error instanceof CodecError)) throw error
      const inner = error.path ? [error.path] : []
      throw new CodecError('encode', [...this.pathTo(parent, key), ...inner], error.problem)
    }
  }

  private pathTo(parent: Task | undefined, key: string | number): (string | number)[] {
    const path = parent ? [key] : []
    for (let task = parent; task?.parent; task = task.parent) path.push(task.key)
    return [...(this.root ? [this.root] : []), ...path.reverse()]
  }
}

function keyAt({ stored: { kind } }: Task, parts: readonly unknown[], at: number): string | number {
  if (kind === 'o' || kind === 'd') return parts[at - (at % 2)] as string
  return kind === 'm' ? at >> 1 : at
}

function shadowAt({ shadow, stored: { kind } }: Task, key: string | number): unknown {
  return isObject(shadow) && kind !== 'm' && kind !== 's' ? (shadow as AnyRecord)[key] : undefined
}

function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) if (!Object.is(a[at], b[at])) return false
  return true
}

function sharedPrefixLength(a: string, b: string): number {
  if (b.startsWith(a)) return a.length
  let length = 0
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++
  return length
}
