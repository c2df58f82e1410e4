import type { AnyRecord } from '@packflow/base'
import { copyValue } from '@packflow/base/internal'
import type { AnyNode, NodeContext } from '@packflow/core'
import { definitionOf } from '@packflow/core/internal'
import type { NodeConfig } from '../config/flow-config'
import { KIND_OPTIONS } from '../config/kind-options'
import { NODE_OPTIONS, RETRY_OPTIONS, toOptions } from '../config/option-values'
import { type DependencyContainer, describeMissing } from '../dependencies/dependency-container'
import { originOf, setOrigin } from '../export/origin'
import { callToConfig, hasConcurrency, keepData, readSettings } from '../export/read-settings'
import { type Resolved, resolveReferences } from '../references/resolve-references'
import type { LoadedConfig, NodeType } from '../registry/node-type'
import type { Path } from '../text/source'
import { checkKindOptions, checkWaitingEntry } from './check-kind-options'
import { checkParams } from './check-params'
import type { Loading } from './loading'

/** BackpackFlow's loader knows these from the start. */
const MODEL_NODES = ['ChatNode', 'DecisionNode', 'AgentNode', 'ToolExecutionNode']

/** A node's entry, and what it is made in. */
export interface Site {
  /** The fields that are right. */
  readonly config: Partial<NodeConfig>
  /** Undefined for an outermost flow that has none. */
  readonly id: string | undefined
  readonly path: Path
  readonly deps: DependencyContainer
  readonly context: NodeContext
}

/** The node of an entry, without any graph of its own, or undefined if it cannot be made. */
export function createNode(site: Site, loading: Loading): AnyNode | undefined {
  const { config, path, deps } = site
  const { problems, standIns } = loading
  const errorsBefore = problems.errors.length
  const type = findType(config.type, [...path, 'type'], loading)
  const resolved = resolveReferences(config.params ?? {}, [...path, 'params'], loading.env, problems)
  for (const [index, key] of (config.dependencies ?? []).entries())
    if (!deps.has(key)) problems.add([...path, 'dependencies', index], describeMissing(key, deps))
  if (!type || !checkWaitingEntry(site, type, loading)) return undefined

  const standInUses = standIns?.uses
  try {
    const { configSchema: schema } = type
    const entry = schema && type.schemaInput({ ...config, id: site.id }, resolved.values)
    const parsed = entry
      ? checkParams({ schema, entry, field: 'params', resolved, path }, problems)
      : resolved.values
    const isFit = checkOptions(site, type, loading)
    if (!parsed || !isFit || problems.errors.length > errorsBefore) return undefined
    const { inputs, outputs, internalFlow, ...settings } = config
    const id = site.id ?? type.name.replaceAll('/', '-')
    const loaded = Object.assign(settings, toOptions(config, NODE_OPTIONS), { id, params: resolved.values })
    const node = type.create(loaded as LoadedConfig, parsed, deps, site.context)
    if (originOf(definitionOf(node))) {
      problems.add(
        [...path, 'type'],
        `The type "${type.name}" returned a node that is already in use. Make a new one on each call.`,
      )
      return undefined
    }
    if (!type.isClass) checkOptionsOf(node, site, loading)
    checkKindOptions(node, site, loading)
    settle(node, site, type, resolved)
    return node
  } catch (error) {
    if (standIns?.uses === standInUses) problems.addThrown(path, error)
    else
      problems.warn(
        path,
        'This node cannot be made without its dependencies, so its contracts were not checked.',
      )
    return undefined
  }
}

function findType(name: string | undefined, path: Path, { types, problems }: Loading): NodeType | undefined {
  if (name === undefined) return undefined
  const type = types.get(name)
  if (type) return type
  const hint = MODEL_NODES.includes(name)
    ? " Add the model nodes with loader.use(llmNodes), from '@packflow/llm'."
    : problems.suggest(name, () => types.keys(), 'Register it. The known types are')
  problems.add(path, `Unknown node type: ${name}.${hint}`)
  return undefined
}

/** Whether the class takes the options that its entry gives. */
function checkOptions({ config, path }: Site, type: NodeType, { problems }: Loading): boolean {
  const misplaced = type.configSchema
    ? []
    : RETRY_OPTIONS.filter((name) => typeof config.params?.[name] === 'number')
  for (const name of misplaced.filter((each) => config[each] === undefined))
    problems.warn(
      [...path, 'params', name],
      `As a param, "${name}" has no effect on retries. For that, put it beside "params".`,
    )
  if (!type.isClass) return true
  // A flow's `fromConfig` may hand retry options on to its nodes.
  const takesRetries = !type.isFlowClass || type.hasFromConfig
  return refuseOptions(
    config,
    path,
    takesRetries,
    !type.isFlowClass && 'concurrency' in type.optionRules,
    problems,
  )
}

/** What a function makes is known only once it has run. */
function checkOptionsOf(node: AnyNode, { config, path }: Site, { problems }: Loading): void {
  refuseOptions(config, path, true, hasConcurrency(node), problems)
}

function refuseOptions(
  config: Partial<NodeConfig>,
  path: Path,
  takesRetries: boolean,
  takesConcurrency: boolean,
  problems: Loading['problems'],
): boolean {
  const retries = takesRetries ? [] : RETRY_OPTIONS.filter((name) => config[name] !== undefined)
  for (const name of retries)
    problems.add([...path, name], 'Only nodes retry and time out: set it on the nodes inside.')
  if (takesConcurrency || config.concurrency === undefined) return retries.length === 0
  problems.add(
    [...path, 'concurrency'],
    'Only a ParallelBatchNode has this option. That of a sub-flow goes in its "internalFlow".',
  )
  return false
}

/** Gives the node its id and options, which its own code need not have passed on, and notes its origin. */
function settle(node: AnyNode, { config, id }: Site, type: NodeType, { secrets, variables }: Resolved): void {
  const definition = definitionOf(node)
  definition.type = type.name
  if (id !== undefined) node.id = id
  else if (definition.explicitId === type.name) definition.explicitId = undefined
  const names = NODE_OPTIONS.filter(
    (name) => !definition.graph || name === 'namespace' || name === 'permissions',
  )
  const ofKind = Object.entries(config).filter(([name]) => Object.hasOwn(KIND_OPTIONS, name))
  setOptions(node, { ...toOptions(config, names), ...Object.fromEntries(ofKind) })

  const { inputs, outputs, internalFlow, ...given } = config
  const { settings: baseline, leftOut } = readSettings(node, type, callToConfig(node), { loaded: secrets })
  const kept = leftOut.length > 0 && given.params ? keepData(given.params) : undefined
  if (kept) given.params = kept.data
  setOrigin(definition, {
    type,
    settings: { given, baseline },
    secrets,
    variables: variables.length > 0 ? variables : undefined,
    leftOut: leftOut.length > 0 ? leftOut.filter((param) => !kept?.leftOut.includes(param)) : undefined,
  })
}

export function setOptions(node: AnyNode, options: AnyRecord): void {
  if (Object.keys(options).length === 0) return
  const definition = definitionOf(node)
  const { permissions } = options
  Object.assign(definition, {
    options: {
      ...definition.options,
      ...options,
      ...(permissions !== undefined && { permissions: copyValue(permissions) }),
    },
  })
  definition.changed()
}
