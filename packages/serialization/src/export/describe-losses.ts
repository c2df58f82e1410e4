import type { AnyRecord } from '@packflow/base'
import type { AnyNode } from '@packflow/core'
import { definitionOf, hasMember } from '@packflow/core/internal'
import { hasSecretDefault } from '../json-schema/to-json-schema'
import { isBuiltIn } from '../registry/node-registry'
import type { NodeType } from '../registry/node-type'
import { originOf } from './origin'
import type { Reading } from './read-settings'

const CODE_OPTIONS = ['retryIf', 'limiter', 'answer']

/** What would be lost if the node were exported and loaded again. Each item is the end of a sentence. */
export function describeLosses(
  node: AnyNode,
  type: NodeType,
  { params, leftOut }: Reading,
  types: ReadonlyMap<string, NodeType>,
): string[] {
  const definition = definitionOf(node)
  const origin = originOf(definition)
  const losses: string[] = []
  const unknown = !origin && describeUnknownSettings(node, type, params, types)
  if (unknown) losses.push(unknown)
  const notData = leftOut.filter((param) => !origin?.leftOut?.includes(param))
  if (notData.length > 0)
    losses.push(
      `is exported without ${notData.join(', ')}, which is not JSON. Take it as a dependency in fromConfig().`,
    )
  if (origin) return losses

  for (const [key, schema] of Object.entries(definition.graph?.options.inputs ?? {})) {
    if (hasSecretDefault(key, schema))
      losses.push(
        `is exported without the default of inputs.${key}, which holds a secret. Give it to each run.`,
      )
  }

  if (isBuiltIn(type.name) && definition.graph?.options.initialData)
    losses.push('is exported without its initialData. Give it to each run, or as defaults in "inputs".')

  const given = codeOptionsOf(node).filter((name) => name in type.optionRules)
  const builtIn = given.length > 0 ? codeOptionsOf(type.sample(params)) : []
  const lost = given.filter((name) => !builtIn.includes(name))
  if (lost.length > 0)
    losses.push(
      `is exported without its ${lost.join(' and ')}, which is not data. Set it in the class or function that you register.`,
    )
  return losses
}

function codeOptionsOf(node: AnyNode | undefined): string[] {
  return CODE_OPTIONS.filter((name) => node && (definitionOf(node).options as AnyRecord)[name] !== undefined)
}

function describeUnknownSettings(
  node: AnyNode,
  type: NodeType,
  params: AnyRecord,
  types: ReadonlyMap<string, NodeType>,
): string | undefined {
  if (hasMember(node, 'toConfig')) return undefined
  const namesake = types.get(type.name)
  if (namesake?.isClass && namesake.source !== type.source && !isCopyOf(type.source, namesake.source))
    return 'would load as another class, which is registered under that name. Register its own under a new one.'
  if (isBuiltIn(type.name)) return undefined
  if (type.isClass && 'exec' in definitionOf(node).options) {
    return 'does not implement toConfig(), and no one registered function makes it. Register a function that returns it, under its id if several are alike.'
  }
  if (!type.isClass) return undefined
  if (!type.configSchema)
    return 'does not implement toConfig(), so settings outside its params are lost. Add that, or a static configSchema.'
  const result = type.configSchema['~standard'].validate(type.schemaInput({ id: node.id }, params))
  if ('then' in result) result.catch(() => {})
  if ('then' in result || !result.issues) return undefined
  const paths = result.issues.map(({ path = [] }) =>
    path.map((step) => String(Object(step).key ?? step)).join('.'),
  )
  return `does not implement toConfig(), and what was found for ${paths.join(', ')} does not fit its configSchema. Pass its settings to super() as params.`
}

/** Whether the two are the same class or function, from two installed copies of its package. */
function isCopyOf(source: NodeType['source'], other: NodeType['source']): boolean {
  return source.name === other.name && String(source) === String(other)
}
