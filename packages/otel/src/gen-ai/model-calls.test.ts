import { SpanKind, SpanStatusCode } from '@opentelemetry/api'
import * as names from '@opentelemetry/semantic-conventions/incubating'
import { Flow, Node } from '@packflow/core'
import { expect, test } from 'vitest'
import type { TraceOptions } from '../index'
import { startTracing } from '../test-support/start-tracing'

const CALL = {
  kind: 'model_call',
  provider: 'anthropic.messages',
  model: 'small',
  usage: { inputTokens: 12, outputTokens: 0 },
  finishReason: 'tool-calls',
  attempt: 1,
}

async function traceCalls(
  calls: object[],
  options?: TraceOptions,
  messages: unknown = [{ role: 'user', content: 'PRIVATE sk-12345678' }],
) {
  class Chat extends Node {
    prep() {
      return { messages }
    }
    exec() {
      this.emit('stream_chunk', { chunk: 'PRIVATE' })
      this.emit('tool_call', { name: 'search', input: 'PRIVATE' })
      for (const call of calls) this.emit('custom', call)
      return 'PRIVATE'
    }
  }
  const tracing = startTracing(options)
  const { eventStreamer } = tracing
  await new Flow(new Chat({ params: { note: 'PRIVATE' } })).run(
    { text: 'PRIVATE' },
    { eventStreamer, secrets: { key: 'sk-12345678' } },
  )
  return tracing
}

test('each model call is a client span under its step, with the names of the conventions', async () => {
  const { outline, span, spans } = await traceCalls([
    CALL,
    { kind: 'other' },
    { ...CALL, model: 'large', usage: { inputTokens: 30 } },
  ])
  expect(outline().slice(0, 3)).toEqual([
    'Flow > Chat > chat small: -',
    'Flow > Chat > chat large: -',
    'Flow > Chat: completed',
  ])
  expect(span('chat small').kind).toBe(SpanKind.CLIENT)
  expect(span('chat small').attributes).toStrictEqual({
    [names.ATTR_GEN_AI_OPERATION_NAME]: names.GEN_AI_OPERATION_NAME_VALUE_CHAT,
    [names.ATTR_GEN_AI_PROVIDER_NAME]: names.GEN_AI_PROVIDER_NAME_VALUE_ANTHROPIC,
    [names.ATTR_GEN_AI_REQUEST_MODEL]: 'small',
    [names.ATTR_GEN_AI_USAGE_INPUT_TOKENS]: 12,
    [names.ATTR_GEN_AI_USAGE_OUTPUT_TOKENS]: 0,
    [names.ATTR_GEN_AI_RESPONSE_FINISH_REASONS]: ['tool_call'],
    'packflow.attempt': 1,
  })
  expect(spans().flatMap(({ attributes }) => attributes[names.ATTR_GEN_AI_USAGE_INPUT_TOKENS] ?? [])).toEqual(
    [12, 30],
  )
})

test('cached and reasoning tokens are counted beside the totals that include them', async () => {
  const usage = {
    inputTokens: 90,
    outputTokens: 40,
    cacheReadTokens: 60,
    cacheWriteTokens: 20,
    reasoningTokens: 30,
  }
  const { span } = await traceCalls([{ ...CALL, usage }])
  expect(span('chat small').attributes).toMatchObject({
    [names.ATTR_GEN_AI_USAGE_INPUT_TOKENS]: 90,
    [names.ATTR_GEN_AI_USAGE_OUTPUT_TOKENS]: 40,
    [names.ATTR_GEN_AI_USAGE_CACHE_READ_INPUT_TOKENS]: 60,
    [names.ATTR_GEN_AI_USAGE_CACHE_CREATION_INPUT_TOKENS]: 20,
    'gen_ai.usage.cache_write.input_tokens': 20,
    [names.ATTR_GEN_AI_USAGE_REASONING_OUTPUT_TOKENS]: 30,
  })
})

test.each([
  ['openai.responses', names.GEN_AI_PROVIDER_NAME_VALUE_OPENAI],
  ['google.generative-ai', names.GEN_AI_PROVIDER_NAME_VALUE_GCP_GEMINI],
  ['google.vertex.chat', names.GEN_AI_PROVIDER_NAME_VALUE_GCP_VERTEX_AI],
  ['amazon-bedrock', names.GEN_AI_PROVIDER_NAME_VALUE_AWS_BEDROCK],
  ['mistral.chat', names.GEN_AI_PROVIDER_NAME_VALUE_MISTRAL_AI],
  ['ollama.chat', 'ollama'],
])('the provider %s is %s', async (provider, expected) => {
  const { span } = await traceCalls([{ ...CALL, provider }])
  expect(span('chat small').attributes[names.ATTR_GEN_AI_PROVIDER_NAME]).toBe(expected)
})

test('a failed call is an error, whatever else it leaves out', async () => {
  const { span } = await traceCalls([{ kind: 'model_call', finishReason: 'error', usage: null }])
  expect(span('chat').status.code).toBe(SpanStatusCode.ERROR)
})

test('by default no prompt, reply or other value is in any span', async () => {
  const { spans } = await traceCalls([CALL])
  expect(spans()).toHaveLength(3)
  expect(JSON.stringify(spans().map(({ attributes, events }) => [attributes, events]))).not.toContain(
    'PRIVATE',
  )
})

test('recordPrompts puts the redacted messages on the first call alone', async () => {
  const { spans } = await traceCalls([CALL, CALL], { recordPrompts: true })
  expect(spans().map(({ attributes }) => attributes[names.ATTR_GEN_AI_INPUT_MESSAGES])).toEqual([
    '[{"role":"user","parts":[{"type":"text","content":"PRIVATE ***"}]}]',
    undefined,
    undefined,
    undefined,
  ])
})

test('a prompt that no call reports is on its step, with tool calls and results as parts', async () => {
  const { span } = await traceCalls([], { recordPrompts: true }, [
    { role: 'assistant', content: '', toolCalls: [{ id: 'c', name: 'add', input: { a: 1 } }] },
    { role: 'tool', content: '2', toolCallId: 'c' },
  ])
  expect(JSON.parse(span('Chat').attributes[names.ATTR_GEN_AI_INPUT_MESSAGES] as string)).toEqual([
    { role: 'assistant', parts: [{ type: 'tool_call', id: 'c', name: 'add', arguments: '{"a":1}' }] },
    { role: 'tool', parts: [{ type: 'tool_call_response', id: 'c', response: '2' }] },
  ])
})

test('an attachment is recorded by its type, without its bytes', async () => {
  const attachments = [{ mediaType: 'image/png', data: 'AAAA' }]
  const { span } = await traceCalls([], { recordPrompts: true }, [{ role: 'user', content: '', attachments }])
  expect(JSON.parse(span('Chat').attributes[names.ATTR_GEN_AI_INPUT_MESSAGES] as string)).toEqual([
    { role: 'user', parts: [{ type: 'attachment', mime_type: 'image/png' }] },
  ])
})

test('messages that are no conversation are not recorded', async () => {
  const { span } = await traceCalls([], { recordPrompts: true }, ['an email', null])
  expect(span('Chat').attributes).not.toHaveProperty([names.ATTR_GEN_AI_INPUT_MESSAGES])
})
