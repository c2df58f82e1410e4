import type { Memory, SharedStore } from '@packflow/backpack'
import type { Actor, Identity, LocalStore, Origin } from '@packflow/backpack/internal'
import type { AnyRecord } from '@packflow/base'
import type { EventPayloads, Phase } from '@packflow/telemetry'
import type { PlanNode } from '../plan/plan'
import type { Limiter } from '../timing/create-limiter'
import type { BranchKey } from './branch-key'
import type { Abortable, Stop } from './cancellation'
import type { Meter, TokenUsage } from './meter'
import type { SlotOwner } from './slots'
import type { Trigger } from './trigger'

/**
 * A driver can take the place of parts of a run, for checkpoints, replay and remote execution. Each hook is
 * optional, and a run without a driver pays one check per call. The interfaces below are all that a driver may
 * know of the engine.
 */
export interface Driver {
  /** These three stand in for a phase. To run it, call the visit's `runPrep`, `runExec` or `runPost`. */
  prep?(visit: DrivenVisit): unknown
  exec?(visit: DrivenVisit): unknown
  post?(visit: DrivenVisit): unknown
  /** Gives the items of a batch node or batch flow, in place of the iterable that its `prep` returned. */
  items?(visit: DrivenVisit, items: unknown): unknown
  /** Stands in for one batch item, its retries and fallback included. */
  item?(work: DrivenWork, input: unknown, proceed: () => Promise<unknown>): Promise<unknown>
  /** Stands in for a first attempt's wait at a limiter, and returns the function that ends the turn. */
  firstTurn?(work: DrivenWork, limiter: Limiter): Promise<() => void>
  /** Stands in for one attempt at `exec`. */
  attempt?(work: DrivenWork, input: unknown, proceed: () => unknown): unknown
  /**
   * Called after each attempt has ended its turn at the limiter, and after a fallback. If it returns a promise,
   * the work waits for it.
   */
  attempted?(work: DrivenWork, hasFailed: boolean): Promise<never> | undefined
  /** Stands in for a model call or a tool call that an `exec` makes. */
  call?<Result>(
    work: DrivenWork,
    call: CostlyCall<Result>,
    proceed: (receipt: CallReceipt) => Promise<Result>,
  ): Promise<Result>

  /** The visit has ended, and its branch is on its way to the next node. */
  moved?(visit: DrivenVisit): void
  /**
   * The visit has ended with these outcomes. They replace its branch, or if it has a join, the join waits for
   * them. A `Trigger` is an action that leaves the flow.
   */
  forked?(visit: DrivenVisit, outcomes: readonly (DrivenBranch | Trigger)[]): void
  /** The branch of this visit is on its way to the join's node. */
  joined?(visit: DrivenVisit): void

  /**
   * Called as the `index`th pass through the graph of `flow` begins. If an earlier process began that pass,
   * it returns where the pass stood. Otherwise the pass starts from `first`.
   */
  resumePass?(flow: DrivenVisit, index: number, first: DrivenBranch): SavedBranch | undefined
  /** Whether the visit began in an earlier process, which has reported it up to this phase. */
  hasReported?(visit: DrivenVisit, phase: 'prep' | 'exec'): boolean
  /** Told when all of the run's work is paused, and when some goes on again. */
  readonly slotOwner?: SlotOwner
}

/** A call whose result depends on its request alone, so that a later run can use that result again. */
export interface CostlyCall<Result> {
  /** Only a `model` call counts toward a run's usage and budget. */
  readonly kind: 'model' | 'tool'
  /** The id of the model, by which `prices` knows it, or the name of the tool. */
  readonly name: string
  /** All that decides the result, as plain data. */
  readonly request: object
  /**
   * Makes the call. Tell `spend` of the tokens that it has used, even if it then fails. If the run has a price
   * for the model, `spend` returns what they cost.
   */
  perform(spend: (tokens: TokenUsage) => number | undefined): Promise<Result>
  /** A result that fails this test is still returned, but is never reused. */
  isValid?(result: Result): boolean | Promise<boolean>
  /** Called in place of `perform`, with the result that is being reused. */
  onReuse?(result: Result): void
}

/** What a driver and the engine tell each other about one call. */
export interface CallReceipt {
  /** Awaited once the call has been counted. */
  beforeSending?: () => Promise<void>
  /** Set by the engine. */
  usage?: TokenUsage & { cost?: number }
}

export interface DrivenRun {
  readonly meter: Meter
  readonly id: string
  /** The global store's live values. */
  readonly values: AnyRecord
  /** The run's secrets. When a driver resumes a run, it adds the secrets that mappings had given new names. */
  readonly secrets: AnyRecord
  /** The targets that a mapping has written, which later mappings may replace. */
  readonly mappedGlobals: Set<string>
  readonly mappedLocals: Set<string>
  /** The error that was first given to `stop`. */
  readonly stoppedBy: Error | undefined
  /** Makes the run reject with `error`, taking no edge, unless it is already failing. */
  stop(error: Error): void
  /** Warns on the console and with an event, once per run for each text. */
  warn(code: string, message: string): void
}

/** A visit, or one item or attempt of it. */
export interface DrivenWork {
  readonly visit: DrivenVisit
  /** The index of the batch item. */
  readonly item: number | undefined
  readonly signal: AbortSignal
  readonly idempotencyKey: string
  readonly curRetry: number
  readonly params: SharedStore
  /** Set once the work has been told to stop. */
  readonly stop: Stop | undefined
  /** Aborts `child` along with this work, until `remove` is called. */
  adopt(child: Abortable): { remove(): void }
}

export interface DrivenVisit extends DrivenWork {
  readonly hasEnded: boolean
  readonly run: DrivenRun
  readonly plan: PlanNode
  readonly stepId: string
  readonly phase: Phase
  readonly branch: DrivenBranch
  /** The visit of the flow around it. The root has none. */
  readonly outer: DrivenVisit | undefined
  /** The `this` that the node's code gets. */
  readonly self: object
  readonly memory: Memory
  /** Its access to the ledger. Use it only in a run that has a Backpack. */
  readonly actor: Actor
  /** The params of all enclosing batches, merged. */
  readonly batchParams: SharedStore | undefined
  /** What `exec` and `post` get. */
  prepResult: unknown
  readonly execResult: unknown
  /** How often its code has read `this.inputs`. */
  readonly inputReads: number
  /** What checking its input contract produced. A driver that skips `prep` sets it. */
  checkedInputs: CheckedInputs

  runPrep(): unknown
  runExec(): unknown
  runPost(): unknown
  /** The params that it started with, in a new object. */
  givenParams(): SharedStore
  /** The actions that it takes, once `post` has ended. */
  allTriggers(): readonly Trigger[]
  /** Frees its slot in a parallel flow until `answer` settles. A run whose work is all paused is idle. */
  pauseFor<Answer>(answer: Promise<Answer>): Promise<Answer>
  /** Sends an event, if the run has a streamer. */
  notice<Type extends NoticeType>(type: Type, payload: EventPayloads[Type]): void
  /** Warns once per run for each node and text. `problem` continues the sentence `Node "id" …`. */
  warn(code: string, problem: string): void
}

export type NoticeType = EmittedType | 'edge_taken' | 'retry' | 'batch_progress' | 'question_asked'

/** The events that a node may send itself. */
export type EmittedType = 'stream_chunk' | 'reasoning_chunk' | 'tool_call' | 'custom'

export interface CheckedInputs {
  readonly inputs: SharedStore | undefined
  /** Given for keys that neither store has. The visit may change them in place. */
  readonly defaults: AnyRecord | undefined
  /** The defaults as the schemas gave them. */
  readonly pristineDefaults: AnyRecord | undefined
}

/** The same object stands for a branch all along its path, so a driver can use it as a key. */
export interface DrivenBranch {
  readonly key: BranchKey
  /** The node that it is visiting, or visits next. */
  readonly node: PlanNode
  readonly local: LocalStore
  /** The action of the edge that it is on. */
  readonly action: string
  /** The global mappings of that edge, which take effect when the branch starts its next visit. */
  pendingMappings(): PendingMapping[]
}

export interface PendingMapping {
  /** The node that the edge leaves. */
  readonly from: Identity
  readonly source: string
  readonly target: string
  readonly value: unknown
  readonly allowConflicts: boolean
  /** What `value` was made from. */
  readonly sources: readonly Origin[]
}

/** A branch as an earlier process left it. The engine asks only for the parts that it still needs. */
export type SavedBranch = SavedExit | SavedFork | SavedPosition

/** An action on its way out of the flow. */
interface SavedExit {
  readonly state: 'exit'
  readonly action: string
  readonly local: LocalStore | undefined
}

/** A branch that others have replaced. If none of them is a branch, it has ended. */
interface SavedFork {
  readonly state: 'forked'
  readonly key: BranchKey
  readonly hasPassedJoin: boolean
  local(): LocalStore
  children(): SavedBranch[]
}

/** A `live` branch is at `node`. A `joining` one has visited `node`, and waits for its children. */
export interface SavedPosition extends Omit<SavedFork, 'state'> {
  readonly state: 'live' | 'joining'
  readonly node: PlanNode
  /** How many visits it has ended. */
  readonly steps: number
  /** How often its path has visited each node that is in a loop. */
  readonly visitCounts: Iterable<readonly [PlanNode, number]>
  readonly pendingMappings: readonly PendingMapping[]
  /** Gets the branch that the engine has made of it. */
  restored(branch: DrivenBranch): void
}
