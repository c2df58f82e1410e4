import { decodeValue, encodeValue } from '@packflow/base'
import { createLimiter, EventStreamer, Node } from '@packflow/core'
import { describe, expect, it, vi } from 'vitest'
import {
  ChatNode,
  type ChatNodeOptions,
  callModel,
  callStructured,
  ModelRequestError,
  ModelUnavailableError,
  ReplyCutOffError,
} from '../index'
import type { ServerScript } from '../test-support/model-server'
import { PROTOCOLS, runNode, serve } from '../test-support/run-node'

describe.each(PROTOCOLS)('a call over the %s protocol', (protocol) => {
  async function chat(script: ServerScript, options: ChatNodeOptions = {}) {
    const { model, requests } = await serve(script, protocol)
    return { requests, ...(await runNode(new ChatNode({ model, prompt: 'Hi', wait: 0, ...options }))) }
  }

  it('streams chunks and reports its usage', async () => {
    // Anthropic does not count reasoning apart.
    const reasoning = protocol !== 'anthropic' && { reasoningTokens: 2 }
    const usage = { inputTokens: 11, outputTokens: 7, cacheReadTokens: 4, ...reasoning }
    const { memory, payloads, requests } = await chat(
      [{ text: 'Grüße aus 東京', reasoning: 'Be kind', usage }],
      { maxOutputTokens: 50 },
    )
    expect(memory).toEqual({ response: 'Grüße aus 東京' })
    expect(payloads('stream_chunk')).toEqual(
      ['Grüße ', 'aus ', '東京'].map((chunk) => ({ chunk, attempt: 1 })),
    )
    const provider = expect.stringContaining(protocol === 'gemini' ? 'google' : protocol)
    expect(payloads('model_call')).toEqual([
      { kind: 'model_call', provider, model: requests[0].model, usage, finishReason: 'stop', attempt: 1 },
    ])
    expect(JSON.stringify(requests[0].body)).toMatch(/"max_?(output_?)?tokens":50/i)
  })

  it.each([408, 429, 500, 503, 529])('retries HTTP %i in the node alone', async (status) => {
    const { error, requests, payloads } = await chat(() => ({ status }))
    expect(error).toBeInstanceOf(ModelUnavailableError)
    expect(error).toMatchObject({ statusCode: status, code: 'MODEL_UNAVAILABLE' })
    expect(requests).toHaveLength(3)
    expect(payloads('model_call').map(({ attempt, finishReason }) => `${attempt} ${finishReason}`)).toEqual([
      '1 error',
      '2 error',
      '3 error',
    ])
  })

  it.each([
    [400, 'messages and settings'],
    [401, 'API key'],
    [404, 'name of the model'],
  ])('fails at once on HTTP %i, and does not give an empty answer', async (status, fix) => {
    const printed = vi.spyOn(console, 'error')
    const { error, requests, memory } = await chat(() => ({ status, message: 'No good' }))
    expect(error).toBeInstanceOf(ModelRequestError)
    expect(error.statusCode).toBe(status)
    expect(error.message).toContain(`HTTP ${status}, No good.`)
    expect(error.message).toContain(fix)
    expect([requests.length, memory]).toEqual([1, {}])
    expect(printed).not.toHaveBeenCalled()
  })

  it.each([
    [{ 'retry-after': '0.02' }, 20],
    [{ 'retry-after-ms': '15', 'retry-after': '1' }, 15],
    [{ 'retry-after': 'Wed, 21 Oct 2015 07:28:00 GMT' }, 0],
    [{ 'retry-after': 'soon' }, 0],
  ])('waits as %o says', async (headers, waitMs) => {
    const { memory, payloads } = await chat([{ status: 429, headers }, 'Done'])
    expect(payloads('retry')).toMatchObject([{ waitMs }])
    expect(memory.response).toBe('Done')
  })

  it('reads a Retry-After date', async () => {
    vi.spyOn(Date, 'now').mockReturnValue(Date.parse('2030-01-01T00:00:00Z'))
    const headers = { 'retry-after': 'Tue, 01 Jan 2030 00:00:30 GMT' }
    const { error } = await chat([{ status: 429, headers }], { maxRetries: 1 })
    expect(error.retryAfterMs).toBe(30_000)
  })

  it.each(['drop', 'end', 'error'] as const)('retries a stream that breaks (%s)', async (fault) => {
    const { memory, payloads } = await chat([{ text: 'Half an', fault }, 'All of it'])
    const chunks = payloads('stream_chunk')
    expect(memory.response).toBe('All of it')
    expect(chunks.filter(({ attempt }) => attempt === 2).map(({ chunk }) => chunk)).toEqual([
      'All ',
      'of ',
      'it',
    ])
    if (fault !== 'drop') expect(chunks[0]).toEqual({ chunk: 'Half ', attempt: 1 })
  })

  it('retries an error event that opens the stream, and an empty reply', async () => {
    const { memory } = await chat([{ fault: 'error' }, '', 'Done'])
    expect(memory.response).toBe('Done')
  })

  it('reports a reply that the token limit cut off, with its text and its usage', async () => {
    const { error, requests, payloads, memory } = await chat([{ text: 'Once upon', finishReason: 'length' }])
    expect(error).toBeInstanceOf(ReplyCutOffError)
    expect(error).toMatchObject({ text: 'Once upon', message: expect.stringContaining('maxOutputTokens') })
    expect(payloads('model_call')).toMatchObject([{ finishReason: 'length', usage: { outputTokens: 3 } }])
    expect([requests.length, memory]).toEqual([1, {}])
  })

  it('reports a filtered reply', async () => {
    const { error } = await chat([{ text: 'I', finishReason: 'content-filter' }])
    expect(error.message).toContain('content filter')
  })

  it('hangs up when the run is cancelled', async () => {
    const { model, requests } = await serve([{ text: 'Slow', fault: 'stall' }], protocol)
    const controller = new AbortController()
    const eventStreamer = new EventStreamer()
    eventStreamer.on('stream_chunk', () => controller.abort())
    const { error } = await runNode(
      new ChatNode({ model, prompt: 'Hi' }),
      {},
      { eventStreamer, signal: controller.signal },
    )
    await requests[0].closed
    expect([error.code, requests.length]).toEqual(['ABORTED', 1])
  })

  it.each([{ status: 400 }, { text: 'Half', fault: 'drop' }, { text: 'Half', fault: 'end' }] as const)(
    'fails on %o with an error that can be saved and holds no key',
    async (reply) => {
      const { error } = await chat([reply], { maxRetries: 1 })
      const saved = JSON.stringify(encodeValue(error))
      expect(decodeValue(JSON.parse(saved))).toMatchObject({ code: error.code, message: error.message })
      expect(saved).not.toContain(`test-${protocol}-key`)
    },
  )
})

it('passes on each sampling setting', async () => {
  const { model, requests } = await serve(['Hello'], 'gemini', 'gemini-2.0-flash')
  const settings = {
    temperature: 0.2,
    topP: 0.9,
    topK: 5,
    presencePenalty: -1,
    frequencyPenalty: 1,
    stopSequences: ['END'],
    seed: 7,
  }
  await new ChatNode({ model, prompt: 'Hi', ...settings }).run({})
  expect(requests[0].body.generationConfig).toEqual(settings)
})

it('hangs up on a timeout, and tries again', async () => {
  const { model, requests } = await serve(() => ({ text: 'Slow', fault: 'stall' }))
  const { error, payloads } = await runNode(
    new ChatNode({
      model,
      prompt: 'Hi',
      timeoutMs: 100,
      maxRetries: 2,
      wait: 0,
      limiter: createLimiter({ concurrency: 1 }),
    }),
  )
  await Promise.all(requests.map(({ closed }) => closed))
  expect([error.code, payloads('retry').length]).toEqual(['TIMEOUT', 1])
})

it('serves the exec of any node, with no chunks unless asked', async () => {
  const { model } = await serve(['Hello'])
  class Greet extends Node {
    exec() {
      return callModel(this, { model, messages: [{ role: 'user', content: 'Hi' }] })
    }
  }
  const { payloads } = await runNode(new Greet())
  expect(payloads('exec_complete')).toMatchObject([{ execResult: { text: 'Hello', finishReason: 'stop' } }])
  expect([payloads('model_call').length, payloads('stream_chunk').length]).toEqual([1, 0])
})

it("takes a message in the AI SDK's form, and leaves an application's own fields alone", async () => {
  const { model, requests } = await serve(['Hello'])
  const own = { role: 'system', content: 'Be brief.', thread: {} }
  own.thread = { own }
  class Greet extends Node {
    exec() {
      return callModel(this, {
        model,
        messages: [own, { role: 'user', content: [{ type: 'text', text: 'Hi' }] }],
      })
    }
  }
  await new Greet().run({})
  expect(requests[0].text).toBe('Be brief.\nHi')
})

describe('a call that is written wrongly', () => {
  const messages = [{ role: 'user', content: 'Hi' }]
  const schema = { type: 'integer' }

  it.each([
    [callModel, {}, 'callModel in node "ask": "messages" must be an array such as'],
    [callModel, { messages: 'Hi' }, '"messages" must be an array such as'],
    [callModel, { messages: ['Hi'] }, '"messages" must be an array such as'],
    [callModel, { messages: [{ role: 'user' }] }, 'of a user message must be a string'],
    [callModel, { messages, maxTokens: 5 }, 'has no option "maxTokens"'],
    [callModel, { messages, schema }, 'has no option "schema"'],
    [callStructured, { messages }, '"schema" must be a schema'],
    [callStructured, { messages, schema, format: 'yml' }, '"format" must be "json" or "yaml"'],
    [(_node, call) => callModel(call, undefined), { messages }, 'write callModel(this, { messages })'],
  ])('fails once, and sends nothing (%#)', async (call, options, message) => {
    const { model, requests } = await serve(() => '1')
    class Ask extends Node {
      exec() {
        return call(this, { model, ...options })
      }
    }
    const { error, payloads } = await runNode(new Ask({ id: 'ask', maxRetries: 3 }))
    expect(error).toMatchObject({ code: 'INVALID_OPTION', message: expect.stringContaining(message) })
    expect([requests, payloads('retry')]).toEqual([[], []])
  })
})
