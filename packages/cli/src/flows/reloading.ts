import { existsSync, readdirSync, statSync } from 'node:fs'
import { createRequire, register } from 'node:module'
import { dirname, join, resolve, sep } from 'node:path'
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads'
import { MODULE } from '../runs/flow-name'

/**
 * Node never reloads an ES module. So these hooks give the user's modules new addresses on each load, and report
 * which files were imported.
 */
const HOOKS = `
import { fileURLToPath } from 'node:url'
let given
export const initialize = (data) => { given = data }
export async function resolve(specifier, context, next) {
  const resolved = await next(specifier, context)
  if (!resolved.url.startsWith('file:')) return resolved
  const path = fileURLToPath(resolved.url)
  if (given.libraries.some((folder) => path.includes(folder))) return resolved
  given.port.postMessage(path)
  const url = new URL(resolved.url)
  url.searchParams.set('packflow-load', Atomics.load(given.loads, 0))
  return { ...resolved, url: url.href }
}`

/**
 * Returns a function that gives the latest result of `load`, and first loads again if a watched file has changed.
 * The watched files are those that `load` passes to `watch`, and each module outside `node_modules` that it
 * imports. They are compared on each call, so a call after a save never gets the old code.
 */
export function reloading<Result>(
  load: (watch: (file: string) => void) => Promise<Result>,
): () => Promise<Result> {
  const { cache, resolve: locate } = createRequire(import.meta.url)
  // In a clone of the repository, Packflow's own packages are in no node_modules.
  const packages = dirname(dirname(locate('@packflow/core/package.json')))
  const libraries = [`${sep}node_modules${sep}`, packages + sep]
  const loads = new Int32Array(new SharedArrayBuffer(4))
  const { port1: imports, port2: port } = new MessageChannel()
  register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, {
    data: { libraries, loads, port },
    transferList: [port],
  })

  const stamps = new Map<string, string>()
  const suspects = new Map<string, string>()
  const watch = (file: string): void => {
    if (!stamps.has(resolve(file))) stamps.set(resolve(file), stampOf(file))
  }
  const requiredFiles = (): string[] =>
    Object.keys(cache).filter((path) => !libraries.some((folder) => path.includes(folder)))

  /** A node may import a module at any time, and not only while it is loaded. */
  function watchImports(): void {
    for (let next = receiveMessageOnPort(imports); next; next = receiveMessageOnPort(imports))
      watch(next.message)
    for (const file of requiredFiles()) watch(file)
  }

  /**
   * If a load fails, the cause may be a module that was never imported, such as a missing one. So the neighbouring
   * modules are watched too.
   */
  function watchAround(): void {
    for (const folder of new Set(Array.from(stamps.keys(), (file) => dirname(file)).filter(existsSync))) {
      const modules = readdirSync(folder).filter((name) => MODULE.test(name))
      for (const path of [folder, ...modules.map((name) => join(folder, name))])
        suspects.set(path, stampOf(path))
    }
  }

  let loaded: Promise<Result> | undefined
  function loadIfChanged(): Promise<Result> {
    watchImports()
    if (loaded && [...stamps, ...suspects].every(([file, stamp]) => stampOf(file) === stamp)) return loaded
    suspects.clear()
    for (const file of stamps.keys()) stamps.set(file, stampOf(file))
    for (const file of requiredFiles()) delete cache[file]
    Atomics.add(loads, 0, 1)
    loaded = load(watch)
      .finally(watchImports)
      .catch((error) => {
        watchAround()
        throw error
      })
    return loaded
  }

  let turn: Promise<unknown> = Promise.resolve()
  return () => {
    const result = turn.then(loadIfChanged)
    turn = result.catch(() => {})
    return result
  }
}

function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false })
  return `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size}`
}
