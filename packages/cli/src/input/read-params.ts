import type { AnyRecord } from '@packflow/base'
import { setOwn } from '@packflow/base/internal'
import { isSecretName } from '@packflow/telemetry/internal'
import type { ParamOptions } from '../commands/shared-options'
import { mistake } from '../process/command-error'
import { parseValue, splitAssignments } from './assignments'

/** What the `--param` options give a run, or undefined if there are none. */
export async function readParams({ param }: ParamOptions): Promise<AnyRecord | undefined> {
  if (!param) return undefined
  const params: AnyRecord = {}
  for (const [key, text] of splitAssignments(param, '--param takes key=value, as in --param userId=u7.')) {
    if (isSecretName(key))
      throw mistake(
        `"${key}" is named like a secret, and a run's params are stored with it. Give it with --set.`,
      )
    setOwn(params, key, await parseValue(text, async () => true))
  }
  return params
}
