import { checkOptions, isDuration, isRecord, type OptionRule } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import { NonRetryableError } from '../errors/non-retryable-error'

/** The tokens of one call. The last three are parts of the first two. */
export interface TokenUsage {
  inputTokens: number
  outputTokens: number
  cacheReadTokens?: number
  cacheWriteTokens?: number
  reasoningTokens?: number
}

/** What a run's model calls have used. */
export interface RunUsage extends TokenUsage {
  /** The calls that it made, failed ones included. */
  calls: number
  /** The calls whose replies it took from an earlier run. They cost nothing. */
  reusedCalls: number
  /** In the currency of its `prices`. Absent when no call had a price. */
  cost?: number
}

/** No model call starts once a run has reached one of these. Calls under way can still pass `tokens` and `cost`. */
export interface Budget {
  calls?: number
  /** Input and output tokens together. */
  tokens?: number
  /** Needs `prices` for each model that the run calls. */
  cost?: number
}

/** For a million tokens. The price of cached tokens is by default that of input. */
interface Price {
  input: number
  output: number
  cacheRead?: number
  cacheWrite?: number
}

/** By the id of the model. */
export type Prices = Readonly<Record<string, Price>>

const isLimit: OptionRule = [(limit) => typeof limit === 'number' && limit >= 0, 'a number from 0']

// These two rules throw for a wrong field, so that the message can name it.
export const isBudget: OptionRule = [
  (budget) => isRecord[0](budget) && hasLimits(budget),
  'an object such as { calls: 100 }',
]
export const isPrices: OptionRule = [
  (prices) => isRecord[0](prices) && Object.entries(prices as Prices).every(isPrice),
  'an object of prices by model id',
]

function hasLimits(budget: unknown): true {
  checkOptions('A budget', budget, { calls: isLimit, tokens: isLimit, cost: isLimit })
  return true
}

function isPrice([model, price]: [string, Price]): true {
  const rules = { input: isDuration, output: isDuration, cacheRead: isDuration, cacheWrite: isDuration }
  checkOptions(
    `The price of "${model}"`,
    { ...price, input: price?.input ?? null, output: price?.output ?? null },
    rules,
  )
  return true
}

/** Counts a run's model calls, and says when its budget is spent. */
export class Meter {
  /** Undefined until there has been a call. */
  usage: RunUsage | undefined = undefined
  private readonly underWay = new Set<Promise<unknown>>()

  constructor(
    readonly budget: Budget | undefined,
    private readonly prices: Prices | undefined,
  ) {}

  private get counted(): RunUsage {
    this.usage ??= { calls: 0, reusedCalls: 0, inputTokens: 0, outputTokens: 0 }
    return this.usage
  }

  /** The limit that allows no more calls, if one does. */
  findReached(): keyof Budget | undefined {
    if (!this.budget) return undefined
    const { calls, inputTokens, outputTokens, cost = 0 } = this.counted
    const spent = { calls, tokens: inputTokens + outputTokens, cost }
    return (['calls', 'tokens', 'cost'] as const).find(
      (limit) => spent[limit] >= (this.budget?.[limit] ?? Infinity),
    )
  }

  /** Returns the warning for a model whose cost cannot be counted. With a budget for cost, it throws instead. */
  checkPrice(model: string): string | undefined {
    const isLimited = (this.budget?.cost ?? Infinity) < Infinity
    if (this.prices ? getOwn(this.prices, model) : !isLimited) return undefined
    const message = `The run has no price for the model "${model}", so its cost cannot be counted.`
    const advice = { kind: 'give-price', text: 'Add it to "prices".', subject: model }
    if (isLimited) throw new NonRetryableError(message, { code: 'NO_PRICE', advice })
    return `${message} ${advice.text}`
  }

  /** Counts a call before it starts, so that no number of concurrent calls can pass the budget. */
  count<Result>(call: () => Promise<Result>): Promise<Result> {
    this.counted.calls++
    const result = call()
    const end = (): boolean => this.underWay.delete(result)
    this.underWay.add(result)
    result.then(end, end)
    return result
  }

  /** Pass `wasCounted` if `count` has already counted the call as a new one. */
  countReused(wasCounted = false): void {
    if (wasCounted) this.counted.calls--
    this.counted.reusedCalls++
  }

  /** Adds a call's tokens, and returns their cost if the model has a price. */
  spend(model: string, tokens: TokenUsage): number | undefined {
    const price = this.prices && getOwn(this.prices, model)
    const { inputTokens, outputTokens, cacheReadTokens = 0, cacheWriteTokens = 0 } = tokens
    const cost =
      price &&
      ((inputTokens - cacheReadTokens - cacheWriteTokens) * price.input +
        cacheReadTokens * (price.cacheRead ?? price.input) +
        cacheWriteTokens * (price.cacheWrite ?? price.input) +
        outputTokens * price.output) /
        1e6
    addTo(this.counted, { ...tokens, cost })
    return cost
  }

  /** Resolves when the calls that are under way have ended, since those are paid for. */
  async settled(): Promise<void> {
    await Promise.allSettled(this.underWay)
  }
}

export function addTo(total: object, amounts: object): void {
  const sums = total as Record<string, number>
  for (const [name, amount] of Object.entries(amounts))
    if (amount !== undefined) sums[name] = (sums[name] ?? 0) + amount
}
