import type { OwnRun } from '../runs/own-runs'

const MAX_REMEMBERED = 10_000
/**
 * How long a page may take between fetching a thread and asking for its stream. The two requests may reach
 * different processes, so any reply that ended this recently counts as unread.
 */
const LOAD_MS = 5000

/**
 * Remembers the replies whose end a page may have missed. That happens if a reply ends while the page is
 * disconnected, or after a reloaded page has fetched the thread but before it has asked for the stream.
 */
export class UnreadReplies {
  private readonly runIds = new Set<string>()

  add(runId: string): void {
    this.runIds.add(runId)
    if (this.runIds.size > MAX_REMEMBERED) this.delete(this.runIds.values().next().value as string)
  }

  delete(runId: string): void {
    this.runIds.delete(runId)
  }

  mayInclude({ runId, updatedAt }: OwnRun): boolean {
    return this.runIds.has(runId) || Date.now() - updatedAt < LOAD_MS
  }
}
