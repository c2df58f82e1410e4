import { type AnyRecord, checkOptions, didYouMean, isCallback, isText, PackflowError } from '@packflow/base'
import { EventStreamer } from '@packflow/telemetry'

/** Makes a dependency from the `config` of a manifest entry, whose references are resolved. */
export type Provider = (config: AnyRecord, deps: DependencyContainer) => unknown

/** What nodes need and a config cannot hold, such as clients and connections. */
export class DependencyContainer {
  private readonly getters = new Map<string, () => unknown>()
  private readonly providers = new Map<string, Provider>()
  private readonly closers: (() => unknown)[] = []

  /** It falls back on `parent` for what it lacks, and never changes it. */
  constructor(private readonly parent?: DependencyContainer) {}

  /** A container with an `eventStreamer`, which gets the events of each flow that is loaded with it. */
  static createDefault(): DependencyContainer {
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
    let isMaking = false
    this.getters.set(key, () => {
      if (isMaking) {
        const message = `Dependency '${key}' is asked for while it is being made. Break the cycle among the factories.`
        throw new PackflowError('CIRCULAR_DEPENDENCY', message)
      }
      isMaking = true
      try {
        const instance = factory(this)
        this.getters.set(key, () => instance)
        return instance
      } finally {
        isMaking = false
      }
    })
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
    return this.getters.has(key) || (this.parent?.has(key) ?? false)
  }

  /** A missing key throws `MISSING_DEPENDENCY`. */
  get<Value = unknown>(key: string): Value {
    const getter = this.getters.get(key)
    if (getter) return getter() as Value
    if (this.parent?.has(key)) return this.parent.get(key)
    throw new PackflowError('MISSING_DEPENDENCY', describeMissing(key, this))
  }

  keys(): string[] {
    return [...new Set([...this.getters.keys(), ...(this.parent?.keys() ?? [])])]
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
}

export function describeMissing(key: string, deps: DependencyContainer): string {
  const hint = didYouMean(key, deps.keys()) || ` Register it with deps.register('${key}', …).`
  return `Dependency '${key}' not found.${hint}`
}
