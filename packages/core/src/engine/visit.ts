import type { Memory, SharedStore } from '@packflow/backpack'
import type { Actor } from '@packflow/backpack/internal'
import { captureForkingData, MemoryView } from '@packflow/backpack/internal'
import { type AnyRecord, describeType, PackflowError } from '@packflow/base'
import type { EventPayloads, Phase } from '@packflow/telemetry'
import type { NodeLike } from '../definition/node-like'
import { EXECUTE } from '../definition/node-like'
import { addSuppressed, annotate, type NodeError } from '../errors/node-error'
import { type PlanNode, staticParams } from '../plan/plan'
import type { Branch } from './branch'
import { formatStepId } from './branch-key'
import { type Abortable, Cancellation, isEcho, type Stop } from './cancellation'
import { runAs } from './current-phase'
import type { CheckedInputs, DrivenVisit, NoticeType } from './driver'
import type { ExecutionTree } from './execution-tree'
import type { Lane } from './lane'
import type { VisitObserver } from './observer'
import type { Place } from './place'
import type { Run } from './run'
import { IMPLICIT_DEFAULT, type Trigger } from './trigger'
import { checkInputs, checkOutputs, keepChangedDefaults } from './visit-contracts'
import type { Work } from './work'

/**
 * One step, which is a node's three phases on one branch. Each phase method takes the settled result of the
 * phase before it. It returns whatever the node's method returns, so the lane awaits a phase only if that is a
 * promise.
 */
export class Visit implements Work, DrivenVisit {
  readonly plan: PlanNode
  readonly self: NodeLike
  /** Its number on its branch, from 1. */
  readonly step: number
  readonly view: MemoryView
  readonly observer: VisitObserver | undefined
  phase: Phase = 'prep'
  stop: Stop | undefined = undefined
  curRetry = 0
  /** The attempts at `exec`. It stays 0 for a node whose `exec` is called directly. */
  attempts = 0
  prepResult: unknown = undefined
  execResult: unknown = undefined
  postResult: unknown = undefined
  /** Undefined until the visit names an action. */
  triggers: Trigger[] | undefined = undefined
  /** For a flow: the actions that no edge inside it took, and that the flow itself has an edge for. */
  exits: Trigger[] | undefined = undefined
  /** For a flow: the error of the inner node that failed it. */
  innerFailure: Error | undefined = undefined
  inputs: SharedStore | undefined = undefined
  inputReads = 0
  pristineDefaults: AnyRecord | undefined = undefined
  private ownParams: SharedStore | undefined = undefined
  private ownCancellation: Cancellation | undefined = undefined

  constructor(
    readonly lane: Lane,
    readonly branch: Branch,
    readonly tree: ExecutionTree | undefined,
    /** A resumed run passes true for a visit that had ended, and that it rebuilds only to hold an open join. */
    public hasEnded = false,
  ) {
    this.plan = branch.node
    this.step = ++branch.steps
    this.self = this.plan.createSelf(this)
    this.observer = lane.run.observer?.visitStarted(this)
    const access = this.observer?.access ?? lane.run.access
    const last = branch.visit?.view
    const defaults = lane.owner?.plan.parent && !lane.owner.plan.inner?.isolated && lane.owner.view.defaults
    // The visits of a chain share one view, unless a visit has its own defaults or its own actor.
    const isReusable =
      last?.access === access && last.local === branch.local && !last.defaults && !this.plan.checkedInputs
    this.view = isReusable ? last : new MemoryView(access, branch.local)
    if (defaults) this.view.defaults = { ...defaults }
  }

  get visit(): Visit {
    return this
  }

  get item(): undefined {
    return undefined
  }

  get run(): Run {
    return this.lane.run
  }

  get outer(): Visit | undefined {
    return this.lane.owner
  }

  get memory(): Memory {
    return this.view.memory
  }

  get actor(): Actor {
    return this.view.access as Actor
  }

  get batchParams(): SharedStore | undefined {
    return this.lane.params
  }

  get checkedInputs(): CheckedInputs {
    return { inputs: this.inputs, defaults: this.view.defaults, pristineDefaults: this.pristineDefaults }
  }

  set checkedInputs({ inputs, defaults, pristineDefaults }: CheckedInputs) {
    this.inputs = inputs
    this.view.defaults = defaults
    this.pristineDefaults = pristineDefaults
  }

  get signal(): AbortSignal {
    return this.cancellation.signalFor(this)
  }

  /** The root's own visit is step 0. */
  get stepId(): string {
    return this.plan.parent ? formatStepId(this.branch.key, this.step) : '0'
  }

  get idempotencyKey(): string {
    return `${this.lane.run.id}:${this.stepId}`
  }

  get params(): SharedStore {
    this.ownParams ??= this.givenParams()
    return this.ownParams
  }

  set params(params: SharedStore) {
    this.ownParams = params
  }

  givenParams(): SharedStore {
    const { run, params } = this.lane
    const own = staticParams(this.plan)
    // Copying one object is several times faster than merging two.
    return own || run.params ? { ...run.params, ...own, ...params } : { ...params }
  }

  abort(stop: Stop): void {
    this.stop ??= stop
    this.cancellation.abort(stop)
  }

  adopt(child: Abortable): Place<Abortable> {
    return this.cancellation.adopt(child)
  }

  prep(): unknown {
    const { driver } = this.lane.run
    return driver?.prep ? driver.prep(this) : this.runPrep()
  }

  exec(prepResult: unknown): unknown {
    this.prepResult = prepResult
    this.observer?.prepared()
    this.phase = 'exec'
    const { driver } = this.lane.run
    return driver?.exec ? driver.exec(this) : this.runExec()
  }

  post(execResult: unknown): unknown {
    if (this.stop) throw this.stop.reason
    this.execResult = execResult
    this.phase = 'post'
    this.observer?.executed()
    const { driver } = this.lane.run
    return driver?.post ? driver.post(this) : this.runPost()
  }

  runPrep(): unknown {
    const { checkedInputs } = this.plan
    const checking = checkedInputs && !this.stop && checkInputs(this, checkedInputs)
    return checking ? checking.then(this.enterPrep.bind(this)) : this.enterPrep()
  }

  runExec(): unknown {
    if (this.stop) throw this.stop.reason
    return this.observer ? this.observer.around(this.enterExec.bind(this)) : this.enterExec()
  }

  runPost(): unknown {
    if (this.stop) throw this.stop.reason
    return this.lane.run.isMetered ? runAs(this, this.callPost.bind(this)) : this.callPost()
  }

  /** Takes what `post` returned. Returns a promise only if an output's schema does. */
  finish(postResult: unknown): Promise<void> | undefined {
    this.postResult = postResult
    const { foreignAction } = this.plan.definition
    const action = foreignAction ? foreignAction(postResult) : postResult
    if (action !== undefined && action !== null) {
      this.assertAction(action)
      if (this.triggers) this.triggers.push({ action })
      else this.triggers = [{ action }]
    }
    const rule = this.plan.rules?.find(({ matches }) => matches?.(this.execResult))
    this.triggers = rule ? [{ action: rule.action }] : (this.triggers ?? this.exits)
    if (this.pristineDefaults) keepChangedDefaults(this, this.pristineDefaults)
    this.observer?.posted()
    return this.plan.checksOutputs ? checkOutputs(this) : undefined
  }

  trigger(action: unknown, forkingDatas: Iterable<unknown>): void {
    if (this.phase !== 'post' || this.hasEnded) {
      const when = this.hasEnded ? 'after its visit had ended' : `in ${this.phase}`
      throw new PackflowError(
        'TRIGGER_OUTSIDE_POST',
        `Node "${this.plan.id}" triggered an action ${when}. Only post can trigger.`,
      )
    }
    this.assertAction(action)
    if (typeof forkingDatas?.[Symbol.iterator] !== 'function') {
      const message = `Node "${this.plan.id}" must give fanOut a list of objects, but gave ${describeType(forkingDatas)}.`
      throw new PackflowError('INVALID_FORKING_DATA', message)
    }
    // A generator may hand out one object again and again, changed each time.
    const copies =
      Array.isArray(forkingDatas) && forkingDatas.length > 1 ? new Map<object, object>() : undefined
    this.triggers ??= []
    for (const data of forkingDatas) {
      this.triggers.push({ action, data: data === undefined ? undefined : captureForkingData(data, copies) })
    }
  }

  allTriggers(): readonly Trigger[] {
    return this.triggers ?? [IMPLICIT_DEFAULT]
  }

  pauseFor<Answer>(answer: Promise<Answer>): Promise<Answer> {
    return this.lane.slots.pauseFor(answer)
  }

  notice<Type extends NoticeType>(type: Type, payload: EventPayloads[Type]): void {
    this.observer?.notice(type, payload)
  }

  warn(code: string, problem: string): void {
    this.run.warn(code, `Node "${this.plan.id}" ${problem}`, this.observer)
  }

  /** If work throws after it was told to stop, this attaches that error to the one that stopped the work. */
  suppress(error: NodeError, stop: Stop): void {
    if (isEcho(error, stop)) return
    addSuppressed(stop.error, error)
    // An error from a node inside this flow has already been annotated and reported by that node.
    if (this.plan.inner && this.phase === 'exec' && error.nodeId) return
    annotate(error, { nodeId: this.plan.id, phase: this.phase })
    this.observer?.failedLate(error)
  }

  // A field and not a base class, because the constructor of a derived class would make each step a tenth
  // slower.
  private get cancellation(): Cancellation {
    this.ownCancellation ??= new Cancellation()
    return this.ownCancellation
  }

  private enterPrep(): unknown {
    if (this.stop) throw this.stop.reason
    return this.lane.run.isMetered ? runAs(this, this.callPrep.bind(this)) : this.callPrep()
  }

  /** The exec phase of a flow is the engine's own work, which may call a store or a subscriber. */
  private enterExec(): unknown {
    const isMetered = this.lane.run.isMetered && !this.plan.inner
    return isMetered ? runAs(this, this.callExec.bind(this)) : this.callExec()
  }

  private callPrep(): unknown {
    return this.self.prep(this.view.memory)
  }

  private callExec(): unknown {
    return this.self[EXECUTE](this, this.prepResult)
  }

  private callPost(): unknown {
    return this.self.post(this.view.memory, this.prepResult, this.execResult)
  }

  private assertAction(action: unknown): asserts action is string {
    if (typeof action === 'string' && action !== '') return
    const got = action === '' ? 'an empty string' : describeType(action)
    const message = `Node "${this.plan.id}" gave ${got} as its action. An action is a string; post may also return nothing.`
    throw new PackflowError('INVALID_ACTION', message)
  }
}
