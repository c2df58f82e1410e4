import { didYouMean } from '@packflow/base'
import { Secrets } from '@packflow/telemetry/internal'
import type { Path, Source } from '../text/source'
import { type ConfigProblem, FlowConfigError } from './flow-config-error'

/** A suggestion costs a pass over the candidates, which for every edge of a large flow would be quadratic. */
const MAX_SUGGESTIONS = 100

/** A file that is not a flow at all can have an error in each of a million values. */
const MAX_ERRORS = 10_000

/** What is wrong with one config, gathered so that it can all be reported at once. */
export class Problems {
  readonly errors: ConfigProblem[] = []
  readonly warnings: ConfigProblem[]
  /** Kept out of messages, which may quote a value. */
  readonly secrets = new Secrets()
  private thrown: unknown
  private suggestions = 0

  constructor(private readonly source: Source | undefined) {
    this.warnings = [...(source?.warnings ?? [])]
  }

  /**
   * The first error that the user's own code threw. If the load has secrets, this is a copy, because the
   * error's fields may hold them.
   */
  get cause(): unknown {
    const { thrown, secrets } = this
    if (thrown === undefined || secrets.revision === 0) return thrown
    if (!(thrown instanceof Error)) return secrets.scrub(String(thrown))
    const copy = new Error(secrets.scrub(thrown.message))
    return Object.assign(copy, { name: thrown.name, stack: secrets.scrub(thrown.stack ?? '') })
  }

  /** Throws, to end the load, once there are too many. */
  add(path: Path, message: string): void {
    if (this.errors.length === MAX_ERRORS) throw new FlowConfigError(this.errors, { cause: this.cause })
    const error = this.describe(path, message)
    // A refused load shows no warnings, and one about the same line is likely to be the reason.
    const slip = this.source?.warnings.find(({ line }) => line === error.line)
    this.errors.push(slip ? { ...error, message: `${error.message} On this line: ${slip.message}` } : error)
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
