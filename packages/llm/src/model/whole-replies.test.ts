import { readFileSync } from 'node:fs'
import { createAnthropic } from '@ai-sdk/anthropic'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { AgentNode, ChatNode, defineTool } from '../index'
import { runNode, SERVICES, serve } from '../test-support/run-node'
import { adaptChatBody } from './built-in-providers'
import { EXAMPLE_MODELS } from './example-models'

const stock = defineTool({ name: 'stock', description: 'Counts', execute: () => 3 })
const CALL = { toolCalls: [{ name: 'stock' }] }
const asked = () => ({ messages: [{ role: 'user', content: 'How many?' }] })

afterEach(() => vi.unstubAllGlobals())

describe('a reply goes back as it came', () => {
  it.each(SERVICES)('with the reasoning, ids and signatures that %s requires', async (service) => {
    const thinks = (reply) => ({ reasoning: 'Let me think', ...reply })
    const { model, requests } = await serve(
      [thinks(CALL), thinks(CALL), thinks({ text: 'Three' }), 'Yes'],
      service,
    )
    const agent = new AgentNode({ model, tools: [stock] })
    const memory = asked()
    await agent.run(memory)
    memory.messages.push({ role: 'user', content: 'Sure?' })
    await agent.run(memory)
    const last = JSON.stringify(requests[3].body)
    expect([memory.response, last.split('Let me think').length - 1]).toEqual(['Yes', 3])
    expect(last).not.toContain('skip_thought_signature')
  })

  it('with a remark and the final answer apart, of which only the answer is the response', async () => {
    const blocks = [
      { text: 'I will check.', phase: 'commentary' },
      { text: 'Three.', phase: 'final_answer' },
    ]
    const { model, requests } = await serve([{ blocks }, 'Yes'], 'responses')
    const { memory } = await runNode(new ChatNode({ model }), asked())
    expect([memory.response, memory.messages[1].content]).toEqual(['Three.', 'Three.'])
    await new ChatNode({ model }).run({ messages: [...memory.messages, { role: 'user', content: 'Sure?' }] })
    expect(requests[1].body.input.slice(1, 3)).toMatchObject(
      blocks.map(({ text, phase }) => ({ phase, content: [{ text }] })),
    )
  })

  it('when the provider pauses it to run its own tools', async () => {
    const paused = { blocks: [{ reasoning: 'Hmm' }, { search: 'kettles' }], finishReason: 'pause_turn' }
    const { model, requests } = await serve([paused, { reasoning: 'So', text: 'Three' }, 'Yes'], 'anthropic')
    const chat = new ChatNode({ model, tools: { web_search: createAnthropic().tools.webSearch_20250305() } })
    const { memory, payloads } = await runNode(chat, asked())
    expect([memory.response, memory.messages.length, payloads('model_call').length]).toEqual(['Three', 2, 2])
    await chat.run(memory)
    expect(requests[2].body.messages[1].content.map(({ type }) => type).join()).toBe(
      'thinking,server_tool_use,web_search_tool_result,thinking,text',
    )
  })

  it('but for reasoning_content, on a server that refuses it', () => {
    const body = { messages: [{ role: 'assistant', content: 'Hi', reasoning_content: 'Hmm' }] }
    const sent = (host) => adaptChatBody(body, 'gpt-oss', host).messages[0].reasoning_content
    expect([sent('api.groq.com'), sent('localhost')]).toEqual([undefined, 'Hmm'])
  })
})

it("sends a message's providerOptions, and counts the tokens that were written to the cache", async () => {
  const usage = { inputTokens: 20, outputTokens: 2, cacheReadTokens: 4, cacheWriteTokens: 9 }
  const { model, requests } = await serve([{ text: 'Three', usage }], 'anthropic')
  const providerOptions = { anthropic: { cacheControl: { type: 'ephemeral' } } }
  const messages = [{ role: 'user', content: 'How many?', providerOptions }]
  const { payloads } = await runNode(new ChatNode({ model }), { messages })
  expect(requests[0].body.messages[0].content[0].cache_control).toEqual({ type: 'ephemeral' })
  expect(payloads('model_call')[0].usage).toEqual(usage)
})

it('streams reasoning as an event of its own', async () => {
  const { model } = await serve([{ reasoning: 'Be kind', text: 'Hello' }], 'anthropic')
  const { payloads } = await runNode(new ChatNode({ model, prompt: 'Hi' }))
  expect(payloads('reasoning_chunk')).toEqual(['Be ', 'kind'].map((chunk) => ({ chunk, attempt: 1 })))
  expect(payloads('stream_chunk')).toEqual([{ chunk: 'Hello', attempt: 1 }])
})

describe('a reasoning model of OpenAI, from the environment', () => {
  async function runAgent() {
    const { model, requests } = await serve([CALL, 'Three'], 'responses')
    return {
      requests,
      ...(await runNode(new AgentNode({ model, tools: [stock], temperature: 0.2 }), asked())),
    }
  }

  it('takes tools, stores nothing at OpenAI, and warns of a setting that it cannot take', async () => {
    const { memory, requests, payloads } = await runAgent()
    expect([memory.response, requests[0].body.store, requests[0].body.tools[0].strict]).toEqual([
      'Three',
      false,
      false,
    ])
    expect(payloads('warning')).toMatchObject([
      { code: 'MODEL_WARNING', message: expect.stringContaining('temperature') },
    ])
  })

  it("gives its warnings to the AI SDK's logger, if one is set", async () => {
    const logger = vi.fn()
    vi.stubGlobal('AI_SDK_LOG_WARNINGS', logger)
    const { payloads } = await runAgent()
    expect([payloads('warning'), logger.mock.calls[0][0].warnings]).toMatchObject([
      [],
      [{ feature: 'temperature' }],
    ])
  })
})

it.each([
  ['error', 'openai'],
  ['aborted', 'deepseek'],
  ['insufficient_system_resource', 'deepseek'],
  ['MALFORMED_FUNCTION_CALL', 'gemini'],
  ['OTHER', 'gemini'],
] as const)(
  'fails on the finish reason %s, names it, and counts the tokens',
  async (finishReason, service) => {
    const usage = { inputTokens: 11, outputTokens: 5 }
    const { model } = await serve([{ text: 'Half', finishReason, usage }], service)
    const { error, memory, payloads } = await runNode(new ChatNode({ model, prompt: 'Hi', maxRetries: 1 }))
    expect([error.code, error.message, memory]).toEqual([
      'MODEL_UNAVAILABLE',
      expect.stringContaining(`"${finishReason}"`),
      {},
    ])
    expect(payloads('model_call')).toMatchObject([{ finishReason: 'error', usage }])
  },
)

it.each([
  ['openai', { status: 429, code: 'insufficient_quota' }, 'quota or credit'],
  ['responses', { status: 429, code: 'insufficient_quota' }, 'quota or credit'],
  ['anthropic', { status: 400, message: 'Your credit balance is too low' }, 'quota or credit'],
  ['responses', { status: 400, code: 'context_length_exceeded' }, 'context window. Set maxInputTokens'],
  [
    'anthropic',
    { status: 400, message: 'prompt is too long: 9 tokens > 8' },
    'context window. Set maxInputTokens',
  ],
  [
    'anthropic',
    { text: 'Half', finishReason: 'model_context_window_exceeded' },
    'context window. Set maxInputTokens',
  ],
] as const)('fails at once, with the true cause, when %s says %o', async (service, reply, cause) => {
  const { model, requests } = await serve(() => reply, service)
  const { error } = await runNode(new ChatNode({ model, prompt: 'Hi' }))
  expect([error.message, requests.length]).toEqual([expect.stringContaining(cause), 1])
  expect(error.message).not.toMatch(/maxRetries|maxOutputTokens/)
})

it('has the manual suggest the models that its messages do', () => {
  const manual = readFileSync(new URL('../../../../docs/models.md', import.meta.url), 'utf8')
  const suggested = Array.from(manual.matchAll(/PACKFLOW_MODEL=([\w.-]+)/g), ([, name]) => name)
  expect(suggested).toEqual(Object.values(EXAMPLE_MODELS))
})
