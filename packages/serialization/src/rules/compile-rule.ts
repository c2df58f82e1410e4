import { isPlainObject, PackflowError } from '@packflow/base'
import type { Rule } from '../config/flow-config'
import { formatPath, type Problems } from '../problems/problems'
import type { Path } from '../text/source'
import { evaluate, operators } from './logic-engine'

const OVER_A_LIST = ['map', 'filter', 'all', 'some', 'none']

/** Checks a rule, and returns the function that applies it to a value. */
export function compileRule(given: Rule, path: Path, problems: Problems): (data: unknown) => unknown {
  const rule = normalize(given, path, problems)
  return (data) => {
    try {
      return evaluate(rule, data)
    } catch (cause) {
      const message = `The rule at ${formatPath(path)} failed: ${(cause as Error).message}. Check its arguments against the value that it is given.`
      throw new PackflowError('RULE_FAILED', message, { cause })
    }
  }
}

function normalize(rule: unknown, path: Path, problems: Problems): unknown {
  if (Array.isArray(rule)) return rule.map((item, index) => normalize(item, [...path, index], problems))
  if (!isPlainObject(rule)) return rule
  const [operator, ...others] = Object.keys(rule)
  if (operator === undefined || others.length > 0) {
    problems.add(
      path,
      'A rule has exactly one operator, as in { "var": "intent" }. Combine several with "and" or "or".',
    )
    return null
  }
  if (!operators().includes(operator)) {
    const hint = problems.suggest(operator, operators, 'The operators include')
    problems.add([...path, operator], `Unknown JSON Logic operator "${operator}".${hint}`)
    return null
  }
  const operands = normalize(rule[operator], [...path, operator], problems)
  // `{ filter: test }` is short for filtering the value at hand.
  const isShort = OVER_A_LIST.includes(operator) && !Array.isArray(operands)
  return { [operator]: isShort ? [{ var: '' }, operands] : operands }
}
