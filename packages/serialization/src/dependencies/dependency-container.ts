// biome-ignore-all lint/complexity/noArguments: to see an argument that the signature does not have
import { type AnyRecord, checkOptions, didYouMean, isCallback, isText, PackflowError } from '@packflow/base'
import { EventStreamer } from '@packflow/telemetry'
import { warnIfIgnored } from '../problems/warn-if-ignored'

/** Makes a dependency from the `config` of a manifest entry, whose references are resolved. */
export type Provider = (config: AnyRecord, deps: DependencyContainer) => unknown

/**
 * What nodes need and a config cannot hold, such as clients and connections.
 *
 * @example
 * ```ts
 * import { DependencyContainer } from 'packflow'
 *
 * const deps = new DependencyContainer()
 *   .register('baseUrl', 'https://example.com')
 *   .registerFactory('searchUrl', (deps) => new URL('/search', deps.get<string>('baseUrl')))
 * console.log(deps.get<URL>('searchUrl').href) // https://example.com/search
 * ```
 */
export class DependencyContainer {
  private readonly factories = new Map<string, (deps: DependencyContainer) => unknown>()
  private readonly beingMade = new Set<string>()
  private readonly providers = new Map<string, Provider>()
  private readonly closers: (() => unknown)[] = []
  private readonly parent: DependencyContainer | undefined

  /** It falls back on `parent` for what it lacks, and never changes it. */
  constructor(parent?: DependencyContainer) {
    if (typeof parent?.has === 'function') this.parent = parent
    else
      warnIfIgnored(
        parent,
        'What new DependencyContainer() is given',
        'Call register(key, value) for each dependency.',
      )
  }

  /** A container with an `eventStreamer`, which gets the events of each flow that is loaded with it. */
  static createDefault(): DependencyContainer {
    warnIfIgnored(arguments[0], 'What createDefault() is given', 'Call register(key, value) on its result.')
    return new DependencyContainer().register('eventStreamer', new EventStreamer())
  }

  register(key: string, instance: unknown): this {
    return this.registerFactory(key, () => instance)
  }

  /** `factory` is called when the key is first asked for, and its result is kept. */
  registerFactory(key: string, factory: (deps: DependencyContainer) => unknown): this {
    checkOptions(
      'A dependency',
      { key: key ?? null, factory: factory ?? null },
      { key: isText, factory: isCallback },
    )
    this.factories.set(key, factory)
    return this
  }

  /** Lets a manifest ask for a dependency of this `type`. */
  registerProvider(type: string, provider: Provider): this {
    checkOptions(
      'A provider',
      { type: type ?? null, provider: provider ?? null },
      { type: isText, provider: isCallback },
    )
    this.providers.set(type, provider)
    return this
  }

  has(key: string): boolean {
    return this.factories.has(key) || (this.parent?.has(key) ?? false)
  }

  /** A missing key throws `MISSING_DEPENDENCY`. */
  get<Value = unknown>(key: string): Value {
    if (this.factories.has(key)) return this.runFactory(key) as Value
    if (this.parent?.has(key)) return this.parent.get(key)
    throw new PackflowError('MISSING_DEPENDENCY', describeMissing(key, this))
  }

  keys(): string[] {
    return [...new Set([...this.factories.keys(), ...(this.parent?.keys() ?? [])])]
  }

  /** Forgets this container's dependencies and providers. Its parent keeps its own, and `close` still works. */
  clear(): void {
    this.factories.clear()
    this.providers.clear()
  }

  /**
   * A container with the same registrations, which can then be changed apart from this one. It shares the
   * instances that exist. A factory that has not run yet runs once for each container that is asked.
   */
  clone(): DependencyContainer {
    const copy = new DependencyContainer(this.parent)
    for (const [key, factory] of this.factories) copy.factories.set(key, factory)
    for (const [type, provider] of this.providers) copy.providers.set(type, provider)
    return copy
  }

  /** Each provider by its type. */
  getProviders(): Map<string, Provider> {
    return new Map([...(this.parent?.getProviders() ?? []), ...this.providers])
  }

  /** For a factory or provider whose result must be flushed or disconnected. */
  onClose(closer: () => unknown): void {
    this.closers.push(closer)
  }

  /** Awaits each closer once, the latest first, and then rejects if any did. The parent stays open. */
  async close(): Promise<void> {
    const failures: unknown[] = []
    for (const closer of this.closers.splice(0).reverse()) {
      try {
        await closer()
      } catch (error) {
        failures.push(error)
      }
    }
    if (failures.length > 0) throw failures[0]
  }

  private runFactory(key: string): unknown {
    if (this.beingMade.has(key)) {
      const message = `Dependency '${key}' is asked for while it is being made. Break the cycle among the factories.`
      throw new PackflowError('CIRCULAR_DEPENDENCY', message)
    }
    this.beingMade.add(key)
    try {
      const instance = this.factories.get(key)?.(this)
      this.factories.set(key, () => instance)
      return instance
    } finally {
      this.beingMade.delete(key)
    }
  }
}

export function describeMissing(key: string, deps: DependencyContainer): string {
  const hint = didYouMean(key, deps.keys()) || ` Register it with deps.register('${key}', …).`
  return `Dependency '${key}' not found.${hint}`
}
