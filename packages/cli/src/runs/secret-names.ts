import { loadRun } from '@packflow/durable/internal'
import { isSecretName } from '@packflow/telemetry/internal'
import type { OpenStore } from './open-store'

/** The secrets that a run has been given, and that `--set` can give it again. */
export async function secretNamesOf({ store }: OpenStore, runId: string): Promise<string[]> {
  return (await loadRun(store, runId)).detail.secretKeys.filter(isSecretName)
}
