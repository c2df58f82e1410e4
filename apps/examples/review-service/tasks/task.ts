import type { BackpackEvent } from 'packflow'
import type { ReviewState } from '../flow/create-review-flow'

export interface Task extends ReviewState {
  id: string
  status: 'pending' | 'running' | 'waiting_for_review' | 'completed' | 'failed'
  /** Milliseconds since the Unix epoch. */
  createdAt: number
  /** The `seq` of the run's event that led to this state. It stays the same after a restart. */
  eventId: number
  /** Set while the task waits for a review. The review must quote this id. */
  reviewId?: string | undefined
  error?: string | undefined
}

/** Turns a run's events, given in order, into the task after each change. Other events give undefined. */
export function trackTask(submitted: Task): (event: BackpackEvent) => Task | undefined {
  let task = submitted
  let state: Partial<ReviewState> = {}
  let reviewId: string | undefined

  function change(eventId: number, status: Task['status'], more?: Partial<Task>): Task {
    task = { ...submitted, ...state, status, eventId, ...more }
    return task
  }

  return ({ type, seq, nodeId, payload }) => {
    if (type === 'question_asked') reviewId = payload.id
    if (type === 'node_start') {
      const { attempts, result } = payload.backpackSnapshot as Partial<ReviewState>
      state = { attempts, result }
      if (nodeId !== 'review') return change(seq, 'running')
    }
    if (type !== 'run_end') return undefined
    // The task waits for a review only once the run has paused. Before that, the run may not yet accept an
    // answer.
    if (payload.status === 'paused' && task.reviewId !== reviewId)
      return change(seq, 'waiting_for_review', { reviewId })
    if (payload.status === 'completed') return change(seq, 'completed')
    if (payload.status === 'failed') return change(seq, 'failed', { error: payload.error })
    if (payload.status === 'cancelled') return change(seq, 'failed', { error: 'The task was cancelled.' })
    return undefined
  }
}
