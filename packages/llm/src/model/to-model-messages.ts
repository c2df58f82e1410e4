import { isPlainObject } from '@packflow/base'
import type { ModelMessage, ProviderMetadata } from 'ai'
import type { Message } from '../messages/message'

export function toModelMessages(messages: readonly Message[]): ModelMessage[] {
  return messages.map((message): ModelMessage => {
    if (message.role === 'tool') {
      const { toolCallId, toolName, content: value, isError } = message
      const output = { type: isError ? 'error-text' : 'text', value } as const
      return { role: 'tool', content: [{ type: 'tool-result', toolCallId, toolName, output }] }
    }
    if (message.role !== 'assistant' || !message.toolCalls)
      return { role: message.role, content: message.content }
    const reasoning = (message.reasoning ?? []).map(({ text, providerData }) => ({
      type: 'reasoning' as const,
      text,
      providerOptions: providerData as ProviderMetadata,
    }))
    const calls = message.toolCalls.map(({ id, name, input, providerData }) => ({
      type: 'tool-call' as const,
      toolCallId: id,
      toolName: name,
      // Providers refuse a history in which arguments are not an object, even those that their model wrote.
      input: isPlainObject(input) ? input : {},
      providerOptions: providerData as ProviderMetadata | undefined,
    }))
    return { role: 'assistant', content: [...reasoning, { type: 'text', text: message.content }, ...calls] }
  })
}
