import { type AnyRecord, describeType, didYouMean } from '@packflow/base'
import type { Flow } from '@packflow/core'
import { isNode } from '@packflow/core/internal'
import { messageOf, mistake } from '../process/command-error'
import { isFlow } from './is-flow'

/**
 * Finds the export called `name`. With no name, it takes `flow`, the default, or the only flow. If that is a
 * function, it calls it.
 */
export async function findExportedFlow(
  exports: AnyRecord,
  file: string,
  name: string | undefined,
): Promise<Flow> {
  const isMaker = (value: unknown): value is () => unknown =>
    typeof value === 'function' && !isNode(value.prototype)
  const candidates = Object.keys(exports).filter(
    (key) => isFlow(exports[key]) || (isMaker(exports[key]) && key !== 'dependencies'),
  )
  const flows = candidates.filter((key) => isFlow(exports[key]))
  const only = [flows, candidates].find(({ length }) => length === 1)?.[0]
  const chosen = name ?? ['flow', 'default'].find((key) => candidates.includes(key)) ?? only
  if (chosen === undefined || !candidates.includes(chosen)) {
    const choices =
      candidates.length > 0
        ? ` Choose with --name: ${candidates.join(', ')}.`
        : ' Export one, or a function that returns one.'
    throw mistake(
      name
        ? `${file} exports no flow "${name}".${didYouMean(name, candidates) || choices}`
        : `${file} does not export exactly one flow.${choices}`,
    )
  }
  let flow = exports[chosen]
  try {
    if (isMaker(flow)) flow = await flow()
  } catch (error) {
    throw mistake(`${file}: ${chosen}() failed: ${messageOf(error)}`, error)
  }
  if (!isFlow(flow))
    throw mistake(`${file}: ${chosen}() must return a flow, but returned ${describeType(flow)}.`)
  return flow
}
