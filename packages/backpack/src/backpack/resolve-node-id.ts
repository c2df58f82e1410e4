import { PackflowError } from '@packflow/base'
import { bareId } from '@packflow/telemetry/internal'

/**
 * Finds `wanted` among `ids`, either exactly or as the end of `outer/wanted`. Throws if several ids end that
 * way and none matches exactly.
 */
export function resolveNodeId(wanted: string, ids: Iterable<string>): string | undefined {
  const matches: string[] = []
  for (const id of ids) {
    if (id === wanted) return id
    if (id.endsWith(`/${wanted}`)) matches.push(id)
  }
  if (matches.length <= 1) return matches[0]
  const choices = matches.map((id) => `"${id}"`).join(' or ')
  throw new PackflowError(
    'AMBIGUOUS_NODE_ID',
    `Several nodes have the id "${bareId(wanted)}". Write ${choices}.`,
  )
}
