import { type AnyRecord, isPlainObject } from '@packflow/base'
import type { DrivenWork, EmittedType } from './driver'

export const EMITTABLE: readonly EmittedType[] = ['stream_chunk', 'reasoning_chunk', 'tool_call', 'custom']

/** Sends an event of a node's own. A batch item's chunks name it, since items may stream at once. */
export function emitFrom({ visit, item }: DrivenWork, type: EmittedType, payload: object): void {
  const isItemChunk = type.endsWith('_chunk') && item !== undefined && isPlainObject(payload)
  visit.notice(type, isItemChunk ? { item, ...payload } : (payload as AnyRecord))
}
