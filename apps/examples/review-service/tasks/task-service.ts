import { randomUUID } from 'node:crypto'
import { RunConflictError, Runner, type RunState, type RunStore } from '@packflow/durable'
import { EventStreamer, type Flow, PackflowError } from 'packflow'
import type { Review, ReviewState } from '../flow/create-review-flow'
import { type Task, trackTask } from './task'

/** After a crash, tasks are resumed within this time. */
const LEASE_MS = 5000

/** Each task is one durable run. The service keeps no state outside the store. */
export class TaskService {
  private readonly runner: Runner

  constructor(
    private readonly flow: Flow<ReviewState>,
    store: RunStore,
  ) {
    this.runner = new Runner({ store, leaseMs: LEASE_MS })
    // It takes up new, reviewed and crashed tasks alike. The flow's limiter bounds the drafts. If the store
    // cannot be read at the start, this rejects and ends the process.
    this.runner.work([flow], { concurrency: Infinity })
  }

  /** Resolves once the task is stored. */
  async submit(text: string): Promise<Task> {
    const input: ReviewState = { text, attempts: [] }
    const id = await this.runner.create(this.flow.id, input, { runId: randomUUID() })
    return submitted(await this.findRun(id))
  }

  async get(id: string): Promise<Task> {
    const events = await this.findRun(id).then(() => this.runner.events(id))
    const run = await this.findRun(id)
    const task = events.map(trackTask(submitted(run))).findLast(Boolean) ?? submitted(run)
    // A review is stored a moment before the run takes it.
    const isTaken =
      task.status === 'waiting_for_review' && !run.pending.some(({ id }) => id === task.reviewId)
    return isTaken ? { ...task, status: 'running', reviewId: undefined } : task
  }

  /**
   * Lists the tasks, latest first. A task that cannot be read is listed as failed, and the others are still
   * listed.
   */
  async list(page: { limit: number; offset: number }): Promise<Task[]> {
    const runs = await this.runner.list({ flowName: this.flow.id, ...page })
    return Promise.all(
      runs.map(({ runId: id, createdAt }) =>
        this.get(id).catch(
          ({ message: error }): Task => ({
            id,
            createdAt,
            status: 'failed',
            error,
            text: id,
            attempts: [],
            eventId: 0,
          }),
        ),
      ),
    )
  }

  /**
   * Yields the task after each change since `afterEventId`, including future ones. It stops when the task
   * ends or `signal` aborts.
   */
  async *watch(id: string, afterEventId: number, signal: AbortSignal): AsyncGenerator<Task> {
    const first = submitted(await this.findRun(id))
    if (first.eventId > afterEventId) yield first
    const track = trackTask(first)
    try {
      for await (const event of this.runner.watch(id, { signal })) {
        const task = track(event)
        if (task && task.eventId > afterEventId) yield task
      }
    } catch (error) {
      // Deleting a task is one way to end it.
      if (Object(error).code !== 'RUN_NOT_FOUND') throw error
    }
  }

  /**
   * Resolves once the review is stored. If several people review at once, the store accepts only one answer.
   */
  async review(id: string, reviewId: string, review: Review): Promise<void> {
    await this.findRun(id)
    try {
      await this.runner.answer(id, { [reviewId]: review })
    } catch (cause) {
      if (!(cause instanceof RunConflictError) && Object(cause).code !== 'UNKNOWN_QUESTION') throw cause
      const message = 'That draft is not waiting for a review. Someone may have reviewed it already.'
      throw new PackflowError('TASK_CONFLICT', message, { cause })
    }
  }

  /** Resolves once a failed task is running again, from the step that failed. */
  async retry(id: string): Promise<void> {
    const { status } = await this.findRun(id)
    const conflict = (cause?: unknown): PackflowError =>
      new PackflowError(
        'TASK_CONFLICT',
        `The task is ${cause ? 'running' : status}, so it cannot be tried again.`,
        { cause },
      )
    if (status !== 'failed') throw conflict()
    const eventStreamer = new EventStreamer({ bufferSize: 0 })
    await new Promise((resolve, reject) => {
      eventStreamer.on('node_start', resolve)
      this.runner
        .resume(this.flow, id, { eventStreamer })
        .then(resolve, (error) => reject(error instanceof RunConflictError ? conflict(error) : error))
    })
  }

  /** Lets the drafts under way end, or with `now` aborts them. The next start goes on with their tasks. */
  stop(options: { now: boolean }): Promise<void> {
    return this.runner.stop(options)
  }

  private async findRun(id: string): Promise<RunState> {
    const run = await this.runner.get(id)
    if (run?.flowName === this.flow.id) return run
    throw new PackflowError('TASK_NOT_FOUND', `There is no task "${id}".`)
  }
}

function submitted({ runId, createdAt, memory }: RunState): Task {
  return { id: runId, status: 'pending', text: memory.text, attempts: [], createdAt, eventId: 0 }
}
