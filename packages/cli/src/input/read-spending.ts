import { type AnyRecord, checkOptions, didYouMean } from '@packflow/base'
import type { Budget, Prices } from '@packflow/core'
import { RUN_RULES } from '@packflow/core/internal'
import type { SpendingOptions } from '../commands/shared-options'
import { messageOf, mistake } from '../process/command-error'
import { splitAssignments } from './assignments'
import { readDataFile } from './read-data-file'

const LIMITS = ['calls', 'tokens', 'cost']

export interface Spending {
  budget: Budget | undefined
  prices: Prices | undefined
}

/** What `--budget` and `--prices` give. A run that already exists may have prices of its own. */
export async function readSpending(options: SpendingOptions, { isNewRun = false } = {}): Promise<Spending> {
  const budget = options.budget && readBudget(options.budget)
  const prices = options.prices === undefined ? undefined : await readPrices(options.prices)
  if (isNewRun && !prices && (budget?.cost ?? Infinity) < Infinity)
    throw mistake("A budget for cost needs the models' prices. Add --prices FILE.")
  return { budget, prices }
}

function readBudget(given: readonly string[]): Budget {
  const budget: AnyRecord = {}
  // A comma that a digit follows is inside a number, and is refused with it.
  const assignments = given.flatMap((list) => list.split(/,(?!\d)/))
  const usage = '--budget takes calls=50, tokens=100000 or cost=2.5.'
  for (const [name, text] of splitAssignments(assignments, usage)) {
    if (!LIMITS.includes(name)) throw mistake(`${usage} It has no "${name}".${didYouMean(name, LIMITS)}`)
    if (name in budget) throw mistake(`--budget gives "${name}" twice. Give it once.`)
    const limit = text === 'unlimited' ? Infinity : /^\d*\.?\d+(e\d+)?$/.test(text) ? Number(text) : undefined
    // In many languages, 1.000 is a thousand.
    if (limit === undefined || (name !== 'cost' && /\.\d+$/.test(text)))
      throw mistake(
        `--budget ${name}=${text} needs ${name === 'cost' ? 'a number such as 2.5' : 'a whole number such as 1000'}, or "unlimited".`,
      )
    budget[name] = limit
  }
  return budget
}

async function readPrices(file: string): Promise<Prices> {
  const prices = await readDataFile(file)
  try {
    checkOptions('It', { prices }, RUN_RULES)
  } catch (error) {
    throw mistake(
      `${file}: ${messageOf(error)}\nWrite what a million tokens of each model cost, as in: my-model: { input: 3, output: 15 }`,
      error,
    )
  }
  return prices as Prices
}
