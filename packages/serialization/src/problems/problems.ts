import { didYouMean } from '@packflow/base'
import { Secrets } from '@packflow/telemetry/internal'
import type { Path, Source } from '../text/source'
import type { ConfigProblem } from './flow-config-error'

/** A suggestion costs a pass over the candidates, which for every edge of a large flow would be quadratic. */
const MAX_SUGGESTIONS = 100

/** What is wrong with one config, gathered so that it can all be reported at once. */
export class Problems {
  readonly errors: ConfigProblem[] = []
  readonly warnings: ConfigProblem[] = []
  /** Kept out of messages, which may quote a value. */
  readonly secrets = new Secrets()
  private thrown: unknown
  private suggestions = 0

  constructor(private readonly source: Source | undefined) {}

  /** The first error that the user's own code threw. Its fields may hold any secret, so with those it is a copy. */
  get cause(): unknown {
    const { thrown, secrets } = this
    if (thrown === undefined || secrets.revision === 0) return thrown
    if (!(thrown instanceof Error)) return secrets.scrub(String(thrown))
    const copy = new Error(secrets.scrub(thrown.message))
    return Object.assign(copy, { name: thrown.name, stack: secrets.scrub(thrown.stack ?? '') })
  }

  add(path: Path, message: string): void {
    this.errors.push(this.describe(path, message))
  }

  addThrown(path: Path, error: unknown, prefix = ''): void {
    this.thrown ??= error
    this.add(path, prefix + (error instanceof Error ? error.message : String(error)))
  }

  warn(path: Path, message: string): void {
    this.warnings.push(this.describe(path, message))
  }

  /** A sentence with the nearest of the `choices`, or else one that lists them after `introduction`. */
  suggest(name: string, choices: () => Iterable<string>, introduction: string): string {
    if (++this.suggestions > MAX_SUGGESTIONS) return ''
    const all = [...choices()]
    const listed = all.length > 20 ? [...all.slice(0, 20), '…'] : all
    return didYouMean(name, all) || (all.length > 0 ? ` ${introduction} ${listed.join(', ')}.` : '')
  }

  private describe(path: Path, message: string): ConfigProblem {
    return { path: formatPath(path), message: this.secrets.scrub(message), ...this.source?.locate(path) }
  }
}

export function formatPath(path: Path): string {
  const steps = path.map((step) =>
    typeof step === 'string' && /^[\w$-]+$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
  )
  return steps.join('').replace(/^\./, '')
}
