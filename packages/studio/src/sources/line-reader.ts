import { type FileHandle, open, stat } from 'node:fs/promises'

export interface LineHandler {
  /** Gets a line as UTF-8. If the line has not ended, return false to get it again when it has grown. */
  take(bytes: Uint8Array, number: number, isEnded: boolean): boolean
  /** The file has been replaced or cut short, and is read again from its start. */
  restart(): void
}

const CHUNK_SIZE = 1 << 20
/** Enough to hold the first event's random id. */
const HEAD_SIZE = 128
const LINE_BREAK = 0x0a

/** Reads the lines that a file has gained since the last time, in UTF-8 or in UTF-16 with its mark. */
export class LineReader {
  private position = 0
  private lineNumber = 1
  private head: Buffer = Buffer.alloc(0)
  private unended: Buffer[] = []
  private utf16: InstanceType<typeof TextDecoder> | undefined

  constructor(private readonly path: string) {}

  async read(handler: LineHandler): Promise<void> {
    const stats = await stat(this.path)
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? 'it is a folder.' : 'it is not a regular file.')
    const file = await open(this.path)
    try {
      const head = await readAt(file, 0, HEAD_SIZE)
      if (stats.size < this.position || !this.head.equals(head.subarray(0, this.head.length))) {
        Object.assign(this, { position: 0, lineNumber: 1, unended: [] })
        handler.restart()
      }
      this.head = head
      if (this.position === 0) this.utf16 = utf16DecoderFor(head)
      if (this.position < stats.size) await this.readTo(stats.size, file, handler)
    } finally {
      await file.close()
    }
  }

  private async readTo(size: number, file: FileHandle, handler: LineHandler): Promise<void> {
    while (this.position < size) {
      const chunk = await readAt(file, this.position, Math.min(CHUNK_SIZE, size - this.position))
      if (chunk.length === 0) break
      this.position += chunk.length
      this.split(this.utf16 ? Buffer.from(this.utf16.decode(chunk, { stream: true })) : chunk, handler)
    }
    if (handler.take(Buffer.concat(this.unended), this.lineNumber, false)) this.unended = []
  }

  private split(chunk: Buffer, handler: LineHandler): void {
    let start = 0
    for (let end = chunk.indexOf(LINE_BREAK); end >= 0; end = chunk.indexOf(LINE_BREAK, start)) {
      handler.take(Buffer.concat([...this.unended, chunk.subarray(start, end)]), this.lineNumber++, true)
      this.unended = []
      start = end + 1
    }
    this.unended.push(chunk.subarray(start))
  }
}

async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position)
  return buffer.subarray(0, bytesRead)
}

/** Windows PowerShell writes UTF-16 when output is redirected to a file. */
function utf16DecoderFor([first, second]: Buffer): InstanceType<typeof TextDecoder> | undefined {
  if (first === 0xff && second === 0xfe) return new TextDecoder('utf-16le')
  return first === 0xfe && second === 0xff ? new TextDecoder('utf-16be') : undefined
}
