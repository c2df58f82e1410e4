import type { OwnRun } from '../runs/own-runs'

const MAX_REMEMBERED = 10_000
/** How long a page may take between loading a thread and asking for its stream, perhaps of another process. */
const LOAD_MS = 5000

/**
 * The replies whose end a page may lack, although they are no longer under way. That happens when a reply
 * ends while the page is disconnected, or between the page's two requests after a reload.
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
