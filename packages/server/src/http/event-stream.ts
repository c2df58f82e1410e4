/** Proxies close a connection that stays silent. */
const HEARTBEAT_MS = 15_000

const encoder = new TextEncoder()

/**
 * A response of server-sent events. It reads from `produce` only as fast as the client reads, and aborts the
 * signal when the client disconnects.
 */
export function eventStream(
  produce: (signal: AbortSignal) => AsyncGenerator<string>,
  headers: Record<string, string> = {},
): Response {
  const gone = new AbortController()
  const texts = produce(gone.signal)
  let heartbeat: ReturnType<typeof setInterval> | undefined
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      heartbeat = setInterval(() => controller.enqueue(encoder.encode(':\n\n')), HEARTBEAT_MS)
      const { value, done } = await texts.next().finally(() => clearInterval(heartbeat))
      if (gone.signal.aborted) return
      if (done) controller.close()
      else controller.enqueue(encoder.encode(value))
    },
    cancel() {
      clearInterval(heartbeat)
      gone.abort()
      texts.return(undefined).catch(() => {})
    },
  })
  return new Response(body, {
    headers: {
      'Content-Type': 'text/event-stream',
      // Compression, and nginx's buffer, would hold the events back.
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
      ...headers,
    },
  })
}
