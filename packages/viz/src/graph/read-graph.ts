import { isPlainObject } from '@packflow/base'
import { PackflowError } from '@packflow/core'
import type { Runnable } from '@packflow/core/internal'
import { assertFlow, type FlowJson, FORMAT_VERSION, flowToJson } from '@packflow/core/internal'

/** Takes a flow, or JSON that may have been stored by another release or edited since. */
export function readGraph(source: Runnable | FlowJson, caller: string): FlowJson {
  if (!isPlainObject(source)) {
    assertFlow(source, caller)
    return flowToJson(source as Runnable)
  }
  const problem = findProblem(source as unknown as FlowJson)
  if (!problem) return source as unknown as FlowJson
  throw new PackflowError(
    'INVALID_GRAPH',
    `${caller} takes a flow or what flowToJson returns, but ${problem}`,
  )
}

function findProblem(json: FlowJson): string | undefined {
  const version: unknown = json.version
  if (typeof version === 'string')
    return 'this looks like a flow config. Load it first, with loader.loadFlow.'
  if (version === undefined) return 'this object has no "version".'
  if (version !== FORMAT_VERSION)
    return `this graph has version ${version}. Upgrade @packflow/viz to read it.`
  for (const name of ['nodes', 'groups', 'links', 'groupLinks'] as const) {
    if (!Array.isArray(json[name]) || !json[name].every(isPlainObject))
      return `"${name}" is no list of objects.`
  }

  const parents = new Map<string, string | undefined>()
  const groupIds = new Set<string>()
  for (const member of [json.flow, ...json.groups, ...json.nodes]) {
    if (!hasText(member, ['id', 'name', 'type', 'kind']))
      return 'a node or flow lacks its id, name, type or kind.'
    if (member === json.flow) continue
    const { id, parent } = member
    if (parents.has(id)) return `two nodes have the id "${id}".`
    if (parent !== undefined && !groupIds.has(parent)) return `"${id}" is in an unknown group, "${parent}".`
    parents.set(id, parent)
    if ('entry' in member) groupIds.add(id)
  }
  const lost = [json.flow, ...json.groups].find(({ entry }) => !parents.has(entry))
  if (lost) return `"${lost.id}" starts at an unknown node, "${lost.entry}".`
  for (const link of [...json.links, ...json.groupLinks]) {
    const { source, target } = link
    if (!hasText(link, ['action', 'kind'])) return `the link from "${source}" lacks its action or kind.`
    if (!parents.has(source) || !parents.has(target) || parents.get(source) !== parents.get(target))
      return `the link from "${source}" to "${target}" does not connect two nodes of one flow.`
  }
  return undefined
}

function hasText<Value>(value: Value, fields: (keyof Value)[]): boolean {
  return fields.every((field) => typeof value?.[field] === 'string')
}
