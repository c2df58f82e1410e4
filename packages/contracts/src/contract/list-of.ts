import { isPlainObject } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import { type ContractCheck, checkContract } from './check-contract'
import type { DataContract } from './data-contract'
import type { SchemaResult, StandardSchema } from './standard-schema'

/** The schema of an array of objects that each fit `contract`. */
export function listOf(contract: DataContract): StandardSchema {
  function validate(list: unknown): SchemaResult | Promise<SchemaResult> {
    if (!Array.isArray(list) || !list.every(isPlainObject))
      return { issues: [{ message: 'Expected an array of plain objects' }] }
    const summarize = (checks: ContractCheck[]): SchemaResult => {
      const issues = checks.flatMap(({ violations }, index) =>
        violations.flatMap(({ key, errors }) => errors.map((message) => ({ message, path: [index, key] }))),
      )
      return issues.length > 0 ? { issues } : { value: list }
    }
    const checks = list.map((item) => checkContract(contract, (key) => getOwn(item, key)))
    return checks.some((check) => check instanceof Promise)
      ? Promise.all(checks).then(summarize)
      : summarize(checks as ContractCheck[])
  }
  return { '~standard': { version: 1, vendor: 'packflow', validate } }
}
