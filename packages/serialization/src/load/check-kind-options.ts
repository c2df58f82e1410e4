import { getOwn } from '@packflow/base/internal'
import type { AnyNode } from '@packflow/core'
import { definitionOf } from '@packflow/core/internal'
import type { NodeConfig } from '../config/flow-config'
import { KIND_OPTIONS } from '../config/kind-options'
import type { NodeType } from '../registry/node-type'
import { isWaitingType, WAITING_TYPES } from '../registry/waiting-types'
import type { Path } from '../text/source'
import type { Loading } from './loading'

type Entry = { config: Partial<NodeConfig>; path: Path }

/** Whether the entry of the built-in AskNode or SleepNode says how to wait, in the right place. */
export function checkWaitingEntry({ config, path }: Entry, type: NodeType, { problems }: Loading): boolean {
  if (!isWaitingType(type.source)) return true
  const misplaced = Object.keys(config.params ?? {}).filter((name) => Object.hasOwn(KIND_OPTIONS, name))
  for (const name of misplaced)
    problems.add([...path, 'params', name], `"${name}" is an option, not a param. Put it beside "type".`)
  if (misplaced.length > 0) return false
  if (type.source !== WAITING_TYPES.SleepNode || config.durationMs !== undefined) return true
  problems.add(path, 'A SleepNode needs "durationMs": how many milliseconds it sleeps.')
  return false
}

/** A node's kind is known only once it has been made. */
export function checkKindOptions(node: AnyNode, { config, path }: Entry, { problems }: Loading): void {
  for (const [name, { isFor, refusal }] of Object.entries(KIND_OPTIONS)) {
    if (getOwn(config, name) !== undefined && !isFor(definitionOf(node)))
      problems.add([...path, name], refusal)
  }
}
