/** Two independent 32-bit hashes of a text that comes in pieces. Stored conversations hold its digests. */
export class TextHash {
  private first = 0x811c9dc5
  private second = 0

  add(text: string): this {
    for (let index = 0; index < text.length; index++) {
      this.first = Math.imul(this.first ^ text.charCodeAt(index), 0x01000193)
      this.second = (Math.imul(this.second ^ (this.second >>> 15), 0x2c1b3c6d) + text.charCodeAt(index)) | 0
    }
    return this
  }

  digest(): string {
    return `${(this.first >>> 0).toString(36)}-${(this.second >>> 0).toString(36)}`
  }
}
