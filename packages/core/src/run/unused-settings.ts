import { isEqual } from '@packflow/base'
import { warn } from '@packflow/telemetry/internal'
import type { Run } from '../engine/run'

/** Warns of what the run or its flow was given, and no node will see. */
export function warnOfUnusedSettings(run: Run): void {
  const { id, definition } = run.plan.root
  for (const key in run.params) {
    if (!Object.hasOwn(definition.params, key) || isEqual(definition.params[key], run.params[key])) continue
    const message = `The run was given the param "${key}", but "${id}" has its own, which goes over it. Remove one of them.`
    warnOf(run, 'IGNORED_SETTING', message)
  }
}

function warnOf({ observer }: Run, code: string, message: string): void {
  if (observer) observer.warn(code, message)
  else warn(code, message, undefined)
}
