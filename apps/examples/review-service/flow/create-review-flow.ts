import { AskNode, createLimiter, Flow, type Memory, Node } from 'packflow'
import { z } from 'zod'
import { inUserTerms } from '../../command-line/wording/in-user-terms'
import type { Drafter, DraftRequest } from './drafter'

const MAX_DRAFTS_AT_ONCE = 4

export const reviewSchema = z.discriminatedUnion('verdict', [
  z.object({ verdict: z.literal('approved'), comment: z.string().trim().optional() }),
  z.object({
    verdict: z.literal('rejected'),
    comment: z.string('Say what should change.').trim().min(1, 'Say what should change.'),
  }),
])

export type Review = z.infer<typeof reviewSchema>

export interface Attempt {
  draft: string
  draftedBy: string
  review?: Review
}

export interface ReviewState {
  text: string
  attempts: Attempt[]
  result?: string
}

class Draft extends Node<ReviewState, DraftRequest, Attempt> {
  constructor(private readonly drafter: Drafter) {
    const limiter = createLimiter({ concurrency: MAX_DRAFTS_AT_ONCE })
    super({ id: 'draft', maxRetries: 3, wait: 0.5, backoff: 2, timeoutMs: 300_000, limiter })
  }

  override prep({ text, attempts }: Memory<ReviewState>): DraftRequest {
    return {
      text,
      rejected: attempts.map(({ draft, review }) => ({ draft, comment: review?.comment ?? '' })),
    }
  }

  override async exec(request: DraftRequest): Promise<Attempt> {
    return { draft: await this.drafter.draft(request, this), draftedBy: this.drafter.name }
  }

  /** The task's page shows this message to a reviewer, who cannot set the node's options. */
  override execFallback(_request: DraftRequest, error: Error): never {
    throw Object.assign(error, { message: inUserTerms(error) })
  }

  override post(memory: Memory<ReviewState>, _request: DraftRequest, attempt: Attempt): void {
    memory.attempts.push(attempt)
  }
}

/** Each visit is a question with an id of its own, so an answer can only ever be about one draft. */
class AskReviewer extends AskNode<ReviewState, string, Review, Review['verdict']> {
  static override readonly answer = reviewSchema

  override prep(memory: Memory<ReviewState>): string {
    return latest(memory).draft
  }

  override post(memory: Memory<ReviewState>, draft: string, review: Review): Review['verdict'] {
    latest(memory).review = review
    if (review.verdict === 'approved') memory.result = draft
    return review.verdict
  }
}

function latest({ attempts }: Memory<ReviewState>): Attempt {
  return attempts.at(-1) as Attempt
}

/** The graph is the same with any drafter, so stored tasks go on after a restart with another one. */
export function createReviewFlow(drafter: Drafter): Flow<ReviewState> {
  const draft = new Draft(drafter)
  // Where a service of your own would send or publish `memory.result`.
  const finish = new Node<ReviewState>({ id: 'finish' })
  draft
    .next(new AskReviewer({ id: 'review' }))
    .on('rejected', draft)
    .on('approved', finish)
  // Only a person can take the loop round again, so it needs no limit.
  return new Flow(draft, { id: 'review-task', maxVisits: Infinity })
}
