import { defineNode } from '@packflow/core'
import { generateText } from 'ai'
import { describe, expect, it } from 'vitest'
import { ChatNode, callModel } from '../index'
import { runNode } from '../test-support/run-node'
import { scriptedModel } from '../testing'

it('fails as scripted, streams, records requests and estimates usage', async () => {
  const model = scriptedModel([new Error('Offline'), 'Hello there'])
  const { memory, payloads } = await runNode(new ChatNode({ model, prompt: 'Hi', wait: 0 }))
  expect(memory.response).toBe('Hello there')
  expect(payloads('stream_chunk').map(({ chunk }) => chunk)).toEqual(['Hello ', 'there'])
  expect(payloads('model_call')[1].usage).toEqual({ inputTokens: 5, outputTokens: 4 })
  expect(model.requests).toEqual(Array(2).fill({ messages: [{ role: 'user', content: 'Hi' }], tools: [] }))
})

it('fails once when its script runs out', async () => {
  const model = scriptedModel([])
  await expect(new ChatNode({ model, prompt: 'Hi' }).run({})).rejects.toThrow('no reply for call 1')
  expect(model.requests).toHaveLength(1)
})

it("serves the AI SDK's own functions", async () => {
  expect(await generateText({ model: scriptedModel(['Hello']), prompt: 'Hi' })).toMatchObject({
    text: 'Hello',
  })
})

it('refuses a bare reply', () => {
  expect(() => scriptedModel('Hello' as never)).toThrow('an array of replies')
})

it('streams reasoning, and shows the attachments that it was sent', async () => {
  const model = scriptedModel([{ reasoning: 'Hmm', text: 'A pixel' }])
  const question = { role: 'user', content: 'What?', attachments: [{ mediaType: 'image/png', data: 'AAAA' }] }
  const { payloads } = await runNode(new ChatNode({ model }), { messages: [question] })
  expect([payloads('reasoning_chunk'), model.requests[0].messages]).toEqual([
    [{ chunk: 'Hmm', attempt: 1 }],
    [question],
  ])
})

describe('a conversation that real providers refuse', () => {
  const user = (text = 'Hi') => ({ role: 'user', content: [{ type: 'text', text }] })
  const ids = { toolCallId: 'a', toolName: 'f' }
  const call = { role: 'assistant', content: [{ type: 'tool-call', ...ids, input: {} }] }
  const result = {
    role: 'tool',
    content: [{ type: 'tool-result', ...ids, output: { type: 'text', value: '1' } }],
  }
  const send = (prompt) => scriptedModel(['Hello']).doGenerate({ prompt })

  it('is refused if a call has no result', async () => {
    await expect(send([user(), call, user()])).rejects.toMatchObject({ code: 'MODEL_REQUEST_REFUSED' })
    expect((await send([user(), call, result])).warnings).toEqual([])
  })

  it.each([
    ['answers no call', [user(), result]],
    ['between a tool call and its result', [user(), call, user(), result]],
    ['half of a character', [user('Rain \ud83c')]],
  ])('gets a warning: %s', async (fault, prompt) => {
    expect((await send(prompt)).warnings).toEqual([
      { type: 'other', message: expect.stringContaining(fault) },
    ])
  })

  it('gets its warning from the node that sent it', async () => {
    const model = scriptedModel(['Hello'])
    const { payloads } = await runNode(
      defineNode({ exec: async (_, node) => void (await callModel(node, { model, messages: [] })) }),
    )
    expect(payloads('warning')).toMatchObject([
      { code: 'MODEL_WARNING', message: expect.stringContaining('no messages') },
    ])
  })
})
