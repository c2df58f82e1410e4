import type { DataContract } from './data-contract'
import type { SchemaIssue, SchemaResult } from './standard-schema'
import { MISSING, type Violation } from './violation'

export interface ContractCheck {
  /** The parsed value of each valid key, except those that parse to `undefined`. */
  values: Record<string, unknown>
  /** In the contract's order. Empty when the contract holds. */
  violations: Violation[]
}

interface KeyCheck {
  key: string
  value: unknown
  result: SchemaResult
}

/**
 * Checks every key of a contract. It calls `read` once for each key, before it awaits anything. It returns a
 * promise only if a schema does, and does not catch what `read` or a schema throws.
 *
 * @example
 * ```ts
 * import { checkContract } from 'packflow'
 * import { z } from 'zod'
 *
 * const given: Record<string, unknown> = { count: 'two' }
 * const { violations } = await checkContract({ count: z.number() }, (key) => given[key])
 * console.log(violations[0]?.key) // count
 * ```
 */
export function checkContract(
  contract: DataContract,
  read: (key: string) => unknown,
): ContractCheck | Promise<ContractCheck> {
  const checks: (KeyCheck | Promise<KeyCheck>)[] = []
  let isAsync = false
  for (const [key, schema] of Object.entries(contract)) {
    const value = read(key)
    const result = schema['~standard'].validate(value)
    if ('then' in result) {
      const check = result.then((settled) => ({ key, value, result: settled }))
      // If a later key throws, nothing awaits this one, and its rejection would end the process.
      check.catch(() => {})
      checks.push(check)
      isAsync = true
    } else {
      checks.push({ key, value, result })
    }
  }
  return isAsync ? Promise.all(checks).then(summarize) : summarize(checks as KeyCheck[])
}

function summarize(checks: KeyCheck[]): ContractCheck {
  const values: [string, unknown][] = []
  const violations: Violation[] = []
  for (const { key, value, result } of checks) {
    if (result.issues) {
      violations.push({ key, errors: value === undefined ? [MISSING] : result.issues.map(describeIssue) })
    } else if (result.value !== undefined) {
      values.push([key, result.value])
    }
  }
  // Unlike assignment, `fromEntries` treats `__proto__` as any other key.
  return { values: Object.fromEntries(values), violations }
}

function describeIssue({ message, path = [] }: SchemaIssue): string {
  const segments = path.map((segment) => String(typeof segment === 'object' ? segment?.key : segment))
  return segments.length > 0 ? `${segments.join('.')}: ${message}` : message
}
