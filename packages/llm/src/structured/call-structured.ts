import { isCallback, isEqual, isFlag, type OptionRules } from '@packflow/base'
import { NonRetryableError } from '@packflow/core'
import type { Message } from '../messages/message'
import { askModel, type ModelCall, type ModelOptions } from '../model/call-model'
import type { Caller } from '../model/caller'
import { checkCall } from '../model/check-call'
import type { ModelReply } from '../model/model-reply'
import { closeObjects } from '../schema/close-objects'
import { isSchema, problemOf, type ReadSchema, readSchema } from '../schema/read-schema'
import { estimateTools } from '../sendable/fit-budget'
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
  native: isFlag,
  check: isCallback,
}

/**
 * The bad answers that the next attempt will send back. The key is `node.params`, which is the same object in all
 * the attempts of one visit or batch item.
 */
const rejectionsByParams = new WeakMap<object, Rejection[]>()

/**
 * Asks for a value that fits a schema, from the `exec` of any node. A bad answer throws
 * `InvalidAnswerError`, and the node's next attempt sends it back with its problems, so give it `maxRetries`.
 *
 * @example
 * ```ts
 * import { callStructured } from '@packflow/llm'
 * import { Node } from 'packflow'
 * import { z } from 'zod'
 *
 * class Rate extends Node {
 *   override exec(review: string) {
 *     const schema = z.object({ stars: z.int().min(1).max(5) })
 *     return callStructured(this, { schema, messages: [{ role: 'user', content: `Rate this: ${review}` }] })
 *   }
 * }
 * ```
 */
export async function callStructured<Value>(node: Caller, call: StructuredCall<Value>): Promise<Value> {
  checkCall('callStructured', node, call, ['messages', 'schema'], RULES)
  checkNative(`callStructured in node "${node.id}"`, call)
  return (await askForAnswer(node, call)).value as Value
}

export function checkNative(owner: string, { native, format }: AnswerShape): void {
  if (!native || format !== 'yaml') return
  const message = `${owner} asks for native structured output, which is always JSON. Remove "format" or "native".`
  throw new NonRetryableError(message, { code: 'INVALID_OPTION' })
}

/**
 * `callStructured` for options that have been checked. With `mayCallTools`, a reply that calls tools is valid, and
 * has no value.
 */
export async function askForAnswer<Value>(
  node: Caller,
  call: StructuredCall<Value> & ModelCall,
  mayCallTools = false,
): Promise<{ reply: ModelReply; value?: Value }> {
  const { schema: given, format = 'json', native, check, ...request } = call
  const schema = readSchema(`Node "${node.id}"`, given)
  const messages = withFormatInstructions(call.messages, call)
  const rejections = rejectionsByParams.get(node.params) ?? []
  rejectionsByParams.set(node.params, rejections)
  // An exec may make several calls, and only the one that failed is to be repaired.
  const isOwn = (rejection: Rejection): boolean => isEqual(rejection.messages, messages)
  const last = rejections.findLast(isOwn)
  // A reply is judged once, whether it is new or is being considered for reuse.
  const verdicts = new Map<ModelReply, Promise<{ value?: unknown; problems: string[] }>>()
  const judge = (reply: ModelReply): Promise<{ value?: unknown; problems: string[] }> => {
    if (!verdicts.has(reply)) verdicts.set(reply, readAnswer(reply.text, format, schema, check))
    return verdicts.get(reply) as ReturnType<typeof judge>
  }
  const callsTools = (reply: ModelReply): boolean => mayCallTools && reply.toolCalls.length > 0
  const isValid = async (reply: ModelReply): Promise<boolean> =>
    callsTools(reply) || (await judge(reply)).problems.length === 0
  const reply = await askModel(
    node,
    {
      ...request,
      messages: last
        ? repairRequest(last, (call.maxInputTokens ?? Infinity) - estimateTools(call.tools))
        : messages,
      ...(native && { responseFormat: { type: 'json', schema: closeObjects(schema.jsonSchema) } }),
    },
    { messages, isValid },
  )
  if (callsTools(reply)) return { reply }

  const { text } = reply
  const { value, problems } = await judge(reply)
  if (last) rejections.splice(rejections.indexOf(last), 1)
  if (problems.length === 0) return { reply, value: value as Value }
  rejections.push({ messages, text, problems })
  throw new InvalidAnswerError(node.id, text, problems)
}

async function readAnswer<Value>(
  text: string,
  format: NonNullable<AnswerShape['format']>,
  schema: ReadSchema,
  check: StructuredCall<Value>['check'],
): Promise<{ value?: unknown; problems: string[] }> {
  const answer = await parseAnswer(text, format, schema)
  if (answer.problems) return answer
  return { value: answer.value, problems: await findProblems(answer.value as Value, check) }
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
