import { type AnyRecord, describeType, isPlainObject } from '@packflow/base'
import { copyValue } from '@packflow/base/internal'
import type { Flow } from '@packflow/core'
import { definitionOf } from '@packflow/core/internal'
import { fieldsOf } from '../config/config-schema'
import type { FlowConfig } from '../config/flow-config'
import { describeExcess } from '../config/limits'
import { type Migrations, migrate } from '../config/migrate'
import type { DependencyContainer } from '../dependencies/dependency-container'
import { originOf } from '../export/origin'
import { describeTooManyNodes } from './check-heap'
import { loadNode } from './load-graph'
import { loadManifest } from './load-manifest'
import type { Loading } from './loading'
import { readFields } from './read-fields'

/** The flow of a config. It is fit to run only if no error was reported. */
export function loadConfig(
  given: unknown,
  outer: DependencyContainer,
  migrations: Migrations,
  loading: Loading,
  withWarnings: boolean,
): Flow | undefined {
  const { problems } = loading
  const unreadable = isPlainObject(given)
    ? (describeExcess(given) ?? describeTooManyNodes(given, withWarnings))
    : `Expected a config, or the text or bytes of one, but got ${describeType(given)}.`
  if (unreadable) problems.add([], unreadable)
  // A copy, so that neither the caller's later changes nor a node's reach what export gives back.
  const current = unreadable ? undefined : migrate(copyValue(given) as AnyRecord, migrations, problems)
  if (!current) return undefined

  const fields = readFields<FlowConfig>(current, fieldsOf('flow'), [], problems)
  const entries = Object.entries(fields)
  const isOfGraph = ([name]: [string, unknown]): boolean => name !== 'namespace' && name in fieldsOf('graph')
  const graph: Partial<FlowConfig> = Object.fromEntries(entries.filter(isOfGraph))
  const settings: Partial<Omit<FlowConfig, 'dependencies'>> = Object.fromEntries(
    entries.filter((entry) => !isOfGraph(entry)),
  )
  const { type, id } = settings
  const config = { ...settings, type: type ?? (graph.parallel ? 'ParallelFlow' : 'Flow') }
  const deps = loadManifest(graph.dependencies ?? {}, outer, ['dependencies'], loading)
  const flow = loadNode({ config, id, path: [], deps, context: {} }, { graph, path: [] }, loading)
  const origin = originOf(definitionOf(flow))
  if (!origin) return undefined
  const { params } = origin.settings.given as Partial<FlowConfig>
  origin.settings.given = { ...settings, ...(params && { params }) }
  return flow as Flow
}
