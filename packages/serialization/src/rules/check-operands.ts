import { describeType, isPlainObject } from '@packflow/base'
import type { LogicEngine } from 'json-logic-engine'

type Method = (operands: unknown[], data: unknown, above: unknown[], engine: LogicEngine) => unknown

/** One of the library's operators. A `lazy` one is given its operands as rules, and evaluates them itself. */
type Operator = Method | { method: Method; lazy?: boolean }

const OVER_A_LIST = ['map', 'filter', 'reduce', 'all', 'some', 'none']

/** What the library means when it throws NaN or a bare object. */
const NEEDS: Record<string, string> = {
  '/': 'numbers, and a divisor other than 0',
  '%': 'two or more numbers, and a divisor other than 0',
  reduce: 'a list, a rule and a first value, and its result cannot hold lists or objects',
}
for (const name of ['+', '-', '*', 'min', 'max']) NEEDS[name] = 'numbers'
for (const name of ['<', '<=', '>', '>=']) NEEDS[name] = 'two numbers or two texts'

const CHECKS: Record<string, (operands: unknown[]) => void> = {
  in([, whole]) {
    if (whole && typeof whole !== 'string' && !isList(whole))
      throw wrongOperand('in', 'a list or text as its second argument', whole)
  },
  substr([text, ...positions]) {
    if (typeof text !== 'string') throw wrongOperand('substr', 'text as its first argument', text)
    const wrong = positions.find((position) => position !== undefined && Number.isNaN(Number(position)))
    if (wrong !== undefined) throw wrongOperand('substr', 'numbers after its text', wrong)
  },
  cat(parts) {
    const wrong = parts.flat().find(isPlainObject)
    if (wrong) throw wrongOperand('cat', 'texts or numbers', wrong)
  },
}

export function wrongOperand(operator: string, needed: string, got: unknown): Error {
  const type = got == null ? 'nothing' : describeType(got).toLowerCase()
  return new Error(`"${operator}" needs ${needed}, but got ${type}`)
}

/**
 * Wraps one of the library's operators, so that a wrong operand gives a clear error. Unwrapped, it throws a
 * raw JavaScript error or gives a wrong answer, as `all` does for an object.
 */
export function withCheckedOperands(name: string, operator: Operator): Operator {
  const { method, lazy = false } = typeof operator === 'function' ? { method: operator } : operator
  const checked: Method = (operands, data, above, engine) => {
    try {
      CHECKS[name]?.(operands)
      if (!OVER_A_LIST.includes(name) || !Array.isArray(operands))
        return method(operands, data, above, engine)
      const [source, ...rest] = operands
      const list = engine.run(source, data, { above })
      // As in JSON Logic, a list that is missing is an empty one.
      if (list && !isList(list)) throw wrongOperand(name, 'a list', list)
      // The library would take the list's items for rules, so it reads them as data.
      const [rule, ...first] = rest
      const start = first.map((each) => engine.run(each, data, { above }))
      const given = [{ var: 'list' }, rule, ...start.map(() => ({ var: 'start.0' }))]
      return method(given, { list, start }, above, engine)
    } catch (error) {
      if (error instanceof Error) throw error
      throw new Error(`"${name}" needs ${NEEDS[name] ?? 'a list of two or more arguments'}`)
    }
  }
  return { method: checked, lazy }
}

function isList(value: unknown): boolean {
  return Array.isArray(value) || ArrayBuffer.isView(value)
}
