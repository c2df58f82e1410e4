import { warnRarely } from '@packflow/durable/internal'
import { hideSecrets } from './hide-secrets'
import { inCommandTerms } from './in-command-terms'
import { printNote } from './print'

/** An `onError` for trouble that a worker or a client works around. */
export function warnOfTrouble(): (error: Error) => void {
  return warnRarely((error) => printNote(`warning: ${hideSecrets(inCommandTerms(error))}`))
}
