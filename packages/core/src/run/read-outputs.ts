import type { AnyRecord } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import { ContractValidationError, checkContract } from '@packflow/contracts'
import type { PlanNode } from '../plan/plan'

/** The result of a run that has completed: the `outputs` of its flow, parsed from the global store. */
export async function readOutputs({ id, outputs = {} }: PlanNode, store: AnyRecord): Promise<AnyRecord> {
  const { values, violations } = await checkContract(outputs, (key) => getOwn(store, key))
  if (violations.length > 0) throw new ContractValidationError(id, 'output', violations)
  return values
}
