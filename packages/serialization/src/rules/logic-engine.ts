// biome-ignore-all lint/suspicious/noDoubleEquals: JSON Logic defines == and != as JavaScript's
import { type AnyRecord, isObject } from '@packflow/base'
import { defaultMethods, LogicEngine } from 'json-logic-engine'
import { withCheckedOperands, wrongOperand } from './check-operands'

/** The library's own. Its extensions are left out, for some of them read inherited properties. */
const STANDARD =
  '=== !== ! !! and or if ?: < <= > >= + - * / % max min map filter reduce all some none merge in cat substr'

/** Follows own properties alone, so that a rule reaches no prototype, getter of a class or function. */
function read(data: unknown, path: unknown): unknown {
  let value = data
  for (const key of path == null || path === '' ? [] : String(path).split('.')) {
    value = value != null && Object.hasOwn(value, key) ? (value as AnyRecord)[key] : undefined
    if (typeof value === 'function') return undefined
  }
  return value
}

function missing(paths: unknown[], data: unknown): unknown[] {
  return paths.flat().filter((path) => (read(data, path) ?? '') === '')
}

function isLooselyEqual([a, b]: unknown[]): boolean {
  return isObject(a) || isObject(b) ? a === b : a == b
}

const OWN_METHODS = {
  var: ([path, fallback = null]: unknown[], data: unknown) => read(data, path) ?? fallback,
  missing,
  missing_some([needed, paths]: [number, unknown[]], data: unknown): unknown[] {
    if (!Array.isArray(paths))
      throw wrongOperand('missing_some', 'a list of names as its second argument', paths)
    const absent = missing(paths, data)
    return paths.length - absent.length >= needed ? [] : absent
  },
  // The library throws on comparing a number with a word, where JSON Logic says false.
  '==': isLooselyEqual,
  '!=': (operands: unknown[]) => !isLooselyEqual(operands),
}

export function operators(): string[] {
  return [...Object.keys(OWN_METHODS), ...STANDARD.split(' ')]
}

export function isTruthy(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value)
}

let engine: LogicEngine | undefined

/** Interprets the rule. No code is generated. */
export function evaluate(rule: unknown, data: unknown): unknown {
  if (!engine) {
    const standard = STANDARD.split(' ').map((name) => [
      name,
      withCheckedOperands(name, defaultMethods[name as never]),
    ])
    const methods = { ...Object.fromEntries(standard), ...OWN_METHODS }
    engine = new LogicEngine(methods, { disableInterpretedOptimization: true })
    engine.truthy = isTruthy
  }
  return engine.run(rule, data ?? null)
}
