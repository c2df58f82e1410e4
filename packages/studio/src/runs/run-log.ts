import { isPlainObject } from '@packflow/base'
import { createId } from '@packflow/base/internal'
import type { BackpackEvent } from '@packflow/core'
import {
  type Call,
  ROOT_STEP,
  type RunRow,
  type RunStatus,
  type RunTotals,
  type RunUpdate,
  type StepRow,
  type Tokens,
} from '../protocol'
import type { History } from './history'
import { HistoryRecorder } from './history-recorder'
import { Step } from './step'

/** The events that make the outermost flow a step. */
const ROOT_SIGNS = new Set<string>(['node_start', 'backpack_pack', 'error'])

/** One run, built up from its events. They may begin anywhere, and span any number of resumes. */
export class RunLog {
  /** Tells this log from an earlier one of the same run. */
  readonly id = createId()
  /** In the order in which they started. */
  readonly steps = new Map<string, Step>()
  readonly pauses: RunUpdate['pauses'] = []
  /** The number of each `run_start`. */
  readonly starts: number[] = []
  /** How many events it has. */
  seq = 0
  flowName: string | undefined
  status: RunStatus = 'running'
  error: string | undefined
  startedAt = 0
  usage: RunRow['usage']
  /** Its `model_call` events. */
  readonly calls: Call[] = []
  private readonly recorder = new HistoryRecorder()
  private readonly arrivals = new Map<string, StepRow['via']>()
  /** The outermost flow's reads from before it became a step, each with the number of its event. */
  private readonly rootReads: [BackpackEvent, number][] = []
  private readonly tokens: Tokens = { input: 0, output: 0 }
  /** The run's start time, moved forward by the length of each pause. */
  private epoch = 0
  private time = 0

  get history(): History {
    return this.recorder.history
  }

  record(given: BackpackEvent): void {
    // Nothing checks what a node passes to `this.emit`.
    const event = isPlainObject(given.payload)
      ? given
      : ({ ...given, payload: { value: given.payload } } as BackpackEvent)
    const seq = ++this.seq
    const { type, payload, stepId } = event
    this.advanceClock(event)
    this.recorder.record(event, seq)
    if (type === 'run_start' || type === 'run_end') this.flowName = event.nodeId
    if (type === 'run_start') {
      this.starts.push(seq)
      this.status = 'running'
      this.error = undefined
    } else if (type === 'run_end') {
      this.status = payload.status === 'stopped' ? 'interrupted' : payload.status
      this.error = payload.error
      this.usage = usageOf(payload)
    } else if (type === 'edge_taken') {
      this.arrivals.set(payload.toStepId, { from: payload.from, action: payload.action })
    } else if (type === 'custom' && payload.kind === 'model_call') this.addCall(event)

    const id = type === 'run_start' || type === 'run_end' ? ROOT_STEP : stepId
    if (id !== undefined) (this.steps.get(id) ?? this.addStep(id, event))?.record(event, this.time, seq)
  }

  /** `isLive` says that a process is known to be running it, so that its clock runs on between events. */
  totals(isLive: boolean): RunTotals {
    const now = isLive && this.status === 'running' && this.seq > 0 ? Date.now() - this.epoch : 0
    return { durationMs: Math.max(this.time, now), tokens: { ...this.tokens }, stepCount: this.steps.size }
  }

  /** The step where the run's error began. An error between steps, such as `maxVisits`, belongs to their flow. */
  findCause(): Step | undefined {
    const failed = [...this.steps.values()]
      .filter((step) => step.error && !this.isCaught(step))
      .sort((one, other) => one.lastSeq - other.lastSeq)
    return failed.find(({ error, nodeId }) => error?.originNodeId === nodeId) ?? failed[0]
  }

  /** Any node may emit a `model_call`, in any shape. */
  private addCall({ payload, nodeId, stepId = ROOT_STEP }: BackpackEvent<'custom'>): void {
    const { inputTokens, outputTokens } = Object(payload.usage)
    const [input = 0, output = 0] = [inputTokens, outputTokens].map((count) =>
      Number.isFinite(count) ? count : 0,
    )
    this.tokens.input += input
    this.tokens.output += output
    const name = typeof payload.model === 'string' ? payload.model : 'model'
    const cost = Number.isFinite(payload.cost) ? (payload.cost as number) : undefined
    this.calls.push({
      stepId,
      nodeId,
      name,
      isReused: payload.reused === true,
      tokens: { input, output },
      cost,
    })
  }

  private addStep(id: string, event: BackpackEvent): Step | undefined {
    const isWrite = event.type === 'local_write' && event.payload.kind !== 'working'
    if (id === ROOT_STEP && !ROOT_SIGNS.has(event.type) && !isWrite) {
      if (event.type === 'backpack_unpack') this.rootReads.push([event, this.seq])
      return undefined
    }
    const step = new Step(id, this.steps.size, this.time, this.arrivals.get(id), event)
    this.steps.set(id, step)
    if (id === ROOT_STEP) for (const [read, seq] of this.rootReads) step.record(read, this.time, seq)
    return step
  }

  private isCaught(step: Step): boolean {
    const around = new Set([step])
    for (const { isHandled, parentId = '' } of around) {
      if (isHandled) return true
      const parent = this.steps.get(parentId)
      if (parent) around.add(parent)
    }
    return false
  }

  private advanceClock({ type, timestamp }: BackpackEvent): void {
    if (this.seq === 1) this.epoch = this.startedAt = timestamp
    const gap = timestamp - this.epoch - this.time
    if (type === 'run_start' && this.seq > 1) this.pauses.push({ at: this.time, ms: Math.max(gap, 0) })
    if (type === 'run_start' || this.status !== 'running') this.epoch += gap
    else this.time += Math.max(gap, 0)
  }
}

function usageOf(payload: object): RunRow['usage'] {
  const { calls, reusedCalls, cost } = Object(Object(payload).usage)
  if (!Number.isFinite(calls) || !Number.isFinite(reusedCalls)) return undefined
  return { calls, reusedCalls, cost: Number.isFinite(cost) ? cost : undefined }
}
