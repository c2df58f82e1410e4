import { PackflowError } from '@packflow/base'
import { MISSING, type Violation } from './violation'

type Subject = 'input' | 'output' | 'answer'

const MAX_LISTED_ERRORS = 50

const WORDING: Record<Subject, { verb: string; ifMissing: string; ifWrong: string }> = {
  input: {
    verb: 'got',
    ifMissing: 'Pass a missing key to the run, write it in an earlier node, or map it on the edge.',
    ifWrong: 'Correct the value where it is written, or change the schema in "inputs".',
  },
  output: {
    verb: 'wrote',
    ifMissing: 'Write a missing key before the node ends, or make it optional in "outputs".',
    ifWrong: 'Correct what the node writes, or change the schema in "outputs".',
  },
  answer: {
    verb: 'got an',
    ifMissing: 'Give an answer, or make the "answer" schema optional.',
    ifWrong: 'Give an answer that fits the "answer" schema.',
  },
}

/** A node's inputs, outputs or answer did not fit their schemas. Its `code` is `CONTRACT_VIOLATION`. */
export class ContractValidationError extends PackflowError {
  protected static override readonly errorName = 'ContractValidationError'

  readonly nodeId: string
  /** Always complete, whereas the message stops after 50 errors. */
  readonly violations: Violation[]

  constructor(nodeId: string, subject: Subject, violations: Violation[])
  /** BackpackFlow's order of arguments. */
  constructor(message: string, nodeId: string, violations: Violation[])
  constructor(first: string, second: string, violations: Violation[]) {
    const isOurs = Object.hasOwn(WORDING, second)
    super('CONTRACT_VIOLATION', isOurs ? describe(first, second as Subject, violations) : first)
    this.nodeId = isOurs ? first : second
    this.violations = violations
  }
}

function describe(nodeId: string, subject: Subject, violations: Violation[]): string {
  const { verb, ifMissing, ifWrong } = WORDING[subject]
  const lines = [`Node "${nodeId}" ${verb} invalid ${subject}:`]
  const fixes = new Set<string>()
  // Each key gets a share of the lines, so that a long array of bad items does not hide the other keys.
  const perKey = Math.ceil(MAX_LISTED_ERRORS / violations.length)
  let unlisted = 0
  for (const { key, errors } of violations) {
    const listed = errors.slice(0, Math.min(perKey, MAX_LISTED_ERRORS + 1 - lines.length))
    lines.push(...listed.map((error) => `  - "${key}": ${error}`))
    unlisted += errors.length - listed.length
    fixes.add(errors[0] === MISSING ? ifMissing : ifWrong)
  }
  if (unlisted > 0) lines.push(`  … and ${unlisted} more, in this error's "violations".`)
  return [...lines, ...fixes].join('\n')
}
