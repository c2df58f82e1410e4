import { type AnyRecord, isEqual, isPlainObject } from '@packflow/base'
import { checkContract } from '@packflow/contracts'
import type { DataContract } from '@packflow/core'
import { invalidRequest } from '../http/http-error'
import { assertStorable } from '../http/read-json'

/** Builds a run's input from what a client sent. Only the keys that the contract declares get in. */
export async function readInput(contract: DataContract, given: AnyRecord): Promise<AnyRecord> {
  assertStorable('The input', given)
  const parse = (values: AnyRecord) =>
    checkContract(contract, (key) => (Object.hasOwn(values, key) ? values[key] : undefined))
  const declared = Object.keys(contract)
  const advice =
    declared.length > 0 ? `Its inputs are: ${declared.join(', ')}` : 'It takes only what its "inputs" declare'
  const { values, violations } = await parse(given)
  for (const key of Object.keys(given))
    if (!Object.hasOwn(contract, key))
      violations.push({ key, errors: [`Not an input of this flow. ${advice}`] })
  if (violations.length > 0) throw invalidRequest('The input', violations)

  // Nodes parse their inputs again, so memory gets the raw values, and a transform is applied only once.
  // Fields that a schema strips are removed, unless that would change the parsed value.
  const input: AnyRecord = {}
  for (const [key, value] of Object.entries(given)) {
    const stripped = keepParsedFields(value, values[key])
    const means = async (): Promise<unknown> => (await parse({ ...given, [key]: stripped })).values[key]
    input[key] = isEqual(stripped, value) || isEqual(await means(), values[key]) ? stripped : value
  }
  return input
}

function keepParsedFields(given: unknown, parsed: unknown): unknown {
  if (Array.isArray(given) && Array.isArray(parsed))
    return given.map((item, index) => keepParsedFields(item, parsed[index]))
  if (!isPlainObject(given) || !isPlainObject(parsed)) return given
  const kept = Object.keys(given).filter((key) => Object.hasOwn(parsed, key))
  return Object.fromEntries(kept.map((key) => [key, keepParsedFields(given[key], parsed[key])]))
}
