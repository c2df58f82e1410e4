import { checkOptions, isCount, isDuration, isFlag, isRecord, isText, type OptionRules } from '@packflow/base'
import { NonRetryableError } from '@packflow/core'
import { isLanguageModel, isLlmClient } from './language-model'

export const CHOICE_RULES = {
  model: [(model) => isText[0](model) || isLanguageModel(model), 'an AI SDK language model, or its name'],
  llmClient: [isLlmClient, 'an AI SDK provider, a model, or a function from a name to a model'],
} satisfies OptionRules

const CALL_RULES: OptionRules = {
  ...CHOICE_RULES,
  messages: [
    (messages) => Array.isArray(messages) && messages.every((message) => typeof message?.role === 'string'),
    'an array such as [{ role: "user", content: "Hello" }]',
  ],
  tools: [Array.isArray, 'an array of tools'],
  stream: isFlag,
  temperature: isDuration,
  maxInputTokens: isCount,
  maxOutputTokens: isCount,
  providerOptions: isRecord,
}

/** Refuses a call that is written wrongly, which would otherwise pass for a fault of the server and be retried. */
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
  // Unlike an absent option, null is refused.
  const given = Object.fromEntries(required.map((option) => [option, Object(call)[option] ?? null]))
  try {
    for (const options of [call, given]) checkOptions(owner, options, { ...CALL_RULES, ...rules })
  } catch (error) {
    throw new NonRetryableError((error as Error).message, { code: 'INVALID_OPTION' })
  }
}
