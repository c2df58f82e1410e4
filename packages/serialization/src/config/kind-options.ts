import { type AnyRecord, isDuration, isEqual, isText, type OptionRule } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import { type Definition, isReuse } from '@packflow/core/internal'

interface KindOption {
  rule: OptionRule
  isFor(definition: Definition): boolean
  /** For a node of another kind. */
  refusal: string
}

const isQuestion = ({ kind, isTimer }: Definition): boolean => kind === 'ask' && !isTimer
const ONLY_QUESTIONS = 'Only an AskNode, or a class that extends it, has this option.'

/** The options that only some kinds of node have. A node's class may also have params by these names. */
export const KIND_OPTIONS: Readonly<Record<string, KindOption>> = {
  topic: { rule: isText, isFor: isQuestion, refusal: ONLY_QUESTIONS },
  deadlineMs: { rule: isDuration, isFor: isQuestion, refusal: ONLY_QUESTIONS },
  durationMs: {
    rule: isDuration,
    isFor: ({ isTimer }) => Boolean(isTimer),
    refusal: 'Only a SleepNode, or a class that extends it, has this option.',
  },
  reuse: {
    rule: isReuse,
    isFor: ({ graph, kind }) => !graph && kind !== 'ask',
    refusal: 'A flow, a question or a sleep is never reused. Set it on the nodes that do the work.',
  },
}

/** Those that a node has, as fields of its entry. One that came from a param comes back with the param. */
export function readKindOptions(definition: Definition, params: AnyRecord): AnyRecord {
  const fields: AnyRecord = {}
  for (const [name, { rule, isFor }] of Object.entries(KIND_OPTIONS)) {
    const value = getOwn(definition.options as AnyRecord, name)
    if (value === undefined || !isFor(definition) || !rule[0](value)) continue
    if (name !== 'durationMs' && isEqual(value, getOwn(params, name))) continue
    fields[name] = name === 'reuse' ? { version: (value as AnyRecord).version } : value
  }
  return fields
}
