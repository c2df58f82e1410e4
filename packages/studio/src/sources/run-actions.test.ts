import { AskNode, defineFlow, defineNode, Flow, Node, SleepNode } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { ChatNode } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { openStudio, record, SOURCES } from '../test-support/open-studio'
import { chainFlow, loopFlow } from '../test-support/sample-flows'

async function open(flow, options = {}) {
  const store = memoryStore()
  const runner = new Runner({ store })
  const studio = await openStudio({ store, flows: [flow], ...options })
  async function settled({ runId, message }) {
    expect(message).toBeUndefined()
    await expect.poll(async () => (await runner.get(runId)).status).not.toBe('running')
    return runner.get(runId)
  }
  return { ...studio, store, runner, settled }
}

const chat = (prompt: string) =>
  new Flow(new ChatNode({ id: 'chat', model: scriptedModel(() => 'Done'), prompt }), { id: 'chat' })

describe('starting', () => {
  const inputs = {
    topic: z.string().describe('Of the post'),
    size: z.number().default(3),
    apiKey: z.string(),
  }
  const flow = defineFlow({ id: 'post', inputs, start: new Node() })

  test("the form has the flow's inputs, and its secrets come from the studio", async () => {
    const { get, start, settled } = await open(flow, { secrets: { apiKey: 'sk-123456' } })
    expect(await get('inputs', { flowName: 'post' })).toEqual([
      { key: 'topic', schema: 'string', description: 'Of the post' },
      { key: 'size', schema: 'number', optional: true },
    ])
    expect(await settled(await start('post', { topic: '"tea"' }))).toMatchObject({
      status: 'completed',
      memory: { topic: 'tea' },
    })
  })

  test('input that does not fit is refused, and leaves no run', async () => {
    const { start, runner } = await open(flow)
    expect((await start('post', { topic: '3' })).message).toMatch(/"topic": .*string.*\n"apiKey" is a secret/)
    expect((await start('post', { topic: 'tea' })).message).toContain('not valid JSON')
    expect((await start('post', { topic: 3 })).code).toBe('INVALID_REQUEST')
    expect((await start('other', {})).code).toBe('READ_ONLY')
    expect(await runner.list()).toEqual([])
  })
})

describe('running again', () => {
  test('it keeps the params, and each value that was not edited exactly, even where the form hides it', async () => {
    const flow = chainFlow({ a: (memory) => memory.list.push('changed by the run') })
    const secrets = { apiKey: 'sk-123456' }
    const { get, act, store, runner } = await open(flow, { secrets })
    const input = {
      list: [new Date(0)],
      url: '/?key=sk-123456',
      word: 'tea',
      gone: 1,
      long: 'x'.repeat(200_000),
    }
    await runner.start(flow, input, { runId: 'run', params: { user: 7 }, secrets })
    const fields = await get('inputs', { run: 'run' })
    expect(fields.slice(1)).toEqual([
      { key: 'url', json: '"/?key=***"' },
      { key: 'word', json: '"tea"' },
      { key: 'gone', json: '1' },
      { key: 'long', isTooLong: true },
    ])
    let seen: object
    const next = chainFlow({ a: (memory) => (seen = { ...memory }) })
    const later = await openStudio({ store, flows: [next], secrets })
    const { runId } = await later.act('run', { action: 'again', input: { word: '"milk"', gone: null } })
    await expect.poll(() => seen).toEqual({ ...input, ...secrets, word: 'milk', gone: undefined })
    expect(await runner.get(runId)).toMatchObject({ reuse: 'run', params: { user: 7 } })
    const fresh = await act('run', { action: 'again', input: {}, reuse: false })
    expect((await runner.get(fresh.runId)).reuse).toBeUndefined()
  })

  test('it keeps the prices, and what differed holds no secret of either run', async () => {
    const { get, act, runner, settled } = await open(chat('Use {{password}} again'))
    const prices = { scripted: { input: 1e6, output: 0 } }
    await runner.start(chat('Use {{password}}'), { password: 'hunter-22' }, { runId: 'run', prices })
    const { runId, usage } = await settled(
      await act('run', { action: 'again', input: { password: '"hunter-33"' } }),
    )
    const { calls } = await get('step', { run: runId, step: '1' })
    expect(calls.items[0].differences).toMatchObject([
      { before: expect.stringContaining('Use ***'), after: expect.stringContaining('Use *** again') },
    ])
    expect(usage.cost).toBe(usage.inputTokens)
    expect((await get('usage', { run: runId })).nodes).toMatchObject([
      { nodeId: 'chat', made: 1, reused: 0, cost: usage.cost },
    ])
  })
})

test('a message that comes before its question is kept, and one that answers it goes on with the run', async () => {
  const first = new AskNode({ topic: 'paid' })
  first.next(new AskNode({ topic: 'signed' }))
  const flow = new Flow(first)
  const { get, act, runner, settled } = await open(flow)
  await runner.start(flow, {}, { runId: 'run' })
  await act('run', { action: 'send', topic: 'signed', json: '"default"' })
  expect(await get('run', { run: 'run' })).toMatchObject({
    status: 'paused',
    topics: ['paid', 'signed'],
    unread: ['signed'],
  })
  expect((await settled(await act('run', { action: 'send', topic: 'paid', json: '"default"' }))).status).toBe(
    'completed',
  )
})

test('a sleeping run can be resumed only once it is due', async () => {
  class Until extends SleepNode {
    prep = (memory) => memory.ms
  }
  const flow = new Flow(new Until())
  const { get, act, runner, settled } = await open(flow)
  const { wakeAt } = await runner.start(flow, { ms: 3_600_000 }, { runId: 'later' })
  await runner.start(flow, { ms: 500 }, { runId: 'soon' })
  expect(await get('run', { run: 'later' })).toMatchObject({
    wakeAt,
    actions: expect.not.arrayContaining(['resume']),
  })
  await expect
    .poll(async () => (await get('run', { run: 'soon' })).actions, { timeout: 5000 })
    .toContain('resume')
  expect((await settled(await act('soon', { action: 'resume' }))).status).toBe('completed')
})

test.each(SOURCES)(
  'the runs of the %s are searched by id, flow and error, and filtered by flow',
  async (source) => {
    const other = new Flow(defineNode({ exec: () => {} }), { id: 'other' })
    const { get } = await openStudio(
      await record(source, { 'order-1': [loopFlow(1)], 'order-2': [loopFlow(1, true)], 'order-3': [other] }),
    )
    const found = async (query) => (await get('runs', query)).runs.map(({ runId }) => runId)
    expect(await found({ search: 'ORDER loop' })).toEqual(['order-2', 'order-1'])
    expect(await found({ search: 'too many' })).toEqual(['order-2'])
    expect(await found({ flowName: 'other' })).toEqual(['order-3'])
    expect((await get('runs', { flowName: 'other' })).flowNames).toEqual(['loop', 'other'])
  },
)
