import { PackflowError } from '@packflow/base'

export interface ConfigProblem {
  /** Such as `nodes[2].params.model`. Empty for the config as a whole. */
  path: string
  /** What is wrong, and the likely fix. */
  message: string
  file?: string
  /** From 1. Known when the config came from text. */
  line?: number
  column?: number
}

const MAX_LISTED = 100

/** A config cannot be read or loaded. Its `code` is `INVALID_CONFIG`. */
export class FlowConfigError extends PackflowError {
  protected static override readonly errorName = 'FlowConfigError'

  /** The message lists the first 100 of them. */
  readonly problems: ConfigProblem[]

  constructor(problems: ConfigProblem[], options?: { cause?: unknown }) {
    const lines = problems.slice(0, MAX_LISTED).map(formatProblem)
    if (problems.length > MAX_LISTED) lines.push(`… and ${problems.length - MAX_LISTED} more.`)
    if (problems.length > 1) lines.unshift(`Found ${problems.length} problems:`)
    super('INVALID_CONFIG', lines.join('\n'), options)
    this.problems = problems
  }
}

/** `file:line:column: path: message`, which editors and terminals turn into a link. */
export function formatProblem({ file, line, column, path, message }: ConfigProblem): string {
  const place = line === undefined ? file : file ? `${file}:${line}:${column}` : `line ${line}`
  return [place, path, message].filter(Boolean).join(': ')
}
