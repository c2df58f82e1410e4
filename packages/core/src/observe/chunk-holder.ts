import type { AnyRecord } from '@packflow/base'
import type { Secrets } from '@packflow/telemetry/internal'

type ChunkType = 'stream_chunk' | 'reasoning_chunk'
type Chunk = AnyRecord & { chunk: string }

/**
 * Keeps a secret that spans several chunks out of a visit's events. If a chunk ends with what may be the start
 * of a secret, that end is held back and sent with the next chunk of its stream.
 */
export class ChunkHolder {
  /** By the stream: the type of event, and the batch item. */
  private readonly held = new Map<string, { type: ChunkType; payload: Chunk }>()

  constructor(
    private readonly secrets: Secrets,
    private readonly send: (type: ChunkType, payload: Chunk) => void,
  ) {}

  add(type: ChunkType, payload: Chunk): void {
    const stream = `${type} ${payload.item}`
    let before = this.held.get(stream)?.payload
    this.held.delete(stream)
    if (before && before.attempt !== payload.attempt) {
      this.send(type, before)
      before = undefined
    }
    const text = this.secrets.scrub((before?.chunk ?? '') + payload.chunk)
    const end = text.length - this.secrets.openLength(text)
    if (end < text.length) this.held.set(stream, { type, payload: { ...payload, chunk: text.slice(end) } })
    if (end > 0 || text === '') this.send(type, { ...payload, chunk: text.slice(0, end) })
  }

  /** Sends what is held, because no more will follow it. */
  flush(): void {
    for (const { type, payload } of this.held.values()) this.send(type, payload)
    this.held.clear()
  }
}
