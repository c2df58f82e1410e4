const TAIL_LENGTH = 4

/** Up to this many texts, searching for each is faster than looking up each position. */
const FEW = 64

/** A set of texts that can be searched for all at once, at a cost that does not grow with their number. */
export class TextIndex {
  private readonly texts = new Set<string>()
  /** Indexed by their last characters, because API keys from one provider all start alike. */
  private readonly byTail = new Map<string, string[]>()
  /** The first few texts, and any that is too short to be indexed by its last characters. */
  private readonly unindexed: string[] = []

  private readonly byFirst = new Map<string, string[]>()
  private maxLength = 0

  get size(): number {
    return this.texts.size
  }

  has(text: string): boolean {
    return this.texts.has(text)
  }

  add(text: string): void {
    if (this.texts.has(text)) return
    this.texts.add(text)
    this.maxLength = Math.max(this.maxLength, text.length)
    if (!this.byFirst.get(text.charAt(0))?.push(text)) this.byFirst.set(text.charAt(0), [text])
    const tail = text.slice(-TAIL_LENGTH)
    if (this.size <= FEW || text.length < TAIL_LENGTH) this.unindexed.push(text)
    else if (!this.byTail.get(tail)?.push(text)) this.byTail.set(tail, [text])
  }

  /** The length of the longest suffix of `haystack` that is also the start of one of the texts. */
  openLength(haystack: string): number {
    for (let start = Math.max(0, haystack.length - this.maxLength + 1); start < haystack.length; start++) {
      const end = haystack.slice(start)
      if (this.byFirst.get(end.charAt(0))?.some((text) => text.startsWith(end))) return end.length
    }
    return 0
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
