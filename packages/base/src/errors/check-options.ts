import { describeType } from '../values/kind-of'
import { type AnyRecord, isObject, isPlainObject } from '../values/records'
import { PackflowError } from './packflow-error'
import { didYouMean } from './suggest'

/** A test for an option's value, and a description of the values that pass, for the error message. */
export type OptionRule = readonly [accepts: (value: unknown) => boolean, expected: string]

export type OptionRules = Readonly<Record<string, OptionRule>>

function isWholeNumberFrom(minimum: number): (value: unknown) => boolean {
  return (value) => (Number.isInteger(value) || value === Infinity) && (value as number) >= minimum
}

export const isText: OptionRule = [(value) => typeof value === 'string' && value !== '', 'a non-empty string']
export const isFlag: OptionRule = [(value) => typeof value === 'boolean', 'true or false']
export const isCallback: OptionRule = [(value) => typeof value === 'function', 'a function']
export const isRecord: OptionRule = [isPlainObject, 'a plain object']
export const isCount: OptionRule = [
  /* @__PURE__ */ isWholeNumberFrom(1),
  'a whole number from 1, or Infinity',
]
export const isSize: OptionRule = [/* @__PURE__ */ isWholeNumberFrom(0), 'a whole number from 0, or Infinity']
export const isPositive: OptionRule = [(value) => typeof value === 'number' && value > 0, 'a number above 0']
export const isDuration: OptionRule = [
  (value) => Number.isFinite(value) && (value as number) >= 0,
  'a finite number from 0',
]
export const isTextList: OptionRule = [
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
  'an array of strings',
]

/** Checks the value of each known option that is given. `owner` is what takes them, such as `Node "a"`. */
export function checkOptionValues(owner: string, options: unknown, rules: OptionRules): void {
  if (!isObject(options) || Array.isArray(options)) {
    throw new PackflowError(
      'INVALID_OPTION',
      `${owner} takes an object of options, but got ${describe(options)}.`,
    )
  }
  for (const name in rules) {
    const value = (options as AnyRecord)[name]
    if (value === undefined) continue
    const [accepts, expected] = rules[name] as OptionRule
    if (accepts(value)) continue
    throw new PackflowError(
      'INVALID_OPTION',
      `${owner}: "${name}" must be ${expected}, but got ${describe(value)}.`,
    )
  }
}

/**
 * Checks the options' values, and refuses any name that has no rule. `owner` names what takes the options.
 *
 * @example
 * ```ts
 * import { checkOptions, isCount, isText } from '@packflow/base'
 *
 * function createSearch(options: { index: string; limit?: number }) {
 *   checkOptions('createSearch', options, { index: isText, limit: isCount })
 * }
 * ```
 */
export function checkOptions(owner: string, options: unknown, rules: OptionRules): void {
  checkOptionValues(owner, options, rules)
  for (const name of Object.keys(options as object)) {
    if (Object.hasOwn(rules, name)) continue
    const known = Object.keys(rules)
    const hint = didYouMean(name, known) || ` The options are ${known.join(', ')}.`
    throw new PackflowError('INVALID_OPTION', `${owner} has no option "${name}".${hint}`)
  }
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40))
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : describeType(value)
}
