import type { AnyRecord } from '@packflow/base'
import { type Plan, readOutputs, toError } from '@packflow/core/internal'
import { warn } from '@packflow/telemetry/internal'
import { type PackedValue, packValue } from '../heap/packed-value'
import type { SecretMask } from '../heap/secret-mask'

/** The result of a run that has completed, if its flow declares one. It rejects if a typed flow has none to give. */
export async function packOutput(
  { root }: Plan,
  values: AnyRecord,
  secrets: SecretMask,
): Promise<PackedValue | undefined> {
  const isTyped = Object.hasOwn(root.node, 'invoke')
  if (!root.outputs && !isTyped) return undefined
  try {
    return packValue(await readOutputs(root, values), secrets, 'output')
  } catch (error) {
    if (isTyped) throw error
    // The `static outputs` of a flow's class are only a check, which the run has passed. They do not promise a
    // stored result, so the run does not fail.
    warn(
      'OUTPUT_NOT_STORED',
      `The run of "${root.id}" has completed with no output. ${toError(error).message}`,
      undefined,
    )
    return undefined
  }
}
