interface Stream {
  attempt: unknown
  text: string
}

/** What a step has streamed: the latest attempt of its exec, or of each item of its batch. */
export class StreamedText {
  private readonly byItem = new Map<unknown, Stream>()

  get text(): string {
    const inOrder = [...this.byItem].sort(([a], [b]) => Number(a) - Number(b))
    return inOrder.map(([, { text }]) => text).join('\n\n')
  }

  /** Returns the stream that the chunk replaces, if it begins another attempt. */
  add(chunk: string, attempt: unknown, item: unknown): Stream | undefined {
    const last = this.byItem.get(item)
    const goesOn = last !== undefined && last.attempt === attempt
    this.byItem.set(item, { attempt, text: goesOn ? last.text + chunk : chunk })
    return goesOn ? undefined : last
  }
}
