import { simulateReadableStream } from 'ai'
import { describe, expect, it, vi } from 'vitest'
import { ChatNode } from '../index'
import { PROTOCOLS, runNode, serve } from '../test-support/run-node'

const PNG = 'iVBORw0KGgoAAAANSUhEUg=='
const image = { mediaType: 'image/png', data: PNG }
const HELLO = [
  { type: 'text-start', id: '1' },
  { type: 'text-delta', id: '1', delta: 'Hello' },
]
const FINISH = {
  type: 'finish',
  finishReason: { unified: 'stop', raw: 'stop' },
  usage: { inputTokens: { total: 9, cacheRead: 4 }, outputTokens: { total: 3, reasoning: 2 } },
}
const V2_FINISH = {
  type: 'finish',
  finishReason: 'stop',
  usage: { inputTokens: 9, cachedInputTokens: 4, outputTokens: 3, reasoningTokens: 2 },
}

function modelOf(specificationVersion, chunks) {
  const doStream = vi.fn(async (_options) => ({ stream: simulateReadableStream({ chunks }) }))
  return { specificationVersion, provider: 'made-up', modelId: 'm', supportedUrls: {}, doStream }
}

const withFiles = () => [
  { role: 'user', content: 'See', attachments: [{ ...image, data: Buffer.from(PNG, 'base64') }] },
  { role: 'assistant', content: '', toolCalls: [{ id: 'a', name: 'shoot', input: {} }] },
  { role: 'tool', content: 'Shot', toolCallId: 'a', toolName: 'shoot', attachments: [image] },
]

const tagged = { type: 'file', data: { type: 'data', data: PNG } }
it.each([
  ['v2', V2_FINISH, { type: 'file', data: PNG }, { type: 'media', data: PNG }],
  ['v3', FINISH, { type: 'file', data: PNG }, { type: 'image-data', data: PNG }],
  ['v4', FINISH, tagged, tagged],
])('calls a model of specification %s in its own terms', async (version, finish, userFile, resultFile) => {
  const model = modelOf(version, [...HELLO, finish])
  const { memory, payloads } = await runNode(new ChatNode({ model }), { messages: withFiles() })
  expect(memory.response).toBe('Hello')
  expect(payloads('model_call')[0].usage).toEqual({
    inputTokens: 9,
    outputTokens: 3,
    cacheReadTokens: 4,
    reasoningTokens: 2,
  })
  const [question, , results] = model.doStream.mock.calls[0][0].prompt
  expect([question.content[1], results.content[0].output.value[1]]).toMatchObject([userFile, resultFile])
})

it('keeps the files and the custom parts of a v4 reply, and sends them back', async () => {
  const custom = { type: 'custom', kind: 'made-up.summary' }
  const data = { 'made-up': { id: 1 } }
  const file = { ...tagged, mediaType: 'image/png' }
  const model = modelOf('v4', [{ type: 'ping' }, { ...custom, providerMetadata: data }, file, FINISH])
  const memory = { messages: [{ role: 'user', content: 'Draw' }] }
  await new ChatNode({ model }).run(memory)
  await new ChatNode({ model, reasoning: 'high' }).run(memory)
  expect(memory.messages[1].attachments).toEqual([image])
  const { prompt, reasoning } = model.doStream.mock.calls[1][0]
  expect([prompt[1].content, reasoning]).toEqual([[{ ...custom, providerOptions: data }, file], 'high'])
})

it('refuses a specification that it does not know', async () => {
  const { error } = await runNode(new ChatNode({ model: modelOf('v9', []), prompt: 'Hi' }))
  expect(error).toMatchObject({ code: 'INVALID_MODEL', message: expect.stringContaining('specification v9') })
})

it('retries a v2 stream that merely stops', async () => {
  const model = modelOf('v2', [...HELLO, { ...V2_FINISH, finishReason: 'unknown' }])
  const { error } = await runNode(new ChatNode({ model, prompt: 'Hi', wait: 0 }))
  expect([error.code, model.doStream.mock.calls.length]).toEqual(['MODEL_UNAVAILABLE', 3])
})

describe('an attachment', () => {
  it.each(PROTOCOLS)('reaches %s as a file, from the user and from a tool', async (protocol) => {
    const { model, requests } = await serve(['Two pixels'], protocol)
    await new ChatNode({ model }).run({ messages: withFiles() })
    expect(JSON.stringify(requests[0].body).split(PNG)).toHaveLength(3)
    expect(requests[0].text).not.toContain(PNG)
  })

  it('is refused by URL where the provider would not fetch it', async () => {
    const { model, requests, url } = await serve(['Read'])
    const attachments = [{ mediaType: 'text/plain', url: `${url}/notes.txt` }]
    const { error } = await runNode(new ChatNode({ model }), {
      messages: [{ role: 'user', content: 'Read', attachments }],
    })
    expect([error.message, requests]).toEqual([expect.stringContaining('give it as "data"'), []])
  })
})
