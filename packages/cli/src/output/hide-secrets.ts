import type { AnyRecord } from '@packflow/base'
import { Secrets } from '@packflow/telemetry/internal'
import { toPlainData } from './to-plain-data'

const inErrors = new Secrets()
/** This one leaves out very short secrets, so that a placeholder such as `x` does not change every word with an x. */
const inValues = new Secrets()

export function addRunSecrets(secrets: AnyRecord): void {
  inErrors.add(secrets)
  inValues.addNamed(secrets)
}

export function addSecretParams(params: unknown): void {
  inErrors.addNamed(params)
  inValues.addNamed(params)
}

/** For an error's message or stack. */
export function hideSecrets(text: string): string {
  return inErrors.scrub(text)
}

/** A run's memory or question as JSON data, with `***` wherever a node has copied a secret. */
export function withoutSecrets(value: unknown): unknown {
  return toPlainData(value, (text) => inValues.scrub(text))
}
