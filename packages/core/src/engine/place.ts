/**
 * A place in a list that is ordered by the graph, not by timing. A branch holds one, and a fork makes
 * places before it, so results read in trigger order however the branches finish. The engine also lists
 * work under way in these, since joining and leaving one costs a fraction of what a `Set` does.
 */
export class Place<Value> {
  private previous: Place<Value> = this
  private next: Place<Value> = this

  constructor(public value: Value | undefined = undefined) {}

  /** On the list's own head, which is a place with no value, this appends. */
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
