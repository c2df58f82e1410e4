import { defineNode, Flow, Node } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { AgentNode, defineTool } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { linesOf, openChat } from '../test-support/open-chat'
import { gate, serve } from '../test-support/serve'
import { calls, supportFlow } from '../test-support/support-flow'

const CHAT = '/flows/support/chat'
const say = (id, text = id) => ({
  id: 'thread',
  messages: [{ id, role: 'user', parts: [{ type: 'text', text }] }],
})

/** Streams the first half of its reply, and the second once `open` has been called. */
function slowFlow() {
  const { open, opened } = gate()
  class Speak extends Node {
    async exec() {
      this.emit('stream_chunk', { chunk: 'First half, ' })
      await opened
      this.emit('stream_chunk', { chunk: 'second half.' })
    }
  }
  return { open, support: new Flow(new Speak(), { inputs: { messages: z.array(z.any()) } }) }
}

async function halfway(api) {
  const chat = await openChat(api)
  const sending = chat.sendMessage({ text: 'Hi' })
  await expect.poll(chat.lines).toEqual(['user: Hi', 'assistant: First half, '])
  return { chat, sending }
}

const WHOLE = ['user: Hi', 'assistant: First half, second half.']

test('a reply goes on when its page has gone, and a reload on another server picks it up', async () => {
  const { support, open } = slowFlow()
  const api = serve({ support })
  await (await halfway(api)).chat.stop()

  const reloaded = await openChat(serve({ support }, { store: api.store }))
  const resuming = reloaded.resumeStream()
  await expect.poll(reloaded.lines).toEqual(['user: Hi', 'assistant: First half, '])
  open()
  await resuming
  expect(reloaded.lines()).toEqual(WHOLE)
})

test('a reply that ends between loading the thread and asking for its stream still arrives', async () => {
  const { support, open } = slowFlow()
  const api = serve({ support })
  const { sending } = await halfway(api)
  const reloaded = await openChat(api)
  open()
  await sending
  await reloaded.resumeStream()
  expect(reloaded.lines()).toEqual(WHOLE)
})

test('a page that was cut off gets the rest long after, and then there is no stream', async () => {
  const { support, open } = slowFlow()
  const api = serve({ support })
  const { chat } = await halfway(api)
  await chat.stop()
  open()
  await api.get(`/runs/${chat.lastMessage.metadata.runId}?wait`)
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 600_000 })
  onTestFinished(() => vi.useRealTimers())
  await chat.resumeStream()
  expect(chat.lines()).toEqual(WHOLE)
  expect((await api.get(`${CHAT}/thread/stream`)).status).toBe(204)
  expect((await api.get(`${CHAT}/unknown/stream`)).status).toBe(204)
})

test('a stream follows its run to another process, and repeats no text', async () => {
  const { support, open } = slowFlow()
  const api = serve({ support })
  const { chat, sending } = await halfway(api)
  await api.runner.stop({ now: true })
  open()
  await new Runner({ store: api.store }).recover({ support })
  await sending
  expect(chat.lines()).toEqual(WHOLE)
  expect(linesOf(await chat.stored())).toEqual(WHOLE)
})

test('of several turns at once, on several servers, one is taken and the others get a 409', async () => {
  const { support, open } = slowFlow()
  const store = sqliteStore(':memory:')
  const send = (id) =>
    serve({ support }, { store }).fetch(CHAT, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(say(id)),
    })
  const responses = [...(await Promise.all(['a', 'b', 'c'].map(send))), await send('d')]
  open()
  expect(responses.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409])
})

test('of two pages that approve at once, on two servers, one gets a 409, and the tool runs once', async () => {
  const { support, refunds } = await supportFlow([calls(['refund', 'A1']), 'Refunded.'])
  const store = sqliteStore(':memory:')
  const first = await openChat(serve({ support }, { store }))
  await first.sendMessage({ text: 'Refund A1' })
  const second = await openChat(serve({ support }, { store }))
  await Promise.all([first.answer(true), second.answer(true)])
  const outcomes = [first, second].map((chat) =>
    chat.error ? JSON.parse(chat.error.message).error.code : chat.lines().at(-1),
  )
  expect(outcomes.sort()).toEqual(['NOT_PENDING', 'assistant: Refunded.'])
  expect(refunds).toEqual(['A1'])
})

test('a request so slow that its number has been used and deleted gets a 409, and leaves nothing', async () => {
  const { support } = await supportFlow(() => 'Yes')
  const { open, opened } = gate()
  const store = memoryStore()
  const create = vi.fn((...given) => opened.then(() => store.create(...given)))
  const slow = serve({ support }, { store: { ...store, create } }).post(CHAT, say('slow'))
  await expect.poll(() => create).toHaveBeenCalled()
  const api = serve({ support }, { store })
  for (const id of ['a', 'b', 'c']) await api.post(CHAT, say(id))
  open()
  expect((await slow).status).toBe(409)
  expect((await api.runner.list()).map(({ runId }) => runId.at(-1))).toEqual(['3', '2'])
})

test('cancelling a turn keeps what was said, for the page and for the model', async () => {
  const { support, said } = await supportFlow([{ text: 'Once upon a', fault: 'stall' }, 'Fine.'])
  const api = serve({ support })
  const chat = await openChat(api)
  const sending = chat.sendMessage({ text: 'A story' })
  await expect
    .poll(async () =>
      (await api.runner.events(chat.lastMessage.metadata.runId))
        .map(({ payload }) => payload.chunk ?? '')
        .join(''),
    )
    .toBe('Once upon a')
  await api.post(`${CHAT}/thread/cancel`)
  await sending
  await chat.sendMessage({ text: 'Stop' })
  const lines = ['user: A story', 'assistant: Once upon a', 'user: Stop']
  expect(chat.lines()).toEqual([...lines, 'assistant: Fine.'])
  expect(linesOf(await chat.stored())).toEqual(chat.lines())
  expect(said(1).slice(-3)).toEqual(lines)
})

test('a new message in place of an approval ends that turn, and the approval is void', async () => {
  const { support, refunds } = await supportFlow([calls(['refund', 'A1']), calls(['refund', 'B2'])])
  const api = serve({ support })
  const [chat, otherTab] = [await openChat(api), await openChat(api)]
  await chat.sendMessage({ text: 'Refund A1' })
  otherTab.messages = chat.messages
  await chat.sendMessage({ text: 'No, B2' })
  await otherTab.answer(true)
  expect(otherTab.error.message).toContain('NOT_PENDING')
  expect(refunds).toEqual([])
  expect(linesOf(await chat.stored())).toEqual([
    'user: Refund A1',
    'tool-refund: output-denied',
    'user: No, B2',
    'tool-refund: approval-requested',
  ])
})

test.each([
  ['trying again', (chat) => chat.regenerate()],
  ['a new message', (chat) => chat.sendMessage({ text: 'Hello?' })],
])('after a failure, %s does not forget a refund that was paid', async (_, goOn) => {
  const refusal = { status: 400, message: 'House rules are too long' }
  const { support, refunds, requests } = await supportFlow([calls(['refund', 'A1']), refusal, 'Refunded.'])
  const chat = await openChat(serve({ support }))
  await chat.sendMessage({ text: 'Refund A1' })
  await chat.answer(true)
  expect(chat.error.message).toBe('The run failed. The server has the details.')
  await goOn(chat)
  expect(chat.lines()).toContain('tool-refund: output-available')
  expect(chat.lines().at(-1)).toBe('assistant: Refunded.')
  expect(linesOf(await chat.stored())).toEqual(chat.lines())
  expect(requests[2].text).toContain('"refunded":1')
  expect(refunds).toEqual(['A1'])
})

test('a turn that has used up its budget says so, and does not block the thread', async () => {
  const { support, requests } = await supportFlow([calls(['lookUp', 'A1']), 'It has shipped.'])
  const chat = await openChat(serve({ support }, { budget: { calls: 1 } }))
  await chat.sendMessage({ text: 'Where is A1?' })
  expect(chat.lastMessage.parts.at(-1).data).toMatchObject({ question: { kind: 'budget' }, isPending: true })
  expect(chat.error.message).toBe('The reply has used up its budget.')
  await chat.regenerate()
  expect([chat.error.message, requests.length]).toEqual(['The reply has used up its budget.', 1])
  await chat.sendMessage({ text: 'Well?' })
  expect(chat.lines().at(-1)).toBe('assistant: It has shipped.')
})

test('with allowBudgetAnswers, a page raises the budget and the reply goes on', async () => {
  const { support } = await supportFlow([calls(['lookUp', 'A1']), 'It has shipped.'])
  const api = serve({ support }, { budget: { calls: 1 }, allowBudgetAnswers: true })
  const chat = await openChat(api)
  await chat.sendMessage({ text: 'Where is A1?' })
  expect(chat.error).toBeUndefined()
  const { runId, id } = chat.lastMessage.parts.at(-1).data
  await api.post(`/runs/${runId}/answers`, { [id]: { calls: 2 } })
  await chat.resumeStream()
  expect(chat.lines()).toEqual([
    'user: Where is A1?',
    'tool-lookUp: output-available',
    'assistant: It has shipped.',
  ])
})

test('regenerating and editing replace what followed the message', async () => {
  const { support, said } = await supportFlow((_, index) => `Reply ${index}`)
  const chat = await openChat(serve({ support }))
  for (const text of ['a', 'b', 'c']) await chat.sendMessage({ text })
  await chat.regenerate()
  expect(said(3)).toEqual(said(2))
  await chat.sendMessage({ text: 'B', messageId: chat.messages[2].id })
  expect(said(4).slice(-3)).toEqual(['user: a', 'assistant: Reply 0', 'user: B'])
  expect(chat.lines()).toEqual(['user: a', 'assistant: Reply 0', 'user: B', 'assistant: Reply 4'])
  expect(linesOf(await chat.stored())).toEqual(chat.lines())
})

test('a request that is sent twice gets the same reply, from one model call', async () => {
  const { support, requests } = await supportFlow(['Hello'])
  const api = serve({ support })
  await api.post(CHAT, say('a'))
  expect((await api.post(CHAT, say('a'))).body).toContain('"delta":"Hello"')
  expect((await api.post(CHAT, say('a', 'other words'))).status).toBe(409)
  expect(requests).toHaveLength(1)
})

test('a thread goes on in a flow with other nodes, and keeps what the old ones said', async () => {
  const { support, said, agent } = await supportFlow([calls(['lookUp', 'A1']), 'Old reply', 'New reply'])
  const api = serve({ support })
  await (await openChat(api)).sendMessage({ text: 'One' })

  const start = defineNode({ id: 'screen', exec: () => {} })
  start.next(new Flow(agent(), { id: 'desk' }))
  const chat = await openChat(serve({ support: new Flow(start) }, { store: api.store }))
  await chat.sendMessage({ text: 'Two' })
  expect(chat.lines()).toEqual([
    'user: One',
    'tool-lookUp: output-available',
    'assistant: Old reply',
    'user: Two',
    'assistant: New reply',
  ])
  expect(said(2).slice(-2)).toEqual(['assistant: Old reply', 'user: Two'])
})

test('a failed turn that is tried again, and a new message, never run side by side', async () => {
  const { support } = await supportFlow((_, index) =>
    index === 0 ? { status: 400 } : { text: 'On', fault: 'stall' },
  )
  const { post, fetch, runner } = serve({ support })
  await post(CHAT, say('a'))
  const headers = { 'content-type': 'application/json' }
  const responses = await Promise.all(
    ['a', 'b'].map((id) => fetch(CHAT, { method: 'POST', headers, body: JSON.stringify(say(id)) })),
  )
  for (const { body } of responses) await body.cancel()
  expect(responses.map(({ status }) => status)).toContain(409)
  expect((await runner.list({ status: 'running' })).length).toBeLessThan(2)
})

test('later turns leave an earlier one as the page got it, whatever its values', async () => {
  const output = { 2: 0, 1: [0, null, false, '', 54321], by: new Map([['a', 2n]]), at: new Date(0), none: {} }
  const tool = defineTool({
    name: 'look',
    description: 'Looks',
    inputSchema: z.object({}),
    execute: () => output,
  })
  const model = scriptedModel([{ toolCalls: [{ name: 'look' }] }, 'One', 'Two', 'Three'])
  const support = new Flow(new AgentNode({ model, tools: [tool] }))
  const chat = await openChat(serve({ support }, { secrets: { port: '5432' } }))
  for (const text of ['a', 'b', 'c']) await chat.sendMessage({ text, metadata: { tab: 0 } })
  const stored = await chat.stored()
  expect(stored).toEqual(JSON.parse(JSON.stringify(chat.messages)))
  expect(stored[1].parts[1].output).toMatchObject({ 1: output[1], by: { a: '2' } })
})

test('a turn stores a file once, for the model and for the page', async () => {
  const api = serve({ support: new Flow(new AgentNode({ model: scriptedModel(() => 'Nice') })) })
  const chat = await openChat(api)
  const url = `data:image/png;base64,${'AAAA'.repeat(50_000)}`
  await chat.sendMessage({ files: [{ type: 'file', mediaType: 'image/png', url }] })
  await chat.sendMessage({ text: 'Well?' })
  const [first] = await api.store.read(chat.lastMessage.metadata.runId, { from: 0, events: false })
  expect(Math.round(first.state.length / url.length)).toBe(1)
})

test('the id of a turn keeps the layout by which stored threads are found', async () => {
  const { post, runner } = serve({ support: (await supportFlow(['Hello'])).support })
  await post(CHAT, say('a'))
  expect(await runner.list()).toMatchObject([
    { runId: 'cec78459472eed8b9f4625f155fd705a.t.aab3025a4508.thread.000001' },
  ])
})

test('the stored bytes grow in step with what was said', async () => {
  const llmClient = scriptedModel((_, index) => `Reply ${index}. ${'More words. '.repeat(40)}`)
  const { post, store } = serve({ support: new Flow(new AgentNode({ llmClient })) })
  const sizes = []
  for (let turn = 1; turn <= 40; turn++) {
    await post(CHAT, say(`message-${turn}`))
    const runs = await store.list({})
    const journals = await Promise.all(runs.map(({ runId }) => store.read(runId, { from: 0, events: true })))
    sizes[turn] = JSON.stringify([runs, journals]).length
  }
  expect((sizes[40] - sizes[30]) / (sizes[20] - sizes[10])).toBeLessThan(1.1)
})

test('threads are listed latest first, and can be deleted in the middle of a turn', async () => {
  const { support } = await supportFlow(['1', '2', '3', { text: 'Never ends', fault: 'stall' }])
  const api = serve({ support })
  for (const [id, text] of ['ax', 'bx', 'ay']) await api.post(CHAT, { ...say(text), id })
  expect((await api.get(CHAT)).body.threads.map(({ id }) => id)).toEqual(['a', 'b'])
  expect((await api.get(`${CHAT}?limit=1`)).body).toMatchObject({ threads: [{ id: 'a' }], nextOffset: 1 })

  const sending = api.post(CHAT, { ...say('z'), id: 'a' })
  await expect.poll(async () => (await api.get(CHAT)).body.threads[0].status).toBe('running')
  expect((await api.remove(`${CHAT}/a`)).status).toBe(204)
  await sending
  expect((await api.get(`${CHAT}/a`)).status).toBe(404)
  expect(await api.runner.list()).toHaveLength(1)
})
