import {
  checkOptions,
  didYouMean,
  isCount,
  isFlag,
  isText,
  type OptionRule,
  type OptionRules,
} from '@packflow/base'
import { NonRetryableError } from '@packflow/core'
import { isLanguageModel, isLlmClient } from './language-model'
import { SAMPLING_RULES, type ToolChoice, type ToolDescription } from './model-request'

export const CHOICE_RULES = {
  model: [(model) => isText[0](model) || isLanguageModel(model), 'an AI SDK language model, or its name'],
  llmClient: [isLlmClient, 'an AI SDK provider, a model, or a function from a name to a model'],
} satisfies OptionRules

export const isToolChoice: OptionRule = [
  (choice) =>
    ['auto', 'required', 'none'].includes(choice as string) ||
    (Object(choice).type === 'tool' && typeof Object(choice).toolName === 'string'),
  '"auto", "required", "none" or { type: "tool", toolName }',
]

const CALL_RULES: OptionRules = {
  ...CHOICE_RULES,
  messages: [
    (messages) => Array.isArray(messages) && messages.every((message) => typeof message?.role === 'string'),
    'an array such as [{ role: "user", content: "Hello" }]',
  ],
  tools: [Array.isArray, 'an array of tools'],
  toolChoice: isToolChoice,
  stream: isFlag,
  maxInputTokens: isCount,
  ...SAMPLING_RULES,
}

/** `checkOptions`, which also refuses options that lack one of the `required` names. */
export function checkRequired(owner: string, options: object, rules: OptionRules, required: string[]): void {
  checkOptions(owner, options, rules)
  // It allows an absent option but refuses null, so null stands for a missing one.
  checkOptions(
    owner,
    Object.fromEntries(required.map((name) => [name, Object(options)[name] ?? null])),
    rules,
  )
}

/** Refuses wrong arguments at once. Otherwise they would look like a fault of the server, and be retried. */
export function checkCall(
  name: string,
  node: { id: string },
  call: object,
  required: string[],
  rules?: OptionRules,
): void {
  if (typeof Object(node).emit !== 'function') {
    const message = `${name} takes the node first. In its exec, write ${name}(this, { messages }).`
    throw new NonRetryableError(message, { code: 'INVALID_OPTION' })
  }
  const owner = `${name} in node "${node.id}"`
  try {
    checkRequired(owner, call, { ...CALL_RULES, ...rules }, required)
  } catch (error) {
    throw new NonRetryableError((error as Error).message, { code: 'INVALID_OPTION' })
  }
}

/** Refuses a choice that the tools on offer cannot meet. `owner` names the node or the call. */
export function checkToolChoice(
  owner: string,
  choice: ToolChoice | undefined,
  tools: readonly ToolDescription[],
): void {
  if (choice === undefined || choice === 'auto' || choice === 'none') return
  const names = tools.map(({ name }) => name)
  if (choice === 'required' ? names.length > 0 : names.includes(choice.toolName)) return
  const problem =
    choice === 'required'
      ? 'requires a tool call, but has no tools. Give it "tools".'
      : `has a toolChoice of "${choice.toolName}", which is not one of its tools.${didYouMean(choice.toolName, names)}`
  throw new NonRetryableError(`${owner} ${problem}`, { code: 'INVALID_OPTION' })
}
