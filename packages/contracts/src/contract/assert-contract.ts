import { PackflowError } from '@packflow/base'
import type { DataContract } from './data-contract'
import { isStandardSchema } from './standard-schema'

/**
 * Throws `INVALID_OPTION` unless `contract` is a record of Standard Schemas.
 *
 * @param label Starts the message, as in `The inputs of node "a"`.
 */
export function assertContract(contract: unknown, label: string): asserts contract is DataContract {
  const problem = findProblem(contract)
  if (problem) {
    throw new PackflowError(
      'INVALID_OPTION',
      `${label} must be a record of schemas, such as { text: z.string() }${problem}.`,
    )
  }
}

function findProblem(contract: unknown): string | undefined {
  if (isStandardSchema(contract)) return ', not one schema. For z.object({ … }), pass its .shape'
  const type = Object.prototype.toString.call(contract).slice('[object '.length, -1)
  if (type !== 'Object' && type !== 'Module') return `, but got ${type.toLowerCase()}`
  for (const [key, schema] of Object.entries(contract as object)) {
    if (isStandardSchema(schema)) continue
    const fix =
      typeof schema === 'function'
        ? 'Call it: z.string(), not z.string'
        : 'Use Zod 3.24 or later, or any other Standard Schema library'
    return `, but "${key}" is not a schema. ${fix}`
  }
  return undefined
}
