import type { Call, Tally, UsageView } from '../protocol'
import { append } from '../runs/append'
import type { RunLog } from '../runs/run-log'

export function tallyOf(calls: readonly Call[]): Tally {
  const tally: Tally = { made: 0, reused: 0, tokens: { input: 0, output: 0 } }
  for (const { isReused, tokens, cost } of calls) {
    tally[isReused ? 'reused' : 'made']++
    tally.tokens.input += tokens.input
    tally.tokens.output += tokens.output
    if (cost !== undefined) tally.cost = (tally.cost ?? 0) + cost
  }
  return tally
}

/** The calls of each step, with those of the steps inside it. */
export function callsByStep({ steps }: RunLog, calls: readonly Call[]): Map<string, Call[]> {
  const byStep = new Map<string, Call[]>()
  for (const call of calls) {
    const around = new Set([call.stepId])
    for (const id of around) {
      append(byStep, id, call)
      around.add(steps.get(id)?.parentId ?? id)
    }
  }
  return byStep
}

export function viewUsage(log: RunLog, calls: readonly Call[]): UsageView {
  const byNode = new Map<string, Call[]>()
  for (const call of calls) append(byNode, call.nodeId, call)
  const nodes = Array.from(byNode, ([nodeId, own]) => {
    const { stepId } = own.find(({ isReused }) => !isReused) ?? (own[0] as Call)
    return { nodeId, stepId, ...tallyOf(own) }
  })
  const steps = Array.from(callsByStep(log, calls), ([stepId, within]) => {
    const { made, reused } = tallyOf(within)
    return [stepId, { made, reused }]
  })
  return { total: tallyOf(calls), nodes, steps: Object.fromEntries(steps) }
}
