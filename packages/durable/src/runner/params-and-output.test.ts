import { AskNode, BatchNode, defineFlow, defineNode, Flow, Node } from '@packflow/core'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { memoryStore, Runner } from '../index'
import { answerAll, newRunner } from '../test-support/answering'

function greeting() {
  const ask = new AskNode({ id: 'ask' })
  ask.next(
    defineNode({
      id: 'greet',
      inputs: { apiKey: z.string().optional() },
      outputs: { text: z.string() },
      exec: ({ apiKey = '' }, { params, context }) => ({
        text: `${params.user} ${context.db?.name} ${apiKey.length}`,
      }),
    }),
  )
  return defineFlow({
    id: 'greeting',
    start: ask,
    outputs: { text: z.string(), size: z.number().default(1) },
  })
}

test('each recovered run has its stored params, and the context and secrets that functions give it', async () => {
  const store = memoryStore()
  const first = new Runner({ store })
  for (const user of ['ann', 'bo']) {
    const run = await first.start(
      greeting(),
      {},
      { runId: user, params: { user }, context: { db: { name: 'gone' } } },
    )
    await first.answer(user, answerAll(run))
  }
  const runs = await new Runner({ store }).recover([greeting()], {
    context: ({ runId, flowName }) => ({ db: { name: `${flowName}/${runId}` } }),
    secrets: async ({ params }) => ({ apiKey: `key-${params.user}` }),
  })
  expect(runs.map(({ output }) => output.text)).toEqual(['ann greeting/ann 7', 'bo greeting/bo 6'])
  expect(
    JSON.stringify([await store.get('ann'), await store.read('ann', { from: 0, events: true })]),
  ).not.toMatch(/gone|key-ann/)
})

test('a created run and a fork have the params, unless the fork is given others', async () => {
  const runner = newRunner()
  const runId = await runner.create('greeting', {}, { params: { user: 'ann' } })
  const answers = answerAll(await runner.resume(greeting(), runId))
  const fork = async (options) => (await runner.fork(greeting(), runId, { answers, ...options })).output.text
  expect([await fork(), await fork({ params: { user: 'bo' } })]).toEqual([
    'ann undefined 0',
    'bo undefined 0',
  ])
  expect((await runner.get(runId)).params).toEqual({ user: 'ann' })
})

test('only a run with params is closed to a release that would ignore them', async () => {
  const store = memoryStore()
  const formatWith = async (params) =>
    JSON.parse(
      (await store.get((await new Runner({ store }).start(greeting(), {}, { params })).runId)).detail,
    ).format
  expect([await formatWith({}), await formatWith({ user: 'ann' })]).toEqual([1, 2])
})

test('so is a run with a budget, and one in a batch over a generator from before its first item', async () => {
  const store = memoryStore()
  const runner = new Runner({ store })
  const formatOf = async (runId) => JSON.parse((await store.get(runId)).detail).format
  class Items extends BatchNode {
    prep() {
      return this.params.items()
    }
    exec() {
      return formatOf(this.id)
    }
    post(memory, _items, formats) {
      memory.formats = formats
    }
  }
  const formatsIn = async (id, items) =>
    (await runner.start(new Flow(new Items({ id, params: { items } })), {}, { runId: id })).memory.formats
  function* generator() {
    yield 1
  }
  expect([await formatsIn('list', () => [1]), await formatsIn('generator', generator)]).toEqual([[1], [2]])
  expect(await formatOf(await runner.create('greeting', {}, { budget: { calls: 1 } }))).toBe(2)
})

test.each([
  [{ db: () => {} }, 'Pass live objects as "context"'],
  [{ auth: { apiKey: 'sk-1234' } }, '"params.auth.apiKey" is named like a secret'],
])('params that must not be stored are refused, and no run is left (%#)', async (params, message) => {
  const runner = newRunner()
  await expect(runner.start(greeting(), {}, { params })).rejects.toThrow(message)
  expect(await runner.list()).toEqual([])
})

test.each([
  [() => Promise.reject(new Error('The vault is sealed')), 'The vault is sealed'],
  [() => 'sk-1234', 'must be a plain object'],
])('a function of the run that fails is reported, and leaves the run (%#)', async (secrets, message) => {
  const runner = newRunner()
  await runner.create('greeting')
  const [{ status, error }] = await runner.recover([greeting()], { secrets })
  expect([status, error.code, error.message]).toEqual([
    'running',
    'RUN_SETUP_FAILED',
    expect.stringContaining(message),
  ])
  expect(error.message).not.toContain('sk-1234')
})

test('the parsed output is on every read of a completed run, and on no other', async () => {
  const runner = newRunner()
  const paused = await runner.start(greeting(), { other: 1 }, { runId: 'run', params: { user: 'ann' } })
  expect(paused.output).toBeUndefined()
  const reads = [
    await runner.resume(greeting(), 'run', { answers: answerAll(paused) }),
    await runner.get('run'),
    ...(await runner.list()),
  ]
  expect(reads.map(({ output }) => output)).toEqual(Array(3).fill({ text: 'ann undefined 0', size: 1 }))
  expect((await runner.fork(greeting(), 'run', { before: 'ask' })).output).toBeUndefined()
})

test('an output that cannot be stored fails a typed flow, and is a warning for a class', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const outputs = { text: z.string().transform((text) => () => text) }
  class Checked extends Flow {
    static outputs = outputs
  }
  const start = (flow) => newRunner().start(flow, { text: 'a' })
  expect((await start(defineFlow({ start: new Node(), outputs }))).error.message).toContain('output.text')
  expect((await start(new Checked(new Node()))).status).toBe('completed')
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('completed with no output'))
})
