import type { Actor } from '@packflow/backpack/internal'
import type { EventStreamer } from '@packflow/telemetry'
import type { EmittedType } from '../engine/driver'
import { EMITTABLE, emitFrom } from '../engine/emit-from'
import type { Work } from '../engine/work'

/**
 * Returns the streamer nearest to a visit. An event that is emitted on it counts as the visit's own: it gets
 * the run's ids, the run's secrets are redacted, and it reaches all of the run's streamers.
 */
export function streamerOf(work: Work): EventStreamer | undefined {
  const { plan, run } = work.visit
  const streamer =
    plan.streamers.at(-1) ?? run.options.eventStreamer ?? (run.access as Actor).ledger.eventStreamer
  const emit = (first: string | { type: string; payload: object }, payload: object): void =>
    typeof first === 'string'
      ? emitAnyType(work, first, payload)
      : emitAnyType(work, first.type, first.payload)
  return (
    streamer &&
    new Proxy(streamer, {
      get(target, name) {
        const member = Reflect.get(target, name)
        return name === 'emit' ? emit : typeof member === 'function' ? member.bind(target) : member
      },
    })
  )
}

/**
 * Sends an event, as `custom` if nodes may not emit its type. Only the engine may send life-cycle events,
 * because the studio and stored runs rely on them.
 */
export function emitAnyType(work: Work, type: string, payload: object): void {
  if (work.stop) return
  const isOwn = EMITTABLE.includes(type as EmittedType)
  if (!isOwn)
    work.visit.warn(
      'UNKNOWN_EVENT_TYPE',
      `cannot emit "${type}", so it was sent as a "custom" event. Write that type.`,
    )
  emitFrom(work, isOwn ? (type as EmittedType) : 'custom', isOwn ? payload : { type, ...payload })
}
