import type { Runner } from '@packflow/durable'
import { isSecretName, REDACTED, type Redactor } from '@packflow/telemetry/internal'
import type { Call, Difference } from '../protocol'
import { redactorOf } from './stored-history'

/**
 * Reads a stored run's calls. Their differences quote requests of this run and of `earlierId`, so the secrets
 * of both runs are redacted.
 */
export async function readStoredCalls(
  runner: Runner,
  runId: string,
  earlierId: string | undefined,
): Promise<Call[]> {
  const calls = await runner.calls(runId)
  const redactors: Redactor[] = []
  if (calls.some(({ differences }) => differences)) {
    redactors.push(redactorOf(await runner.getBackpack(runId)))
    // It may have been deleted.
    const earlier = earlierId && (await runner.getBackpack(earlierId).catch(() => undefined))
    if (earlier) redactors.push(redactorOf(earlier))
  }
  function redact({ path, before, after }: Difference): Difference {
    const isSecret = path.split('.').some(isSecretName)
    const show = (text: string | undefined): string | undefined =>
      text && (isSecret ? REDACTED : redactors.reduce((shown, redactor) => redactor.text(shown), text))
    return { path, before: show(before), after: show(after) }
  }
  return calls.map(({ stepId, nodeId, item, name, isReused, usage, differences }) => ({
    stepId,
    nodeId,
    item,
    name,
    isReused,
    tokens: { input: usage?.inputTokens ?? 0, output: usage?.outputTokens ?? 0 },
    cost: usage?.cost,
    differences: differences?.map(redact),
  }))
}
