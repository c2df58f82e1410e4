import { type AnyRecord, describeType, isPlainObject } from '@packflow/base'
import { isNode } from '@packflow/core/internal'
import { DependencyContainer, FlowLoader, type NodeRegistry, type NodeSet } from '@packflow/serialization'
import { messageOf, mistake } from '../process/command-error'
import { beforeExit } from '../process/lifetime'
import { importModule } from './import-module'

export interface Toolkit {
  loader: FlowLoader
  deps: DependencyContainer
  /** Whether any `--nodes` were given. */
  hasModules: boolean
}

/** A loader with the node types of the `--nodes` modules, and a container with their dependencies. */
export async function createLoader(modules: readonly string[] = []): Promise<Toolkit> {
  const loader = new FlowLoader()
  const deps = new DependencyContainer()
  beforeExit(() => deps.close())
  for (const file of modules) {
    const exports = await importModule(file)
    const nodes = nodeSetOf(exports)
    const { dependencies } = exports
    try {
      if (Object.keys(nodes).length === 0 && dependencies === undefined)
        throw mistake(
          'It exports no node types. Export node classes, or `const nodes = { Name: classOrFunction }`.',
        )
      if (dependencies !== undefined && typeof dependencies !== 'function')
        throw mistake(
          `"dependencies" must be a function, (deps) => deps.register(…), but is ${describeType(dependencies)}.`,
        )
      loader.use(nodes)
      await dependencies?.(deps)
    } catch (error) {
      throw mistake(`${file}: ${messageOf(error)}`, error)
    }
  }
  return { loader, deps, hasModules: modules.length > 0 }
}

/**
 * The node types of a module: each exported node class under its name, and the record exported as `nodes` or as the
 * default.
 */
export function nodeSetOf(exports: AnyRecord): NodeSet {
  const classes = Object.entries(exports).flatMap(([name, value]) =>
    typeof value === 'function' && isNode(value.prototype)
      ? [[name === 'default' ? value.name : name, value]]
      : [],
  )
  const record = exports.nodes ?? exports.default
  return { ...Object.fromEntries(classes), ...(isPlainObject(record) && record) }
}

/**
 * Adds the types of `@packflow/llm`, unless the user has one of the same name. They are slow to import, so this is
 * done on demand.
 */
export async function addLlmNodes({ loader, deps }: Toolkit): Promise<void> {
  const { llmNodes, modelFromEnv } = await import('@packflow/llm')
  for (const [type, source] of Object.entries(llmNodes))
    if (!loader.registry.has(type)) loader.register(type, source)
  if (!deps.has('llmClient')) deps.register('llmClient', (model: string) => modelFromEnv({ model }))
}

/** Every type that a flow file could name. */
export async function createFullRegistry(modules?: readonly string[]): Promise<NodeRegistry> {
  const toolkit = await createLoader(modules)
  await addLlmNodes(toolkit)
  return toolkit.loader.registry
}
