import { PackflowError } from '@packflow/core'

const MAX_LISTED_PROBLEMS = 20

/** An answer did not parse, fit its schema or pass its check. `text` is the whole reply, as the model wrote it. */
export class InvalidAnswerError extends PackflowError {
  protected static override readonly errorName: string = 'InvalidAnswerError'

  constructor(
    nodeId: string,
    readonly text: string,
    readonly problems: string[],
  ) {
    const fix = 'If it keeps happening, raise maxRetries, make the prompt clearer, or use a stronger model.'
    super(
      'INVALID_ANSWER',
      `Node "${nodeId}" got an answer that it cannot use:\n${listProblems(problems)}\n`,
      { advice: { kind: 'retry-answer', text: fix } },
    )
  }
}

export function listProblems(problems: readonly string[]): string {
  const unlisted = problems.length - MAX_LISTED_PROBLEMS
  const lines = [...problems.slice(0, MAX_LISTED_PROBLEMS), ...(unlisted > 0 ? [`and ${unlisted} more`] : [])]
  return lines.map((line) => `- ${line}`).join('\n')
}
