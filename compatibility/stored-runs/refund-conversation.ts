import { expect } from 'vitest'

/** The memory that `refundAgent` ends with, given the results of its two refunds. Messages may gain fields. */
export function refundConversation(lamp: string, vase: string) {
  const response = `${lamp} | ${vase}`
  const reasoning = (text: string) => [{ text, providerData: { anthropic: { signature: `signed:${text}` } } }]
  const refund = (id: string, item: string) => ({ id, name: 'refund', input: { item } })
  const messages = [
    { role: 'user', content: 'Hello' },
    { role: 'assistant', content: 'How can I help?' },
    { role: 'user', content: 'Order 7 came broken.' },
    {
      role: 'assistant',
      content: '',
      reasoning: reasoning('Find it'),
      toolCalls: [{ id: 'call_1', name: 'look_up', input: { order: 7 } }],
    },
    { role: 'tool', toolCallId: 'call_1', toolName: 'look_up', content: '{"items":["lamp","vase"]}' },
    {
      role: 'assistant',
      content: 'I will refund both.',
      reasoning: reasoning('Both are broken'),
      toolCalls: [refund('call_2', 'lamp'), refund('call_3', 'vase')],
    },
    { role: 'tool', toolCallId: 'call_2', toolName: 'refund', content: lamp },
    { role: 'tool', toolCallId: 'call_3', toolName: 'refund', content: vase },
    { role: 'assistant', content: response },
  ]
  return { response, messages: messages.map((message) => expect.objectContaining(message)) }
}
