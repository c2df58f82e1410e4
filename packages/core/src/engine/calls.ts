import { PackflowError } from '@packflow/base'
import { WORK } from '../definition/node-like'
import type { CallReceipt, CostlyCall, DrivenWork } from './driver'
import { addTo, type TokenUsage } from './meter'
import type { Run } from './run'
import type { Work } from './work'

/**
 * Makes a model call or a tool call for this work. It goes through the run's driver, if there is one, and is
 * subject to the run's budget.
 */
export function runCall<Result>(driven: DrivenWork, call: CostlyCall<Result>): Promise<Result> {
  const work = driven as Work
  const { driver } = work.visit.run
  const proceed = (receipt: CallReceipt): Promise<Result> => performCall(work, call, receipt)
  return driver?.call ? driver.call(work, call, proceed) : proceed({})
}

async function performCall<Result>(
  work: Work,
  call: CostlyCall<Result>,
  receipt: CallReceipt,
): Promise<Result> {
  if (call.kind !== 'model') return call.perform(() => undefined)
  const { run, plan } = work.visit
  const { meter } = run
  const limit = meter.findReached()
  if (limit) {
    const message = `The run has reached its budget of ${meter.budget?.[limit]} for ${limit}, so "${plan.id}" cannot call a model.`
    const text = 'Raise it, or start the flow with a Runner, which pauses instead.'
    const error = new PackflowError('BUDGET_EXCEEDED', message, { advice: { kind: 'raise-budget', text } })
    await meter.settled()
    // Stopping the run keeps retries, fallbacks and error edges from carrying on without the reply.
    run.stop(error)
    throw error
  }
  const problem = meter.checkPrice(call.name)
  if (problem) run.warn('NO_PRICE', problem)
  return meter.count(async () => {
    if (receipt.beforeSending) await receipt.beforeSending()
    const spend = (given: TokenUsage): number | undefined => {
      // A missing or NaN count would make every later sum NaN, and NaN never reaches a limit.
      const tokens = { ...given, inputTokens: given.inputTokens || 0, outputTokens: given.outputTokens || 0 }
      receipt.usage ??= { inputTokens: 0, outputTokens: 0 }
      const cost = meter.spend(call.name, tokens)
      addTo(receipt.usage, { ...tokens, cost })
      return cost
    }
    let isReused = false
    const caller = callerOf(run)
    const result = await (caller
      ? callAs(caller, run, call, spend, () => {
          isReused = true
        })
      : call.perform(spend))
    const { inputTokens = 0, outputTokens = 0 } = receipt.usage ?? {}
    if (isReused) meter.countReused(true)
    else if (inputTokens + outputTokens === 0 && (meter.budget?.tokens ?? meter.budget?.cost) !== undefined)
      run.warn(
        'NO_USAGE',
        `The model "${call.name}" reported no tokens, so only a budget for calls can limit it.`,
      )
    return result
  })
}

/** The work in another run whose signal `run` was given, if that work is still under way. */
function callerOf(run: Run): Work | undefined {
  const caller = Reflect.get(Object(run.options.signal), WORK) as Work | undefined
  if (caller && !caller.visit.hasEnded) return caller
  if (!run.options.budget)
    run.startedIn?.visit?.warn(
      'UNCOUNTED_CALLS',
      "started another run, or a subscriber to its events did. That run's model calls are outside this run's usage and budget. Pass { signal: this.signal } to its run or invoke, or give it a budget of its own.",
    )
  return undefined
}

/** Makes a model call of `run` count as one of `caller` too. */
async function callAs<Result>(
  caller: Work,
  run: Run,
  call: CostlyCall<Result>,
  spend: (tokens: TokenUsage) => number | undefined,
  onReuse: () => void,
): Promise<Result> {
  try {
    return await runCall(caller, {
      ...call,
      perform: (spendOutside) =>
        call.perform((tokens) => {
          const cost = spend(tokens)
          return spendOutside(tokens) ?? cost
        }),
      onReuse(result) {
        onReuse()
        call.onReuse?.(result)
      },
    })
  } catch (error) {
    if ((error as PackflowError)?.code === 'BUDGET_EXCEEDED') run.stop(error as Error)
    throw error
  }
}
