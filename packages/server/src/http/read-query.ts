import { type ContractOutput, checkContract } from '@packflow/contracts'
import type { DataContract } from '@packflow/core'
import type { Context } from 'hono'
import { z } from 'zod'
import { invalidRequest } from './http-error'

export const wholeNumber = z
  .string()
  .regex(/^\d{1,15}$/, 'Must be a whole number')
  .transform(Number)

export const PAGE_QUERY = {
  limit: wholeNumber.pipe(z.number().min(1).max(200)).default(50),
  offset: wholeNumber.default(0),
}

/** The query parameters that a route takes. Others are allowed, since `authorize` or a framework may need them. */
export async function readQuery<Contract extends DataContract>(
  c: Context,
  contract: Contract,
  overrides: Record<string, string> = {},
): Promise<ContractOutput<Contract>> {
  const { values, violations } = await checkContract(contract, (key) => overrides[key] ?? c.req.query(key))
  if (violations.length > 0) throw invalidRequest('The query', violations)
  return values as ContractOutput<Contract>
}
