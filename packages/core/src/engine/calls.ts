import { PackflowError } from '@packflow/base'
import type { CallReceipt, CostlyCall, DrivenWork } from './driver'
import { addTo } from './meter'
import type { Work } from './work'

/** Makes a call of this work's, through the run's driver if that steps in, and under the run's budget. */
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
  if (call.kind !== 'model') return call.perform(() => {})
  const { run, plan } = work.visit
  const { meter } = run
  const limit = meter.findReached()
  if (limit) {
    const message = `The run has reached its budget of ${meter.budget?.[limit]} for ${limit}, so "${plan.id}" cannot call a model. Raise it, or start the flow with a Runner, which pauses instead.`
    const error = new PackflowError('BUDGET_EXCEEDED', message)
    await meter.settled()
    // Stopping the run keeps retries, fallbacks and error edges from carrying on without the reply.
    run.stop(error)
    throw error
  }
  const problem = meter.checkPrice(call.name)
  if (problem) run.warn('NO_PRICE', problem)
  return meter.count(async () => {
    if (receipt.beforeSending) await receipt.beforeSending()
    return call.perform((tokens) => {
      if (
        meter.budget &&
        tokens.inputTokens + tokens.outputTokens === 0 &&
        (meter.budget.tokens ?? meter.budget.cost) !== undefined
      )
        run.warn(
          'NO_USAGE',
          `The model "${call.name}" reported no tokens, so only a budget for calls can limit it.`,
        )
      receipt.usage ??= { inputTokens: 0, outputTokens: 0 }
      addTo(receipt.usage, { ...tokens, cost: meter.spend(call.name, tokens) })
    })
  })
}
