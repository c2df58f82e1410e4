import { decodeValue } from '@packflow/base'
import { EventStreamer, PackflowError } from '@packflow/core'
import type { Runnable } from '@packflow/core/internal'
import type { ResumeOptions, Runner, RunState } from '@packflow/durable'
import type { ActionName, ActionRequest, RunStatus } from '../protocol'
import type { StudioOptions } from '../studio-options'

const ACTIONS: Record<RunStatus, ActionName[]> = {
  running: ['answer', 'cancel', 'fork'],
  paused: ['answer', 'cancel', 'fork'],
  interrupted: ['answer', 'resume', 'cancel', 'fork'],
  failed: ['resume', 'cancel', 'fork'],
  completed: ['fork'],
  cancelled: ['fork'],
}

export function actionsFor(status: RunStatus): ActionName[] {
  return ACTIONS[status]
}

/** Changes runs. A run that goes on does so in this process, and outlasts the request that began it. */
export class RunActions {
  private readonly problems = new Map<string, string>()

  constructor(
    private readonly runner: Runner,
    private readonly secrets: StudioOptions['secrets'],
  ) {}

  /** Why the studio had to give up a run that it had accepted. */
  problemOf(runId: string): string | undefined {
    return this.problems.get(runId)
  }

  async perform(flow: Runnable, runId: string, request: ActionRequest): Promise<string> {
    const { runner } = this
    this.problems.delete(runId)
    switch (request.action) {
      case 'cancel':
        return (await runner.cancel(runId)).runId
      case 'resume':
        return this.drive((options) => runner.resume(flow, runId, options))
      case 'answer': {
        const answers = { [request.questionId]: parseValue(request.json, 'The answer') }
        return this.drive((options) => runner.resume(flow, runId, { ...options, answers }))
      }
      case 'fork': {
        const { before, edit } = request
        const set = edit ? { [edit.key]: parseValue(edit.json, `The value of "${edit.key}"`) } : {}
        return this.drive((options) => runner.fork(flow, runId, { ...options, before, set }))
      }
    }
  }

  /** Settles when the run starts, or the runner has refused it. */
  private drive(begin: (options: ResumeOptions) => Promise<RunState>): Promise<string> {
    return new Promise((resolve, reject) => {
      const eventStreamer = new EventStreamer({ bufferSize: 0 })
      let started: string | undefined
      eventStreamer.on('run_start', ({ runId }) => {
        started ??= runId
        resolve(started)
      })
      begin({ eventStreamer, ...(this.secrets && { secrets: this.secrets }) }).then(
        ({ runId }) => resolve(runId),
        (error: Error) => (started ? this.problems.set(started, error.message) : reject(error)),
      )
    })
  }
}

function parseValue(json: string, what: string): unknown {
  try {
    return decodeValue(JSON.parse(json))
  } catch (cause) {
    const message = `${what} is not valid JSON: ${(cause as Error).message}. Text needs double quotes around it.`
    throw new PackflowError('INVALID_REQUEST', message, { cause })
  }
}
