import { type AnyRecord, isDuration, isText, type OptionRule } from '@packflow/base'
import type { Definition } from '../definition/definition'

/** The ways in which a question's wait can end, other than by an answer to its id. */
export interface Wait {
  readonly topic?: string
  readonly deadlineMs?: number
}

export const WAIT_RULES: Record<keyof Wait, OptionRule> = { topic: isText, deadlineMs: isDuration }

/**
 * Reads a question's `topic` and `deadlineMs`. A subclass of `AskNode` may have its own options with these
 * names. So an option is ignored if it has the wrong type, and `deadlineMs` is also ignored if the node has a
 * field or param of that name. Each of the `problems` continues the sentence `Node "id" …`.
 */
export function readWait(
  node: object,
  { kind, isTimer, options, params }: Definition,
): { wait?: Wait; problems: string[] } {
  if (kind !== 'ask') return { problems: [] }
  if (isTimer) {
    const given = ['maxRetries', 'timeoutMs', 'limiter'].filter(
      (name) => (options as AnyRecord)[name] !== undefined,
    )
    return { problems: given.map((name) => `only sleeps, so its "${name}" has no effect.`) }
  }
  const wait: AnyRecord = {}
  const problems: string[] = []
  for (const [name, [accepts, expected]] of Object.entries(WAIT_RULES)) {
    const value = (options as AnyRecord)[name]
    if (value === undefined) continue
    const isKept = name === 'deadlineMs' && (name in node || Object.hasOwn(params, name))
    if (!accepts(value))
      problems.push(
        `has no ${name}, since that option must be ${expected}. If it is the class's own, do not pass it to super().`,
      )
    else if (isKept)
      problems.push(
        'has a field or param "deadlineMs", so that option is taken to be its own, and sets no deadline. For a deadline, rename the field or param.',
      )
    else wait[name] = value
  }
  return { wait, problems }
}
