import {
  checkOptions,
  didYouMean,
  isDuration,
  isObject,
  isRecord,
  isText,
  type OptionRule,
  PackflowError,
} from '@packflow/base'
import type { Budget, Prices, SharedStore } from '@packflow/core'
import { isBudget, isPrices, type Runnable, toError } from '@packflow/core/internal'
import { Cron } from 'croner'
import { Alarm } from '../runner/alarm'
import { StoreError } from '../store/store-error'

/** Starts one run at each tick of a cron pattern, however many processes have the schedule. */
export interface Schedule {
  /** One of the flows that are being served, or its name. */
  flow: Runnable | string
  /** Five fields, such as `0 9 * * MON`, or six with seconds first. */
  cron: string
  /** An IANA name, such as `Europe/Paris`. Default `UTC`, so that all processes agree. */
  timezone?: string
  /** Each run's input, or a function that makes it from the time of the tick. */
  input?: object | ((tick: Date) => object | Promise<object>)
  /** Each run's params. */
  params?: Readonly<SharedStore>
  /** Each run's own budget. At a limit, that run pauses. */
  budget?: Budget
  /** What a million tokens of each model cost. A budget for `cost` needs them. */
  prices?: Prices
  /** A run's id is this, `@` and the tick's time. Default: the flow's name, numbered if it has several schedules. */
  id?: string
  /** A tick that passed while no process was up still starts its run, if one comes up within this time. Default 0. */
  catchUpMs?: number
}

export const isScheduleList: OptionRule = [Array.isArray, 'a list of { flow, cron }']

const RULES = {
  flow: [(flow) => isText[0](flow) || isObject(flow), 'a flow or its name'],
  cron: [isText[0], 'a cron pattern, such as "0 9 * * MON"'],
  timezone: isText,
  input: [
    (input) => isObject(input) || typeof input === 'function',
    'an object, or a function that returns one',
  ],
  params: isRecord,
  budget: isBudget,
  prices: isPrices,
  id: isText,
  catchUpMs: isDuration,
} satisfies Record<keyof Schedule, OptionRule>

/**
 * How late a running process may still start a tick, for example after the store was unavailable or the machine
 * slept.
 */
const GRACE_MS = 60 * 60_000
const RETRY_MS = 1000
/** Timers do not follow changes of the clock, so it is read again at least this often. */
const MAX_SLEEP_MS = 30_000

export interface SchedulerHost {
  /** Stores the run, and rejects with `RUN_EXISTS` if another process has. */
  create(
    flowName: string,
    input: object,
    options: Pick<Schedule, 'params' | 'budget' | 'prices'> & { runId: string },
  ): Promise<unknown>
  report(error: Error): void
}

interface PlannedSchedule extends Omit<Schedule, 'cron'> {
  id: string
  flowName: string
  pattern: Cron
}

/**
 * Follows schedules. Every process works out the same run id for a tick, so the store lets only one of them create
 * that run.
 */
export class Scheduler {
  private readonly planned: PlannedSchedule[] = []
  private readonly loops = new Map<Alarm, Promise<void>>()
  private isStopped = false

  /** Throws for a schedule that is wrong. `flows` are those being served, by name. */
  constructor(
    owner: string,
    schedules: readonly Schedule[],
    flows: readonly (readonly [string, Runnable])[],
  ) {
    for (const [index, schedule] of schedules.entries())
      this.planned.push(this.plan(`${owner}: schedules[${index}]`, schedule, flows))
  }

  start(host: SchedulerHost): void {
    for (const schedule of this.planned) {
      const alarm = new Alarm()
      this.loops.set(alarm, this.follow(schedule, alarm, host))
    }
  }

  async stop(): Promise<void> {
    this.isStopped = true
    for (const alarm of this.loops.keys()) alarm.ring()
    await Promise.all(this.loops.values())
  }

  private plan(
    owner: string,
    schedule: Schedule,
    flows: readonly (readonly [string, Runnable])[],
  ): PlannedSchedule {
    checkOptions(owner, { ...schedule, flow: schedule?.flow ?? null, cron: schedule?.cron ?? null }, RULES)
    const refusal = (problem: string, cause?: unknown): Error =>
      new PackflowError('INVALID_OPTION', `${owner} ${problem}`, { cause })
    const { flow, cron, timezone = 'UTC' } = schedule
    const flowName = flows.find((entry) => entry.includes(flow))?.[0]
    if (flowName === undefined) {
      const names = flows.map(([name]) => name)
      throw refusal(
        `has a flow that is none of those given (${names.join(', ')}).${typeof flow === 'string' ? didYouMean(flow, names) : ''}`,
      )
    }
    if ((schedule.budget?.cost ?? Infinity) < Infinity && !schedule.prices)
      throw refusal('has a budget for "cost", and so needs "prices".')
    const earlier = this.planned.filter((other) => other.flowName === flowName).length
    const { id = earlier > 0 ? `${flowName}-${earlier + 1}` : flowName } = schedule
    if (this.planned.some((other) => other.id === id))
      throw refusal(`has the id "${id}" of another. Give each its own "id".`)
    let pattern: Cron
    try {
      new Intl.DateTimeFormat('en', { timeZone: timezone })
      pattern = new Cron(cron, { timezone })
    } catch (cause) {
      throw refusal(`has a wrong "cron" or "timezone". ${toError(cause).message}`, cause)
    }
    if (!pattern.nextRun()) throw refusal(`has the "cron" "${cron}", whose time never comes.`)
    return { ...schedule, id, flowName, pattern }
  }

  private async follow(schedule: PlannedSchedule, alarm: Alarm, host: SchedulerHost): Promise<void> {
    const { id, pattern, catchUpMs = 0 } = schedule
    const limitMs = catchUpMs + GRACE_MS
    let tick = pattern.nextRun(new Date(Math.max(0, Date.now() - catchUpMs)))
    while (tick && !this.isStopped) {
      const lateMs = Date.now() - tick.getTime()
      if (lateMs < 0) await alarm.sleep(Math.min(-lateMs, MAX_SLEEP_MS))
      else if (lateMs > limitMs) {
        const message = `This process skips the ticks of the schedule "${id}" from ${tick.toISOString()} until now, since it could not start them in time. To start such ticks, raise catchUpMs.`
        host.report(new PackflowError('TICK_MISSED', message))
        tick = pattern.nextRun(new Date(Date.now() - catchUpMs))
      } else if (await startRun(schedule, tick, host)) tick = pattern.nextRun(tick)
      else await alarm.sleep(RETRY_MS)
    }
  }
}

/** Returns false if the tick is to be tried again. */
async function startRun(
  { id, flowName, input = {}, params, budget, prices }: PlannedSchedule,
  tick: Date,
  host: SchedulerHost,
): Promise<boolean> {
  const runId = `${id}@${tick.toISOString().replace('.000', '')}`
  try {
    await host.create(flowName, typeof input === 'function' ? await input(new Date(tick)) : input, {
      runId,
      params,
      budget,
      prices,
    })
  } catch (cause) {
    if ((cause as PackflowError)?.code === 'RUN_EXISTS') return true
    if (cause instanceof StoreError) {
      host.report(cause)
      return false
    }
    host.report(
      new PackflowError(
        'TICK_MISSED',
        `The scheduled run "${runId}" could not be started. ${toError(cause).message}`,
        { cause },
      ),
    )
  }
  return true
}
