/** First in, first out, in constant time: `Array.shift` is linear on long arrays. */
export class Queue<Item> {
  private items: (Item | undefined)[] = []
  private head = 0

  get size(): number {
    return this.items.length - this.head
  }

  get first(): Item | undefined {
    return this.items[this.head]
  }

  push(item: Item): void {
    this.items.push(item)
  }

  shift(): Item | undefined {
    if (this.size === 0) return undefined
    const item = this.items[this.head]
    this.items[this.head++] = undefined
    if (this.head > 1024 && this.head > this.size) {
      this.items = this.items.slice(this.head)
      this.head = 0
    }
    return item
  }

  toArray(): Item[] {
    return this.items.slice(this.head) as Item[]
  }
}
