import { registerClass } from '@packflow/base'
import { AskNode, BackpackNode, BatchFlow, Flow, Node, NonRetryableError, ParallelFlow } from '@packflow/core'
import * as pocket from '@packflow/core/pocketflow'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { gate } from '../../../core/src/test-support/gate'
import { chain, forkTo, step, withPhases, writer } from '../../../core/src/test-support/step'
import { encryptedStore, memoryStore, Runner } from '../index'
import { answerToEnd } from '../test-support/answering'

let warnings
beforeEach(() => {
  warnings = []
  vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text))
})
afterEach(() => void vi.unstubAllEnvs())

async function run(start, input = {}, options = {}, store = memoryStore()) {
  const { runId, status, error } = await new Runner({ store }).start(
    start instanceof pocket.Flow ? start : new Flow(start),
    input,
    options,
  )
  expect([status, error]).toEqual(['completed', undefined])
  return JSON.stringify(await store.read(runId, { from: 0, events: true }))
}

describe('a secret in a prep result', () => {
  const secrets = { apiKey: 'made-up-key-123\n', pin: 482913 }

  test('is not stored when it has been trimmed or put in a header', async () => {
    const prep = ({ apiKey }) => ({ key: apiKey.trim(), authorization: `Bearer ${apiKey.trim()}` })
    expect(await run(step('call', { prep }), {}, { secrets })).not.toContain('made-up-key')
    expect(warnings).toEqual([])
  })

  test.each([
    [
      'a Basic header',
      ({ apiKey }) => ({ headers: [`Basic ${btoa(`user:${apiKey}`)}`] }),
      'call prep result.headers.*',
    ],
    [
      "a value under a secret's name",
      ({ apiKey }) => ({ accessToken: apiKey.toUpperCase() }),
      'call prep result.accessToken',
    ],
    ['a number', ({ pin }) => ({ code: pin }), 'call prep result.code'],
    [
      'a key from the environment',
      () => ({ url: `https://example.com/?k=${process.env.MADE_UP_API_KEY}` }),
      'call prep result.url',
    ],
  ])('gets a warning with its path when it is %s', async (_, prep, path) => {
    vi.stubEnv('MADE_UP_API_KEY', 'made-up-environment-key')
    await run(step('call', { prep }), {}, { secrets })
    expect(warnings).toEqual([expect.stringContaining(`"${path}" looks like a secret`)])
    expect(warnings[0]).toContain('encryptedStore')
  })

  test("gets a warning in the run's input too, unless the store is encrypted", async () => {
    const input = { login: { password: 'made-up' }, title: 'Basic arithmetic' }
    await run(step('a'), input, {}, encryptedStore(memoryStore(), { keys: [btoa('k'.repeat(32))] }))
    expect(warnings).toEqual([])
    await run(step('a'), input)
    expect(warnings).toEqual([expect.stringContaining('"login.password"')])
  })
})

describe('what a resume would not give back gets a warning', () => {
  class Cart {
    constructor(items) {
      this.items = items
    }
  }
  registerClass(Cart, {
    name: 'HazardCart',
    encode: ({ items }) => items,
    decode: (items) => new Cart(items),
  })
  class Collector extends Node {
    seen = { names: [] }
    exec() {
      this.seen.names.push('a')
    }
  }
  class Noter extends pocket.Node {
    async prep() {
      this._params.note = 'a'
    }
  }

  test.each([
    [
      'a part of an instance',
      () => step('a', { prep: (memory) => memory.cart.items }),
      '"a prep result" is part of an instance',
    ],
    [
      'an instance made of a value in memory',
      () => writer('a', (memory) => Object.assign(memory, { other: new Cart(memory.list) })),
      '"other" holds an object that memory holds too',
    ],
    [
      'memory inside a prep result',
      () => step('a', { prep: (memory) => ({ state: memory.local }) }),
      '"a prep result.state" is the memory object',
    ],
    ['an object that the node holds', () => new Collector(), 'changed an object in its fields'],
    [
      'the params of the PocketFlow layer',
      () => new pocket.Flow(new Noter()),
      'changed an object in its fields or params',
    ],
  ])('%s', async (_, makeNode, warning) => {
    await run(makeNode(), { cart: new Cart(['bread']), list: [] })
    expect(warnings).toEqual([expect.stringContaining(warning)])
  })

  test('but an instance used whole, memory as the prep result, and a field that is replaced do not', async () => {
    const add = step('add', {
      prep: (memory) => memory,
      post: (memory) => void memory.cart.items.push('milk'),
    })
    const make = step('make', {
      exec: () => ['tea'],
      post: (memory, _, items) => void Object.assign(memory, { other: new Cart(items) }),
    })
    const replace = new (withPhases(Collector, {
      prep() {
        this.seen = { names: [] }
      },
    }))()
    await run(chain(add, make, replace), { cart: new Cart([]) })
    expect(warnings).toEqual([])
  })
})

test('an error whose class a node tests for gets a warning, unless it would come back with that class', async () => {
  class Throttled extends Error {}
  class Handle extends Node {
    prep({ error }) {
      return [error instanceof Throttled, error instanceof TypeError, error instanceof NonRetryableError]
    }
  }
  const fail = (error) => run(step('call', { exec: () => Promise.reject(error) }).onError(new Handle()))
  for (const error of [new TypeError(), new NonRetryableError('No'), new (class Other extends Error {})()])
    await fail(error)
  expect(warnings).toEqual([])
  await fail(new (class Busy extends Throttled {})())
  expect(warnings).toEqual([expect.stringContaining('is a Throttled, and a node tests for that class')])
})

test('a generator that is started again warns if it reads a key that its items have changed', async () => {
  const prep = function* (memory) {
    for (const name of [...memory.todo]) yield { name }
  }
  const resume = async (key) => {
    const ask = chain(
      writer('add', (memory) => memory[key].length < 2 && memory[key].push('b')),
      new AskNode(),
    )
    await answerToEnd(new (withPhases(BatchFlow, { prep }))(ask), { todo: ['a'], done: [] })
  }
  await resume('done')
  expect(warnings).toEqual([])
  await resume('todo')
  expect(warnings[0]).toContain('started its generator again, which read "todo"')
})

test('a phase that keeps other branches from being saved gets a warning', async () => {
  const othersDone = gate()
  const slow = step('slow', {
    async post(memory) {
      memory.isHalfDone = true
      await othersDone.passed
    },
  })
  const others = chain(step('a', { exec: async () => {} }), step('b', { exec: () => othersDone.open() }))
  await new Runner({ store: memoryStore() }).start(new ParallelFlow(forkTo(slow, others)))
  expect(warnings).toEqual([
    expect.stringMatching(/"slow" has changed memory in a phase that is still running/),
  ])
})

test("a question's timeoutMs, and a message that does not fit, get warnings", async () => {
  const flow = new Flow(new AskNode({ topic: 'count', answer: z.number(), timeoutMs: 5 }), { id: 'flow' })
  const runner = new Runner({ store: memoryStore() })
  const runId = await runner.create('flow')
  for (const body of ['one', 2]) await runner.send(runId, 'count', body)
  expect((await runner.resume(flow, runId)).status).toBe('completed')
  expect(warnings).toEqual([
    expect.stringContaining('deadlineMs'),
    expect.stringContaining('has dropped a message'),
  ])
})

test('what an exec packed before it failed is not there when it runs again', async () => {
  let attempts = 0
  const phases = {
    exec() {
      this.pack('count', this.unpack('count') + 1)
      if (attempts++ === 0) throw new Error('once')
    },
  }
  const flow = new Flow(new (withPhases(BackpackNode, phases))())
  const runner = new Runner({ store: memoryStore() })
  const { runId } = await runner.start(flow, { count: 0 })
  expect((await runner.resume(flow, runId)).memory).toEqual({ count: 1 })
})
