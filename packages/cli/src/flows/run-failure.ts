import type { NodeError } from '@packflow/core'
import { hideSecrets } from '../output/hide-secrets'
import { inCommandTerms } from '../output/in-command-terms'
import { CommandError, EXIT } from '../process/command-error'

/** What to throw for the error that a run rejected with. Its message quotes no secret. */
export function runFailure(error: unknown): CommandError {
  const { nodeId, phase, code } = Object(error) as NodeError & { code?: unknown }
  const place = nodeId === undefined ? '' : ` in the ${phase} of "${nodeId}"`
  return new CommandError(
    EXIT.runFailed,
    typeof code === 'string' ? code : 'RUN_FAILED',
    `The run failed${place}: ${hideSecrets(inCommandTerms(error))}`,
    error,
  )
}
