import type { HeapKind } from './format'

/** An object as the store has it. */
export interface StoredObject {
  readonly id: number
  readonly kind: HeapKind
  /** Live values, one level deep. Undefined until its first op is written. */
  parts: readonly unknown[] | undefined
  /** The last walk that reached it. */
  pass: number
  /** How the store has it frozen or sealed, if it does. */
  lock?: number
  /** It is deeply frozen, so no write need look into it again. */
  isConstant?: boolean
  /** For a list: the series of its shadow, and the writer's `blindChanges`, when it was last stored. */
  series?: object | undefined
  seenAt?: number
}

export interface StoredText {
  readonly id: number
  /** The text as it is stored, with a marker in place of each secret. */
  readonly masked: string
}

/** The index forgets old texts beyond this size. If one is written again, it is just stored a second time. */
const MAX_REMEMBERED_CHARACTERS = 32_000_000
const MIN_REMEMBERED_TEXTS = 4

/** Knows which live values are already in the store, and under what ids. */
export class HeapIndex {
  readonly objects = new WeakMap<object, StoredObject>()
  nextId = 1
  /** The least recently used first. */
  private readonly texts = new Map<string, StoredText>()
  private characters = 0

  findText(text: string): StoredText | undefined {
    const stored = this.texts.get(text)
    if (stored && this.texts.delete(text)) this.texts.set(text, stored)
    return stored
  }

  addText(text: string, stored: StoredText): void {
    if (!this.texts.has(text)) this.characters += text.length
    this.texts.set(text, stored)
    if (this.characters <= MAX_REMEMBERED_CHARACTERS) return
    for (const oldest of this.texts.keys()) {
      if (this.characters <= MAX_REMEMBERED_CHARACTERS / 2 || this.texts.size <= MIN_REMEMBERED_TEXTS) return
      this.texts.delete(oldest)
      this.characters -= oldest.length
    }
  }
}
