const NONE: readonly never[] = []
const MAX_LISTED = 8

/** An ordered set that only grows. While it has few items it is a list, which costs far less to make than a `Set`. */
export class SmallSet<Item> {
  private list: readonly Item[] | undefined = NONE
  private set: Set<Item> | undefined = undefined

  get size(): number {
    return this.set ? this.set.size : this.items.length
  }

  /** Later additions leave this array as it is. */
  get items(): readonly Item[] {
    this.list ??= [...(this.set as Set<Item>)]
    return this.list
  }

  has(item: Item): boolean {
    return this.set ? this.set.has(item) : this.items.includes(item)
  }

  /** Returns whether the item is new. */
  add(item: Item): boolean {
    if (this.has(item)) return false
    if (this.size === MAX_LISTED) this.set = new Set(this.list)
    if (this.set?.add(item)) this.list = undefined
    else this.list = this.list === NONE ? [item] : [...this.items, item]
    return true
  }
}
