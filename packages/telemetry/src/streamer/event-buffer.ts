import type { BackpackEvent } from '../events/backpack-event'
import type { Delivery } from './event-filter'

/**
 * A ring buffer of the latest events. It keeps no extra object per event, because long-lived objects are what
 * makes garbage collection slow.
 */
export class EventBuffer {
  private readonly events: BackpackEvent[] = []
  private readonly aliases: (string | undefined)[] = []
  private next = 0

  constructor(private readonly size: number) {}

  add(event: BackpackEvent, alias: string | undefined): void {
    if (this.size === 0) return
    if (this.next === this.size) this.next = 0
    this.events[this.next] = event
    this.aliases[this.next++] = alias
  }

  /** Oldest first. */
  toArray(): Delivery[] {
    const deliveries = this.events.map((event, index) => ({ event, alias: this.aliases[index] }))
    return [...deliveries.slice(this.next), ...deliveries.slice(0, this.next)]
  }
}
