const TAIL_LENGTH = 4

/** Up to this many texts, searching for each is faster than looking up each position. */
const FEW = 64

/** A set of texts that can be searched for all at once, at a cost that does not grow with their number. */
export class TextIndex {
  private readonly texts = new Set<string>()
  /** By their ends, since keys from one provider all start alike. */
  private readonly byTail = new Map<string, string[]>()
  /** The few first, and any that is too short to have a tail. */
  private readonly unindexed: string[] = []

  get size(): number {
    return this.texts.size
  }

  has(text: string): boolean {
    return this.texts.has(text)
  }

  add(text: string): void {
    if (this.texts.has(text)) return
    this.texts.add(text)
    const tail = text.slice(-TAIL_LENGTH)
    if (this.size <= FEW || text.length < TAIL_LENGTH) this.unindexed.push(text)
    else if (!this.byTail.get(tail)?.push(text)) this.byTail.set(tail, [text])
  }

  /** Those that `haystack` holds, longest first. */
  findIn(haystack: string): string[] {
    const found = new Set(this.unindexed.filter((text) => haystack.includes(text)))
    for (let end = TAIL_LENGTH; end <= haystack.length && this.byTail.size > 0; end++) {
      for (const text of this.byTail.get(haystack.slice(end - TAIL_LENGTH, end)) ?? [])
        if (haystack.endsWith(text, end)) found.add(text)
    }
    return [...found].sort((a, b) => b.length - a.length)
  }
}
