import { type AnyRecord, isPlainObject } from '@packflow/base'
import type { Work } from './work'

export const EMITTABLE = ['stream_chunk', 'tool_call', 'custom'] as const

/** Sends an event of a node's own. A batch item's chunks name it, since items may stream at once. */
export function emitFrom({ visit, item }: Work, type: (typeof EMITTABLE)[number], payload: object): void {
  const isItemChunk = type === 'stream_chunk' && item !== undefined && isPlainObject(payload)
  visit.observer?.notice(type, isItemChunk ? { item, ...payload } : (payload as AnyRecord))
}
