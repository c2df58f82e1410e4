import { isCallback, isEqual, type OptionRules } from '@packflow/base'
import type { Message } from '../messages/message'
import { callModel, type ModelOptions } from '../model/call-model'
import type { Caller } from '../model/caller'
import { checkCall } from '../model/check-call'
import { isSchema, problemOf, readSchema } from '../schema/read-schema'
import { InvalidAnswerError } from './invalid-answer-error'
import { parseAnswer } from './parse-answer'
import { type Rejection, repairRequest } from './repair-request'
import { type AnswerShape, withFormatInstructions } from './with-format-instructions'

// biome-ignore lint/suspicious/noConfusingVoidType: a check with no return statement must fit
type Verdict = string | readonly string[] | boolean | undefined | void

/** What is wrong with an answer, in words for the model. Nothing, `true` or an empty list accepts it. */
export type CheckResult = Verdict | PromiseLike<Verdict>

export interface StructuredCall<Value> extends ModelOptions, AnswerShape<Value> {
  messages: readonly Message[]
  /** Gets a value that fits the schema. An error that it throws counts as a problem, unless it is non-retryable. */
  check?: (value: Value) => CheckResult
}

const RULES: OptionRules = {
  schema: isSchema,
  format: [(format) => format === 'json' || format === 'yaml', '"json" or "yaml"'],
  check: isCallback,
}

/** The answers that await repair. A visit or a batch item has one object of params for all its attempts. */
const rejectionsByParams = new WeakMap<object, Rejection[]>()

/**
 * Asks for a value that fits a schema, from the `exec` of any node. A bad answer throws
 * `InvalidAnswerError`, and the node's next attempt sends it back with its problems, so give it `maxRetries`.
 */
export async function callStructured<Value>(node: Caller, call: StructuredCall<Value>): Promise<Value> {
  checkCall('callStructured', node, call, ['messages', 'schema'], RULES)
  const { schema: given, format = 'json', check, ...request } = call
  const schema = readSchema(`Node "${node.id}"`, given)
  const messages = withFormatInstructions(call.messages, call)
  const rejections = rejectionsByParams.get(node.params) ?? []
  rejectionsByParams.set(node.params, rejections)
  // An exec may make several calls, and only the one that failed is to be repaired.
  const isOwn = (rejection: Rejection): boolean => isEqual(rejection.messages, messages)
  const last = rejections.findLast(isOwn)
  const { text } = await callModel(node, {
    ...request,
    messages: last ? repairRequest(last, call.maxInputTokens) : messages,
  })

  const answer = await parseAnswer(text, format, schema)
  const problems = answer.problems ?? (await findProblems(answer.value, check))
  if (last) rejections.splice(rejections.indexOf(last), 1)
  if (!answer.problems && problems.length === 0) return answer.value
  rejections.push({ messages, text, problems })
  throw new InvalidAnswerError(node.id, text, problems)
}

async function findProblems<Value>(value: Value, check: StructuredCall<Value>['check']): Promise<string[]> {
  try {
    const verdict = await check?.(value)
    if (verdict === false) return ['The answer did not pass the check.']
    return verdict && verdict !== true ? [verdict].flat() : []
  } catch (error) {
    return [problemOf(error)]
  }
}
