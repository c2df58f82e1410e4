import type { LanguageModelV3, LanguageModelV3ToolCall } from '@ai-sdk/provider'
import { secureJsonParse } from '@ai-sdk/provider-utils'
import { findRoundedNumbers, mayHoldRoundedNumber } from '../messages/find-rounded-numbers'

/** Google's API gives arguments as parsed values, so a long number is rounded before it gets here. */
const PARSES_ARGUMENTS = /google|gemini/

/** The arguments of a call. If they are not JSON, or a number in them would lose digits, they stay text. */
export function readArguments(
  { input: text, providerExecuted }: LanguageModelV3ToolCall,
  { provider, modelId }: LanguageModelV3,
): unknown {
  try {
    const value = text.trim() === '' ? {} : secureJsonParse(text)
    const isRounded = PARSES_ARGUMENTS.test(provider + modelId)
      ? mayHoldRoundedNumber(value)
      : findRoundedNumbers(text, value).length > 0
    return isRounded && !providerExecuted ? text : value
  } catch {
    return text
  }
}
