import { type AnyRecord, describeType, isPlainObject, PackflowError } from '@packflow/base'
import { getOwn, setOwn } from '@packflow/base/internal'
import type { AnyNode } from '@packflow/core'
import { definitionOf, hasMember, OWN_RULES } from '@packflow/core/internal'
import type { NodeConfig } from '../config/flow-config'
import { readKindOptions } from '../config/kind-options'
import { describeExcess } from '../config/limits'
import { NODE_OPTIONS, RETRY_OPTIONS, toFields } from '../config/option-values'
import { formatPath } from '../problems/problems'
import { mapData } from '../references/map-data'
import { MASK, refersToSecret, suggestReference } from '../references/reference-syntax'
import { concealSecrets, type SecretTexts } from '../references/secret-texts'
import type { NodeType, SerializableNode } from '../registry/node-type'
import type { Path } from '../text/source'

/**
 * A node's entry without its type, id, contracts and graph, which come from its code and its place in the
 * flow.
 */
export type Settings = Omit<NodeConfig, 'type' | 'id' | 'inputs' | 'outputs' | 'internalFlow'>

export interface Reading {
  settings: Settings
  /** The params as the node has them: nothing masked, escaped or left out. */
  params: AnyRecord
  /** Each param that is not data, such as `params.client (OpenAI)`. */
  leftOut: string[]
  /**
   * The secrets of the node and of its enclosing flows. The nodes inside it may have been given any of them.
   */
  secrets: SecretTexts
}

interface KnownSecrets {
  /** What the node's own references gave. */
  loaded?: SecretTexts | undefined
  enclosing?: SecretTexts | undefined
}

const NO_SECRETS: SecretTexts = new Map()

export function callToConfig(node: AnyNode): NodeConfig | undefined {
  const { toConfig } = (hasMember(node, 'toConfig') ? node : {}) as Partial<SerializableNode>
  if (typeof toConfig !== 'function') return undefined
  const config = toConfig.call(node)
  if (isPlainObject(config)) return config
  const message = `The toConfig() of node "${node.id}" must return { type, params }, but returned ${describeType(config)}.`
  throw new PackflowError('NOT_EXPORTABLE', message)
}

/** `stated` is what the node's `toConfig()` returned, if it has one. */
export function readSettings(
  node: AnyNode,
  type: NodeType,
  stated: NodeConfig | undefined,
  known: KnownSecrets,
): Reading {
  const { options, graph } = definitionOf(node)
  const params = stated ? (stated.params ?? {}) : findParams(node, type)
  const excess = describeExcess(params)
  if (excess)
    throw new PackflowError(
      'NOT_EXPORTABLE',
      `Node "${node.id}" has a param that no file can hold. ${excess}`,
    )

  const { loaded, enclosing = NO_SECRETS } = known
  let secrets = loaded ? new Map([...enclosing, ...loaded]) : enclosing
  let written = writeParams(params, secrets, loaded)
  if (written.literals.length > 0) {
    secrets = new Map([...written.literals, ...secrets])
    written = writeParams(params, secrets, loaded)
  }
  const { data, leftOut } = written
  // A flow's concurrency belongs to its graph, and a node's is an option only in a ParallelBatchNode.
  const names = NODE_OPTIONS.filter((name) => name !== 'concurrency' || (!graph && hasConcurrency(node)))
  const { namespace, permissions, ...limits } = toFields(options, names)
  const settings = {
    ...(stated?.description !== undefined && { description: stated.description }),
    ...(namespace !== undefined && { namespace }),
    params: data,
    ...(stated?.dependencies && { dependencies: [...stated.dependencies] }),
    ...(permissions !== undefined && { permissions: JSON.parse(JSON.stringify(permissions)) }),
    ...limits,
    ...readKindOptions(definitionOf(node), params),
    ...toFields(stated, RETRY_OPTIONS),
  }
  return { settings: settings as Settings, params, leftOut, secrets }
}

/** Params as a file holds them. `literals` are the secrets that were masked, each with a likely reference. */
function writeParams(params: AnyRecord, secrets: SecretTexts, loaded: SecretTexts | undefined) {
  const leftOut: string[] = []
  const literals: [string, string][] = []
  const data = mapData(params, (leaf, path, isSecret) => {
    if (typeof leaf === 'string') {
      if (!isSecret)
        return concealSecrets(leaf, secrets, () => suggestReference(path).replace('}', '_PASSWORD}'))
      const reference = loaded?.get(leaf) ?? (leaf === '' || refersToSecret(leaf) ? leaf : undefined)
      if (reference === undefined) literals.push([leaf, suggestReference(path)])
      return reference ?? MASK
    }
    if (isData(leaf)) return isSecret && typeof leaf === 'number' ? MASK : leaf
    leftOut.push(describeParam(leaf, path))
    return undefined
  })
  return { data, leftOut, literals }
}

/** A config in code, or YAML's `.inf`, can give params that JSON cannot hold. */
export function keepData(params: AnyRecord): { data: AnyRecord; leftOut: string[] } {
  const leftOut: string[] = []
  const data = mapData(params, (leaf, path) =>
    isData(leaf) ? leaf : void leftOut.push(describeParam(leaf, path)),
  )
  return { data: data as AnyRecord, leftOut }
}

function isData(leaf: unknown): boolean {
  return leaf == null || typeof leaf === 'string' || typeof leaf === 'boolean' || Number.isFinite(leaf)
}

function describeParam(leaf: unknown, path: Path): string {
  return `${formatPath(['params', ...path])} (${typeof leaf === 'number' ? leaf : describeType(leaf)})`
}

export function hasConcurrency(node: AnyNode): boolean {
  return 'concurrency' in Object(Reflect.get(node.constructor, OWN_RULES))
}

/** Its `params`, and whatever else its schema names that was passed to `super()` or kept in a field. */
function findParams(node: AnyNode, type: NodeType): AnyRecord {
  const { params: own, options } = definitionOf(node)
  const params = { ...own }
  for (const name of Object.keys(type.paramsSchema?.properties ?? {})) {
    if (Object.hasOwn(params, name)) continue
    const option =
      type.isClass && !Object.hasOwn(type.optionRules, name) ? getOwn(options as AnyRecord, name) : undefined
    setOwn(params, name, option ?? getOwn(node as unknown as AnyRecord, name))
  }
  return params
}
