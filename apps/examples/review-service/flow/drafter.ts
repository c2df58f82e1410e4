import type { callModel } from '@packflow/llm'

export interface DraftRequest {
  text: string
  /** The earlier drafts, oldest first, each with the comment that it was rejected with. */
  rejected: { draft: string; comment: string }[]
}

export interface Drafter {
  /** Shown beside each of its drafts. */
  name: string
  /** `node` gives a model call its abort signal and its events. */
  draft(request: DraftRequest, node: Parameters<typeof callModel>[0]): string | Promise<string>
}
