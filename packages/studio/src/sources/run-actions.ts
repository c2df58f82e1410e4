import { randomBytes } from 'node:crypto'
import type { AnyRecord } from '@packflow/base'
import { EventStreamer } from '@packflow/core'
import type { Runner, RunRecord, RunState, RunStore, StartOptions } from '@packflow/durable'
import { parseRun, readInput, SecretMask } from '@packflow/durable/internal'
import type { ActionName, ActionRequest, InputEdits, RunRow, RunStatus } from '../protocol'
import { type KnownFlow, planOfKnown } from '../runs/known-flows'
import type { StudioOptions } from '../studio-options'
import { editInput, parseValue } from './run-input'

const ACTIONS: Record<RunStatus, ActionName[]> = {
  running: ['answer', 'send', 'cancel', 'fork'],
  paused: ['answer', 'send', 'cancel', 'fork'],
  interrupted: ['answer', 'send', 'resume', 'cancel', 'fork'],
  failed: ['resume', 'cancel', 'fork'],
  completed: ['fork'],
  cancelled: ['fork'],
}

export function actionsFor({ status, wakeAt = Infinity }: RunRow): ActionName[] {
  const isDue = status === 'paused' && wakeAt <= Date.now()
  return [...ACTIONS[status], 'again', ...(isDue ? (['resume'] as const) : [])]
}

/** Starts and changes runs. They run in this process, and go on after the request has ended. */
export class RunActions {
  private readonly problems = new Map<string, string>()

  constructor(
    private readonly store: RunStore,
    private readonly runner: Runner,
    private readonly options: Pick<StudioOptions, 'secrets' | 'prices'>,
  ) {}

  /** Why the studio had to give up a run that it had accepted. */
  problemOf(runId: string): string | undefined {
    return this.problems.get(runId)
  }

  /** `earlier` is the input and the options of the run that this one repeats. */
  async start(
    known: KnownFlow,
    flowName: string,
    edits: InputEdits,
    earlier?: { input: AnyRecord; options: StartOptions },
  ): Promise<string> {
    const input = await editInput(known, earlier?.input ?? {}, edits, this.options.secrets)
    const prices = { ...earlier?.options.prices, ...this.options.prices }
    // Hexadecimal, like the command's ids, so that it never starts with "-" and looks like an option.
    const runId = randomBytes(8).toString('hex')
    const own = { ...earlier?.options, ...(Object.keys(prices).length > 0 && { prices }), runId, flowName }
    return this.drive((options) => this.runner.start(known.flow, input, { ...options, ...own }))
  }

  async perform(known: KnownFlow, record: RunRecord, request: ActionRequest): Promise<string> {
    const { runner } = this
    const { flow } = known
    const { runId } = record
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
      case 'send': {
        const { status, isActive } = await runner.send(
          runId,
          request.topic,
          parseValue(request.json, 'The message'),
        )
        // Resume only if the message has answered a question and no other process holds the run.
        const isReady = record.status === 'paused' && status === 'running' && !isActive
        return isReady ? this.drive((options) => runner.resume(flow, runId, options)) : runId
      }
      case 'again': {
        const { budget, prices } = parseRun(record).detail
        const params = (await runner.get(runId))?.params
        const options = {
          ...(request.reuse && { reuse: runId }),
          ...(params && { params }),
          ...(budget && { budget }),
          ...(prices && { prices }),
        }
        const input = await readInput(
          this.store,
          runId,
          SecretMask.of(planOfKnown(known), this.options.secrets),
        )
        return this.start(known, record.flowName, request.input, { input, options })
      }
      case 'fork': {
        const { before, edit } = request
        const set = edit ? { [edit.key]: parseValue(edit.json, `The value of "${edit.key}"`) } : {}
        return this.drive((options) => runner.fork(flow, runId, { ...options, before, set }))
      }
    }
  }

  /** Settles when the run starts, or the runner has refused it. */
  private drive(
    begin: (options: Pick<StartOptions, 'eventStreamer' | 'secrets'>) => Promise<RunState>,
  ): Promise<string> {
    return new Promise((resolve, reject) => {
      const eventStreamer = new EventStreamer({ bufferSize: 0 })
      let started: string | undefined
      eventStreamer.on('run_start', ({ runId }) => {
        started ??= runId
        resolve(started)
      })
      const { secrets } = this.options
      begin({ eventStreamer, ...(secrets && { secrets }) }).then(
        ({ runId }) => resolve(runId),
        (error: Error) => (started ? this.problems.set(started, error.message) : reject(error)),
      )
    })
  }
}
