import type { Op, Part } from './format'
import { HeapReader } from './heap-reader'
import { HeapWriter } from './heap-writer'
import type { SecretMask } from './secret-mask'

/** One value with its own heap, so that it can be read without the journal. */
export type PackedValue = [value: Part, ...ops: Op[]]

export function packValue(value: unknown, secrets: SecretMask, name: string): PackedValue {
  const ops: Op[] = []
  return [new HeapWriter((op) => ops.push(op), secrets).write(value, undefined, name), ...ops]
}

export function unpackValue([value, ...ops]: PackedValue, secrets: SecretMask): unknown {
  const reader = new HeapReader(secrets)
  for (const op of ops) reader.apply(op)
  reader.finish()
  return reader.live(value)
}
