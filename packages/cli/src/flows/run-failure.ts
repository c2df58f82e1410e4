import type { Flow, NodeError } from '@packflow/core'
import { planOf } from '@packflow/core/internal'
import { Secrets } from '@packflow/telemetry/internal'
import { inCommandTerms } from '../output/in-command-terms'
import { CommandError, EXIT } from '../process/command-error'

/** What to throw for the error that a run rejected with. It quotes none of the flow's or the run's secrets. */
export function runFailure(error: unknown, flow?: Flow, given: object = {}): CommandError {
  const secrets = new Secrets()
  secrets.add(given)
  for (const { definition } of flow ? planOf(flow).nodes : []) secrets.addNamed(definition.params)
  const { nodeId, phase, code, stack } = Object(error) as NodeError & { code?: unknown }
  const place = nodeId === undefined ? '' : ` in the ${phase} of "${nodeId}"`
  const message = secrets.scrub(inCommandTerms(error))
  const cause = Object.assign(new Error(message), { nodeId, stack: secrets.scrub(stack ?? '') })
  return new CommandError(
    EXIT.runFailed,
    typeof code === 'string' ? code : 'RUN_FAILED',
    `The run failed${place}: ${message}`,
    cause,
  )
}
