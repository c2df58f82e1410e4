import type { SharedStore } from '@packflow/backpack'
import type { Access, Actor, DirectAccess, MemoryView } from '@packflow/backpack/internal'
import type { AnyRecord } from '@packflow/base'
import { createId } from '@packflow/base/internal'
import { warn } from '@packflow/telemetry/internal'
import { cancellationFor } from '../errors/abort-error'
import type { Plan, PlanNode } from '../plan/plan'
import { yieldToEventLoop } from '../timing/timers'
import { Branch } from './branch'
import { MAIN_BRANCH } from './branch-key'
import { currentPhase, type RunningPhase } from './current-phase'
import type { DrivenRun, Driver, SavedPosition } from './driver'
import { Lane, type LaneSettings } from './lane'
import { Meter } from './meter'
import type { RunObserver } from './observer'
import { Place } from './place'
import { restoreBranch } from './restore-branches'
import type { RunOptions } from './run-options'
import { copyRunParams } from './run-options'
import type { Visit } from './visit'

const STEPS_BETWEEN_CLOCK_READS = 1024
const MAX_BUSY_MS = 50
const ROOT_LANE: LaneSettings = { parallel: false, concurrency: 1, maxVisits: 1, handedBack: [] }

/** What the lanes and visits of one run share. */
export class Run implements DrivenRun {
  readonly access: Access
  readonly values: AnyRecord
  readonly secrets: AnyRecord
  readonly params: SharedStore | undefined
  /** Whether a node started this run, and gave it the memory of the node's own run. */
  readonly isNested: boolean
  readonly keepsTree: boolean
  /** Whether it has a budget or prices. */
  readonly isMetered: boolean
  /** The phase of a metered run whose code has started this run. */
  readonly startedIn: RunningPhase | undefined = currentPhase()
  readonly mappedGlobals = new Set<string>()
  readonly mappedLocals = new Set<string>()
  readonly warnings = new Set<string>()
  /** The visits of isolated flows that have a memory now. */
  isolatedVisits: Set<Visit> | undefined = undefined
  /** Where the outermost flow starts, if not at its entry. */
  entry: PlanNode | undefined = undefined
  observer: RunObserver | undefined = undefined
  stoppedBy: Error | undefined = undefined
  /** The `order` of the next visit. It starts at -1 if the tree leaves the root out. */
  visits: number
  private runId: string | undefined
  private ownMeter: Meter | undefined = undefined
  private rootLane: Lane | undefined = undefined
  private stepsToClockRead = STEPS_BETWEEN_CLOCK_READS
  private busySince: number | undefined = undefined
  private breath: Promise<void> | undefined = undefined

  constructor(
    readonly plan: Plan,
    readonly store: MemoryView,
    readonly options: RunOptions,
    readonly driver?: Driver,
  ) {
    const { access } = store
    this.access = access
    this.values = 'ledger' in access ? (access as Actor).ledger.values : (access as DirectAccess).values
    this.secrets = { ...(access as Partial<Actor>).run?.secrets, ...options.secrets }
    this.params = options.params && copyRunParams(options.params)
    this.isNested = (access as Partial<Actor>).run !== undefined
    this.keepsTree = options.tree !== false
    this.isMetered = options.budget !== undefined || options.prices !== undefined
    this.visits = plan.root.batch ? 0 : -1
    this.runId = options.runId
  }

  get meter(): Meter {
    this.ownMeter ??= new Meter(this.options.budget, this.options.prices)
    return this.ownMeter
  }

  get id(): string {
    this.runId ??= createId()
    return this.runId
  }

  /** Resolves with the root's visit. `saved` is the root's branch in a run that an earlier process began. */
  async execute(saved?: SavedPosition): Promise<Visit> {
    const { signal } = this.options
    const lane = new Lane(this, undefined, ROOT_LANE, this.driver?.slotOwner, undefined)
    this.rootLane = lane
    const root = saved
      ? restoreBranch(lane, saved, new Place())
      : new Branch(MAIN_BRANCH, this.plan.root, this.store.local, new Place())
    const cancel = (): void => this.stop(cancellationFor(signal?.reason))
    if (signal?.aborted) cancel()
    signal?.addEventListener('abort', cancel)
    try {
      await new Promise<void>((resolve, reject) =>
        lane.drain([root], (_lane, error) => (error ? reject(error) : resolve())),
      )
    } finally {
      signal?.removeEventListener('abort', cancel)
    }
    return root.visit as Visit
  }

  /** Warns once for each message. A visit passes its own observer, so that the event names its step. */
  warn(code: string, message: string, observer: Pick<RunObserver, 'warn'> | undefined = this.observer): void {
    if (this.warnings.has(message)) return
    this.warnings.add(message)
    if (observer) observer.warn(code, message)
    else warn(code, message, undefined)
  }

  stop(error: Error): void {
    this.stoppedBy ??= error
    this.rootLane?.abort({ reason: error, error })
  }

  /**
   * If no step ever waits, a timer never gets the chance to abort the run's signal. So a run that has a signal
   * yields to the event loop now and then. When it is time to yield, this returns a promise to await.
   */
  breathe(): Promise<void> | undefined {
    if (--this.stepsToClockRead > 0) return this.breath
    this.stepsToClockRead = STEPS_BETWEEN_CLOCK_READS
    if (!this.options.signal) return undefined
    this.busySince ??= performance.now()
    if (performance.now() - this.busySince < MAX_BUSY_MS) return this.breath
    this.breath ??= yieldToEventLoop().then(() => {
      this.breath = undefined
      this.busySince = undefined
    })
    return this.breath
  }
}
