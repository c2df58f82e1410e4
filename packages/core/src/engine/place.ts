/**
 * An entry in a linked list. Each branch holds one, and a fork inserts its children before that entry. So the
 * list stays in trigger order, whatever order the branches finish in. The engine also lists running work this
 * way, because adding and removing an entry is much cheaper than with a `Set`.
 */
export class Place<Value> {
  private previous: Place<Value> = this
  private next: Place<Value> = this

  constructor(public value: Value | undefined = undefined) {}

  /** Inserts an entry before this one. A list's head is an entry with no value, so on the head this appends. */
  insertBefore(value?: Value): Place<Value> {
    const place = new Place(value)
    place.previous = this.previous
    place.next = this
    this.previous.next = place
    this.previous = place
    return place
  }

  /** Does nothing the second time. */
  remove(): void {
    this.previous.next = this.next
    this.next.previous = this.previous
    this.previous = this
    this.next = this
  }

  /** On the list's head: its first place, if it has any. */
  get first(): Place<Value> | undefined {
    return this.next === this ? undefined : this.next
  }

  /** Call on the list's head. */
  places(): Place<Value>[] {
    const places: Place<Value>[] = []
    for (let place = this.next; place !== this; place = place.next) places.push(place)
    return places
  }

  /** Call on the list's head. */
  values(): Value[] {
    return this.places()
      .map(({ value }) => value)
      .filter((value) => value !== undefined) as Value[]
  }
}
