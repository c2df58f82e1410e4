import type { PackflowError } from '@packflow/base'
import type { NodeLike } from '../definition/node-like'
import type { RetryOptions } from '../definition/node-options'
import { addSuppressed, annotate, type NodeError, toError } from '../errors/node-error'
import { NonRetryableError } from '../errors/non-retryable-error'
import { TimeoutError } from '../errors/timeout-error'
import type { Limiter } from '../timing/create-limiter'
import { sleep, startTimer } from '../timing/timers'
import { explainMisuse } from './explain-misuse'
import { SubWork, type Work } from './work'

/** A node that has an exec phase of its own. */
export interface Executor {
  exec(input: unknown): unknown
  execFallback(input: unknown, error: NodeError): unknown
}

/** One attempt. `self` is the `this` that the node's code must get. */
export type Perform = (self: NodeLike & Executor, input: unknown) => unknown

const MAX_JITTER = 0.25

export const callExec: Perform = (self, input) => self.exec(input)

/** Does the exec of a visit or of one batch item, under the node's retry options and fallback. */
export async function runAttempts(
  work: Work,
  input: unknown,
  perform: Perform,
  options: RetryOptions = work.visit.plan.definition.options,
): Promise<unknown> {
  const { visit, item } = work
  const { maxRetries = 1, limiter, timeoutMs, retryIf } = options
  for (let retryCount = 0; ; retryCount++) {
    const release = limiter && (await takeTurn(work, limiter, retryCount))
    // If the work is stopped, its turn at the limiter ends at once, because its `exec` may ignore the signal.
    const place = release && work.adopt({ abort: release })
    let result: unknown
    let error: NodeError | undefined
    try {
      if (work.stop) throw work.stop.reason
      work.curRetry = retryCount
      visit.attempts++
      result = await (timeoutMs === undefined
        ? performOnce(work, input, perform)
        : performWithin(timeoutMs, work, input, perform))
    } catch (thrown) {
      error = explainMisuse(toError(thrown), work)
    } finally {
      place?.remove()
      release?.()
    }

    const held = visit.run.driver?.attempted?.(work, error !== undefined)
    if (held) await held
    if (!error) return result
    if (work.stop || (error as PackflowError).code === 'UNSUPPORTED_MEMBER') throw error
    annotate(error, item === undefined ? { retryCount } : { retryCount, item })
    const attempt = retryCount + 1
    const mayRetry =
      attempt < maxRetries && !(error instanceof NonRetryableError) && isWorthRetrying(error, retryIf)
    if (!mayRetry) return fallBack(work, input, error)
    const waitMs = waitAfter(error, retryCount, options)
    const advice = (error as PackflowError).advice?.text
    visit.observer?.notice('retry', {
      attempt,
      maxRetries,
      error: error.message,
      ...(typeof advice === 'string' && { advice }),
      waitMs,
      ...(item !== undefined && { item }),
    })
    await (waitMs > 0 ? sleep(waitMs, work.signal) : visit.lane.run.breathe())
  }
}

/** A fallback can call a model too, so the driver may have to hold it as it would an attempt. */
function fallBack(work: Work, input: unknown, error: NodeError): unknown {
  const { driver } = work.visit.run
  const perform = (): unknown => (work.self as NodeLike & Executor).execFallback(input, error)
  if (!driver?.attempted) return perform()
  return (async () => perform())().finally(() => driver.attempted?.(work, true))
}

function takeTurn(work: Work, limiter: Limiter, retryCount: number): Promise<() => void> {
  const { driver } = work.visit.lane.run
  return retryCount === 0 && driver?.firstTurn
    ? driver.firstTurn(work, limiter)
    : limiter.acquire(work.signal)
}

function isWorthRetrying(error: NodeError, retryIf: RetryOptions['retryIf']): boolean {
  try {
    return retryIf ? retryIf(error) : true
  } catch (thrown) {
    throw thrown === error ? error : addSuppressed(toError(thrown), error)
  }
}

function waitAfter(
  error: NodeError,
  retryCount: number,
  { wait = 0, backoff = 1, maxWaitMs = Infinity }: RetryOptions,
): number {
  const jitter = backoff > 1 ? 1 + Math.random() * MAX_JITTER : 1
  const planned = wait === 0 ? 0 : Math.min(wait * 1000 * backoff ** retryCount * jitter, maxWaitMs)
  return Number.isFinite(error.retryAfterMs) ? Math.max(planned, error.retryAfterMs as number) : planned
}

function performOnce(work: Work, input: unknown, perform: Perform): unknown {
  const { driver } = work.visit.lane.run
  if (!driver?.attempt) return perform(work.self as NodeLike & Executor, input)
  return driver.attempt(work, input, () => perform(work.self as NodeLike & Executor, input))
}

function performWithin(timeoutMs: number, work: Work, input: unknown, perform: Perform): Promise<unknown> {
  const timeout = (): Error => new TimeoutError(work.visit.plan.id, timeoutMs)
  return limitTime(work, timeoutMs, timeout, (attempt) => performOnce(attempt, input, perform))
}

/** Runs `task` as a part of `work`. After `limitMs`, that part is aborted and the promise rejects. */
export function limitTime(
  work: Work,
  limitMs: number,
  createError: () => Error,
  task: (part: Work) => unknown,
): Promise<unknown> {
  const part = new SubWork(work)
  const place = work.adopt(part)
  const cancelTimer = startTimer(() => {
    const error = createError()
    part.abort({ reason: error, error })
  }, limitMs)
  return new Promise((resolve, reject) => {
    part.adopt({ abort: ({ reason }) => reject(reason) })
    Promise.resolve(task(part)).then(resolve, reject)
  }).finally(() => {
    cancelTimer()
    place.remove()
  })
}
