import { encodeValue, isEqual, PackflowError } from '@packflow/base'
import { getOwn, type Json } from '@packflow/base/internal'
import type { ExecutionTree, RunOptions, SharedStore } from '@packflow/core'
import {
  assertNode,
  type DrivenVisit,
  type DrivenWork,
  type Runnable,
  runNode,
  runnablePlanOf,
} from '@packflow/core/internal'
import { SecretMask } from '../heap/secret-mask'
import { assignFields } from '../session/visit-fields'
import { describeDifference } from './describe-difference'
import { ExecDriver } from './exec-driver'
import { parseFixture, type RecordedCall, type ReplayFixture } from './fixture'
import { replayOnInput } from './shared-objects'

/** How long a call waits for one that ended before it in the recording, and has not been made yet. */
const MAX_TURN_WAIT_MS = 50

/** A method of a library's node. It takes out of an exec's input whatever may differ from the recording without harm. */
const COMPARABLE_INPUT = Symbol.for('packflow.comparableInput')

// Taken now, so that a test's fake timers cannot stall a replay.
const { setTimeout: realSetTimeout, clearTimeout: realClearTimeout } = globalThis

/** The flow no longer does what its fixture recorded. The message shows the difference. */
export class ReplayMismatchError extends PackflowError {
  protected static override readonly errorName: string = 'ReplayMismatchError'

  constructor(
    readonly nodeId: string,
    readonly stepId: string,
    difference: string,
  ) {
    super(
      'REPLAY_MISMATCH',
      `The replay parts from its fixture at "${nodeId}" (step ${stepId}): ${difference}\nIf that is meant, record the run again.`,
    )
  }
}

const keyOf = ({ stepId, item }: Pick<RecordedCall, 'stepId' | 'item'>): string => `${stepId} ${item}`

class Replayer extends ExecDriver {
  readonly unvisited: Set<string>
  readonly unmade: Set<RecordedCall>
  private readonly turns: Map<string, number>
  /** Calls that wait for their turn, so that parallel branches finish in the recorded order. */
  private readonly waiting = new Map<number, () => void>()
  private nextTurn = 0
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(
    private readonly fixture: ReplayFixture,
    secrets: SecretMask,
  ) {
    super(secrets)
    this.turns = new Map(fixture.calls.map((call, turn) => [keyOf(call), turn]))
    this.unmade = new Set(fixture.calls)
    this.unvisited = new Set(Object.keys(fixture.routes))
  }

  protected async stepIn(work: DrivenWork, input: unknown): Promise<unknown> {
    const { visit, item } = work
    const turn = this.turns.get(keyOf({ stepId: visit.stepId, item }))
    const call = this.fixture.calls[turn ?? -1]
    if (turn === undefined || call?.nodeId !== visit.plan.id) {
      // A call that a sibling's failure cut short was not recorded, and that failure is still to come.
      if (!call && this.fixture.calls.some(({ error }) => error))
        await this.waitForTurn(this.fixture.calls.length + this.waiting.size)
      if (work.stop) throw work.stop.reason
      throw this.mismatch(
        visit,
        call
          ? `the recorded run visited "${call.nodeId}" here.`
          : `the recorded run made no such call${item === undefined ? '' : ` for item ${item}`}.`,
      )
    }
    const actual = this.encode(input)
    if (!isEqual(call.input, actual) && !this.isEquivalent(visit, call.input, input))
      throw this.mismatch(visit, `its input has changed.\n${describeDifference(call.input, actual)}`)
    this.unmade.delete(call)
    await this.waitForTurn(turn)
    if (call.fields) assignFields(visit, this.decode(call.fields))
    if (call.packed) Object.assign(visit.memory, this.decode(call.packed))
    if (call.error) throw this.decode(call.error)
    const result = this.decode(call.result ?? null)
    return call.sharesInput ? replayOnInput(visit, input, result as [object[], unknown]) : result
  }

  protected routed(visit: DrivenVisit, route: string): void {
    const recorded = getOwn(this.fixture.routes, visit.stepId)
    this.unvisited.delete(visit.stepId)
    if (recorded !== route)
      this.mismatch(visit, `its route has changed.\n    - ${recorded ?? '(no such step)'}\n    + ${route}`)
  }

  /**
   * Compares the inputs with their secrets filled in. A replay's stand-in secrets may not mask well: they can be
   * very short, equal to each other, or words of a prompt.
   */
  private isEquivalent({ self }: DrivenVisit, recorded: Json, input: unknown): boolean {
    const { [COMPARABLE_INPUT]: reduce } = self as { [COMPARABLE_INPUT]?(input: unknown): unknown }
    const comparable = (value: unknown): Json => encodeValue(reduce ? reduce.call(self, value) : value)
    try {
      return isEqual(comparable(this.decode(recorded)), comparable(input))
    } catch {
      return false
    }
  }

  private waitForTurn(turn: number): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.set(turn, resolve)
      this.scheduleTurn()
    })
  }

  /** Each turn gets its own task, so that all effects of one result have happened before the next arrives. */
  private scheduleTurn(): void {
    realClearTimeout(this.timer)
    if (this.waiting.size === 0) return
    const takeTurn = (): void => {
      const turn = this.waiting.has(this.nextTurn) ? this.nextTurn : Math.min(...this.waiting.keys())
      this.nextTurn = Math.max(this.nextTurn, turn + 1)
      this.waiting.get(turn)?.()
      this.waiting.delete(turn)
      this.scheduleTurn()
    }
    this.timer = realSetTimeout(takeTurn, this.waiting.has(this.nextTurn) ? 0 : MAX_TURN_WAIT_MS)
  }

  /** Stops the run, so that no error edge can hide the mismatch. */
  private mismatch({ plan, stepId, run }: DrivenVisit, difference: string): Error {
    const error = new ReplayMismatchError(plan.id, stepId, difference)
    run.stop(error)
    return error
  }
}

/**
 * Runs the flow on a fixture's input, with each `exec` replaced by its recorded result. It rejects with a
 * `ReplayMismatchError` where an exec's input or a route has changed. `secrets` may have any values.
 *
 * @example
 * ```ts
 * import { readFile } from 'node:fs/promises'
 * import { replayRun } from '@packflow/durable'
 * import { ChatNode } from '@packflow/llm'
 * import { Flow } from 'packflow'
 *
 * const flow = new Flow(new ChatNode({ prompt: 'Explain {{topic}}' }))
 * const { memory } = await replayRun(flow, await readFile('explain.fixture.json', 'utf8'))
 * console.log(memory.response)
 * ```
 */
export async function replayRun(
  flow: Runnable,
  fixture: ReplayFixture | string,
  options: Omit<RunOptions, 'runId' | 'onAsk'> = {},
): Promise<{ memory: SharedStore; tree: ExecutionTree | undefined }> {
  assertNode(flow, 'What replayRun is given')
  const recorded = parseFixture(fixture)
  const replayer = new Replayer(recorded, SecretMask.of(runnablePlanOf(flow), options.secrets))
  const memory = replayer.decode(recorded.input) as SharedStore
  const { tree } = await runNode(flow, memory, { ...options, runId: recorded.runId }, replayer)
  const [missed] = replayer.unvisited
  if (missed !== undefined) {
    const route = recorded.routes[missed] as string
    throw new ReplayMismatchError(
      route.split(' → ')[0] as string,
      missed,
      `this step did not happen.\n    - ${route}`,
    )
  }
  const [unmade] = replayer.unmade
  if (!unmade) return { memory, tree: tree?.inner }
  const call = unmade.item === undefined ? 'its call' : `the call for item ${unmade.item}`
  throw new ReplayMismatchError(unmade.nodeId, unmade.stepId, `${call} was not made.`)
}
