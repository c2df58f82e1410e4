import { type Context, context, type Tracer, trace } from '@opentelemetry/api'
import type { BackpackEvent } from '@packflow/telemetry'
import type { EndedSteps } from './ended-steps'
import { OpenSpan, type Source } from './open-span'

/** What the runs of one streamer share. */
interface Tracing {
  readonly tracer: Tracer
  readonly recordPrompts: boolean
  readonly ended: EndedSteps
}

/** The step id of the root flow's own `prep` and `post`. */
const ROOT_STEP = '0'

/**
 * The open spans of one run. Parents come from the ids in events, never from the order of events or the
 * active context, so parallel branches cannot mix. It may join a run at any point.
 */
export class RunTrace {
  private run: OpenSpan | undefined
  private readonly openSteps = new Set<OpenSpan>()
  /** The open steps whose ids are known. */
  private readonly steps = new Map<string | undefined, OpenSpan>()
  private lastErrorType: string | undefined

  constructor(private readonly tracing: Tracing) {}

  get isOpen(): boolean {
    return this.run !== undefined || this.steps.size > 0
  }

  record(event: BackpackEvent): void {
    const { type, payload, stepId, timestamp } = event
    const step = this.steps.get(stepId)
    if (step && step.origin.sourceNode === undefined) this.identifyFlow(step, event)
    switch (type) {
      case 'run_start':
        this.endAll('interrupted', timestamp)
        this.run = new OpenSpan(this.tracing.tracer, event, 'run', context.active())
        break
      case 'run_end':
        this.endRun(event)
        break
      case 'node_start':
        if (step) this.endStep(step, 'interrupted', timestamp)
        this.startStep(event)
        break
      case 'node_end':
        // If an aborted step is no longer open, it had failed first, and its span has already ended with that
        // error.
        if (step || !payload.aborted)
          this.finishStep(step ?? this.startStep(event, timestamp - payload.durationMs), event)
        break
      case 'error':
        this.recordError(event)
        break
      case 'edge_taken':
        if (step?.failure) this.endStep(step, 'failed', timestamp)
        break
      case 'prep_complete':
      case 'exec_complete':
      case 'retry':
      case 'question_asked':
        // A resumed step may go on from the middle, with no start.
        this.pass(event, this.ownerOf(event) ?? this.startStep(event))
        break
      default:
        this.pass(event, this.ownerOf(event) ?? this.enclosing(event))
    }
  }

  /** The context for a step's `exec`. A resumed step may go on from there, with no start. */
  contextOf(source: Source): Context {
    return (this.ownerOf(source) ?? this.startStep(source)).context
  }

  endAll(status: string, time: number): void {
    for (const open of this.openSteps) {
      if (!open.parent || open.parent === this.run)
        this.endStep(open, status === 'paused' ? status : 'interrupted', time)
    }
    this.run?.end(status, time)
    this.run = undefined
  }

  private endRun({ payload, timestamp }: BackpackEvent<'run_end'>): void {
    if (payload.status === 'failed') this.run?.fail(payload.error, this.lastErrorType ?? '_OTHER', timestamp)
    this.endAll(payload.status, timestamp)
  }

  private ownerOf({ stepId }: Source): OpenSpan | undefined {
    return this.steps.get(stepId) ?? (stepId === ROOT_STEP ? this.run : undefined)
  }

  private enclosing({ parentStepId }: Source): OpenSpan | undefined {
    return this.steps.get(parentStepId) ?? this.run
  }

  private pass(event: BackpackEvent, open: OpenSpan | undefined): void {
    open?.record(event, this.tracing.recordPrompts)
  }

  private startStep(event: Source, startTime?: number): OpenSpan {
    const parent = this.reenterFlow(event, startTime) ?? this.enclosing(event)
    // No event says that a node is a flow, until a step starts inside it.
    if (parent !== this.run) parent?.span.setAttribute('packflow.kind', 'flow')
    const open = new OpenSpan(
      this.tracing.tracer,
      event,
      'step',
      parent?.context ?? context.active(),
      startTime,
    )
    parent?.children.add(open)
    open.parent = parent
    this.openSteps.add(open)
    if (event.stepId !== undefined) this.steps.set(event.stepId, open)
    return open
  }

  /**
   * A resumed run does not repeat the `node_start` of the sub-flows that it is inside, so this opens their
   * spans. A step's `parentStepId` gives the visit of the nearest one, and its `nodeId` gives the node ids of
   * all.
   */
  private reenterFlow(inner: Source, startTime: number | undefined): OpenSpan | undefined {
    const { runId, nodeId, parentStepId: stepId, timestamp } = inner
    if (!this.run || !nodeId.includes('/') || this.steps.has(stepId)) return undefined
    return this.startStep(
      { runId, nodeId: nodeId.slice(0, nodeId.lastIndexOf('/')), stepId, timestamp },
      startTime,
    )
  }

  /** The first event of a re-entered flow gives the step id of the flow around it. */
  private identifyFlow(flow: OpenSpan, event: BackpackEvent): void {
    flow.identify(event)
    const { parentStepId: stepId } = event
    const outer = this.unnamedFlowAround(flow)
    if (!outer || stepId === undefined || this.steps.has(stepId)) return
    outer.identify({ ...outer.origin, stepId })
    this.steps.set(stepId, outer)
  }

  private unnamedFlowAround(step: OpenSpan): OpenSpan | undefined {
    const { parent } = step
    return parent !== this.run && parent?.origin.stepId === undefined ? parent : undefined
  }

  private finishStep(step: OpenSpan, event: BackpackEvent<'node_end'>): void {
    this.pass(event, step)
    // If a flow's step id is still unknown, another branch has opened its real span, and no event will end
    // this one.
    const ending = [step]
    for (let flow = this.unnamedFlowAround(step); flow; flow = this.unnamedFlowAround(flow)) ending.push(flow)
    for (const open of ending)
      this.endStep(open, event.payload.aborted ? 'aborted' : 'completed', event.timestamp)
  }

  /**
   * An error may not be a visit's last event, as when a second item of a batch fails. So the span stays open
   * until its error edge is taken or its parent ends. Its end time is that of its last error.
   */
  private recordError(event: BackpackEvent<'error'>): void {
    const owner = this.ownerOf(event)
    if (!owner) {
      this.recordLateError(event)
      return
    }
    this.pass(event, owner)
    if (owner === this.run || this.enclosing(event) === this.run) this.lastErrorType = owner.failure?.type
    if (!this.enclosing(event)) this.endStep(owner, 'failed', event.timestamp)
  }

  /** A span that has ended cannot record an error, so the error gets a child span of its own. */
  private recordLateError(event: BackpackEvent<'error'>): void {
    const { tracer, ended } = this.tracing
    const outer = this.enclosing(event)?.context ?? context.active()
    const step = ended.get(event.runId, event.stepId)
    const late = new OpenSpan(tracer, event, 'step', step ? trace.setSpanContext(outer, step) : outer)
    if (step) late.span.setAttribute('packflow.kind', 'late_error')
    this.pass(event, late)
    late.end('failed', event.timestamp)
  }

  private endStep(step: OpenSpan, status: string, time: number): void {
    const { runId, stepId } = step.origin
    const endTime = step.failure?.time ?? time
    for (const child of step.children)
      this.endStep(child, status === 'paused' ? status : 'interrupted', endTime)
    step.parent?.children.delete(step)
    this.openSteps.delete(step)
    this.steps.delete(stepId)
    step.end(step.failure ? 'failed' : status, endTime)
    if (step.failure || status === 'aborted')
      this.tracing.ended.add(runId, stepId as string, step.span.spanContext())
  }
}
