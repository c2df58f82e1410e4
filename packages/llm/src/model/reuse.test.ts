import { AskNode, BatchNode, defineNode, EventStreamer, Flow, Node } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { chain, step, withPhases } from '../../../core/src/test-support/step'
import { AgentNode, ChatNode, callModel, defineTool, StructuredNode } from '../index'
import { documents, echoModel, reportFlow } from '../test-support/reuse-flows'
import { servedModel } from '../test-support/served-model'

let runner
let log
let warnings
beforeEach(() => {
  runner = new Runner({ store: memoryStore() })
  log = []
  warnings = []
  vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text))
})

/** Runs `first`, forgets its calls, and runs `second` with reuse. */
async function again(first, second = first, [input = {}, nextInput = input] = [], options = {}) {
  const earlier = await runner.start(first, input, options)
  log.length = 0
  const run = await runner.start(second, nextInput, { ...options, reuse: earlier.runId })
  expect(run.error).toBeUndefined()
  return { earlier, run }
}

const ask = (node, model, content) => callModel(node, { model, messages: [{ role: 'user', content }] })

it('200 extractions and a report pay only for what changed', { timeout: 60_000 }, async () => {
  const model = echoModel(log)
  const docs = documents(200)
  const first = await runner.start(reportFlow({ model }), { docs })
  const edited = async (options, input = { docs }) => {
    const { usage, runId } = await runner.start(reportFlow({ model, ...options }), input, {
      reuse: first.runId,
    })
    return {
      counts: [usage.calls, usage.reusedCalls],
      made: (await runner.calls(runId)).filter(({ isReused }) => !isReused),
    }
  }
  expect(first.usage).toMatchObject({ calls: 201, reusedCalls: 0 })

  const { counts, made } = await edited({ reportPrompt: 'Sum up' })
  expect(counts).toEqual([1, 200])
  expect(made).toMatchObject([
    {
      nodeId: 'report',
      differences: [
        {
          path: 'messages.0.content',
          before: expect.stringMatching(/^Report on/),
          after: expect.stringMatching(/^Sum up/),
        },
      ],
    },
  ])

  const added = await edited({}, { docs: ['new doc', ...docs] })
  expect(added.counts).toEqual([2, 200])
  expect(added.made.map(({ differences }) => differences?.length)).toEqual([undefined, 1])

  const sameAnswers = echoModel(log, 'other', (prompt) => `echo(${prompt})`)
  expect((await edited({ model: sameAnswers, reportModel: model })).counts).toEqual([200, 1])
  expect((await edited({ model: echoModel(log, 'other'), reportModel: model })).counts).toEqual([201, 0])
})

it('five samples of one prompt stay five samples, each in its place, and a sixth is made', async () => {
  let count = 0
  const model = echoModel(log, 'dice', () => `roll ${++count}`)
  const flow = reportFlow({ model })
  const { earlier, run } = await again(flow, flow, [
    { docs: Array(5).fill('same') },
    { docs: Array(6).fill('same') },
  ])
  expect(new Set(earlier.memory.facts.split(',')).size).toBe(5)
  expect(run.memory.facts).toBe(`${earlier.memory.facts},roll 7`)
})

it('a reused reply is streamed, and is reported with no tokens', async () => {
  const eventStreamer = new EventStreamer()
  const flow = new Flow(new ChatNode({ model: echoModel(log), prompt: 'Hello there' }))
  const { run } = await again(flow, flow, [], { eventStreamer })
  const payloads = (type) => eventStreamer.getEvents({ runId: run.runId, type }).map(({ payload }) => payload)
  expect(
    payloads('stream_chunk')
      .map(({ chunk }) => chunk)
      .join(''),
  ).toBe('echo(Hello there)')
  expect(payloads('custom')).toMatchObject([{ kind: 'model_call', reused: true, usage: { inputTokens: 0 } }])
})

it('the new run stands alone: it can be reused in turn, and resumed, after the earlier one is deleted', async () => {
  const model = echoModel(log)
  const flow = new Flow(
    chain(new ChatNode({ model, prompt: 'one' }), new AskNode(), new ChatNode({ model, prompt: 'two' })),
  )
  const { earlier, run } = await again(flow)
  expect(run.status).toBe('paused')
  await runner.delete(earlier.runId)
  await runner.resume(flow, run.runId, { answers: { [run.pending[0].id]: 'yes' } })
  expect(warnings).toEqual([expect.stringContaining('has been deleted')])
  const third = await runner.start(flow, {}, { reuse: run.runId })
  expect(third.status).toBe('paused')
  expect(
    (await runner.resume(flow, third.runId, { answers: { [third.pending[0].id]: 'yes' } })).usage,
  ).toMatchObject({ calls: 0, reusedCalls: 2 })
  expect(log).toEqual(['two'])
})

it('a fork reuses its original, and does not take a sample that it already has', async () => {
  let count = 0
  const model = echoModel(log, 'dice', () => `roll ${++count}`)
  const roll = (id) => new ChatNode({ id, model, prompt: 'Roll', outputKey: id })
  const flow = new Flow(chain(roll('a'), roll('b')))
  const { runId } = await runner.start(flow)
  const fork = await runner.fork(new Flow(chain(roll('a'), chain(roll('b'), roll('c')))), runId, {
    before: 'b',
    reuse: runId,
    allowChanges: true,
  })
  expect(fork).toMatchObject({
    memory: { a: 'roll 1', b: 'roll 2', c: 'roll 3' },
    usage: { calls: 1, reusedCalls: 1 },
  })
})

it('an unknown run is refused before anything is paid for', async () => {
  await expect(
    runner.start(reportFlow({ model: echoModel(log) }), { docs: ['a'] }, { reuse: 'typo' }),
  ).rejects.toMatchObject({ code: 'RUN_NOT_FOUND' })
  expect([log, await runner.list()]).toEqual([[], []])
})

describe('a reply is never reused', () => {
  it('if it was invalid, but its repair is, for the first request', async () => {
    const model = servedModel(['no idea', '{"count":3}'])
    const flow = new Flow(
      new StructuredNode({
        model,
        prompt: 'Count',
        schema: z.object({ count: z.number() }),
        outputKey: 'answer',
        wait: 0,
      }),
    )
    const { earlier, run } = await again(flow)
    expect([earlier.usage.calls, run.usage.calls, run.memory.answer]).toEqual([2, 0, { count: 3 }])
  })

  it("if it fails the new run's check", async () => {
    const model = servedModel(['{"count":3}', '{"count":4}'])
    const counter = (check) =>
      new Flow(
        new StructuredNode({
          model,
          prompt: 'Count',
          schema: z.object({ count: z.number() }),
          outputKey: 'answer',
          maxRetries: 1,
          check,
        }),
      )
    expect(
      (
        await again(
          counter(),
          counter(({ count }) => count % 2 === 0),
        )
      ).run.memory.answer,
    ).toEqual({ count: 4 })
  })

  it('if the attempt that got it then failed', async () => {
    const model = servedModel(['bad', 'good'])
    const seen = []
    const node = step('judge', {
      maxRetries: 2,
      async exec() {
        seen.push((await ask(this, model, 'Try')).text)
        if (seen.at(-1) === 'bad') throw new Error('Not good enough')
      },
    })
    await again(new Flow(node))
    expect(seen).toEqual(['bad', 'good', 'good'])
  })

  it('if its prompt holds a secret, which may have changed', async () => {
    const flow = new Flow(
      new ChatNode({
        model: echoModel(log, 'echo', (prompt) => `${prompt.length}`),
        prompt: 'Check {{pin}}',
      }),
    )
    const { runId } = await runner.start(flow, {}, { secrets: { pin: 'short' } })
    const run = await runner.start(flow, {}, { secrets: { pin: 'much longer' }, reuse: runId })
    expect([run.memory.response, run.usage.calls]).toEqual(['17', 1])
    expect(warnings).toEqual([expect.stringContaining('holds a secret')])
  })
})

describe('other work is reused only if it says so', () => {
  const fetcher = (options, id = 'fetch') =>
    defineNode({
      id,
      inputs: { url: z.string() },
      outputs: { page: z.string() },
      exec: ({ url }) => ({ page: `${url} ${log.push(url)}` }),
      ...options,
    })

  it.each([
    ['no promise', {}, {}, 1],
    ['the same version', { reuse: { version: 1 } }, { reuse: { version: 1 } }, 0],
    ['another version', { reuse: { version: 1 } }, { reuse: { version: 2 } }, 1],
    ['other params', { reuse: { version: 1 } }, { reuse: { version: 1 }, params: { language: 'de' } }, 1],
  ])('an exec with %s', async (_, before, after, execs) => {
    await again(new Flow(fetcher(before)), new Flow(fetcher(after)), [{ url: 'a' }])
    expect(log).toHaveLength(execs)
  })

  it('not by another node that has taken over an automatic id', async () => {
    const reuse = { version: 1 }
    const other = defineNode({
      reuse,
      inputs: { url: z.string() },
      outputs: { page: z.string() },
      exec: () => ({ page: 'other' }),
    })
    expect(
      (await again(new Flow(fetcher({ reuse, id: undefined })), new Flow(other), [{ url: 'a' }])).run.memory
        .page,
    ).toBe('other')
  })

  it('each item of a batch by its value, with results that still point into memory', async () => {
    const phases = {
      prep: (memory) => memory.docs,
      exec: (doc) => ({ doc, length: log.push(doc.text) && doc.text.length }),
      post(_memory, _docs, results) {
        for (const { doc, length } of results) doc.length = length
      },
    }
    const flow = new Flow(new (withPhases(BatchNode, phases))({ id: 'measure', reuse: { version: 1 } }))
    const docs = (...texts) => ({ docs: texts.map((text) => ({ text })) })
    const { run } = await again(flow, flow, [docs('a', 'bb'), docs('bb', 'ccc', 'a')])
    expect([log, run.memory.docs.map(({ length }) => length)]).toEqual([['ccc'], [2, 3, 1]])
  })

  it('not the result of a fallback', async () => {
    const flow = new Flow(
      step('flaky', {
        reuse: { version: 1 },
        exec: () => Promise.reject(new Error(`${log.push('try')}`)),
        execFallback: () => 'stand-in',
      }),
    )
    await again(flow)
    expect(log).toEqual(['try'])
  })

  it('not an exec that has another effect, which gets a warning', async () => {
    class Counter extends Node {
      exec() {
        this.count = log.push('ran')
      }
      post(memory) {
        memory.count = this.count
      }
    }
    expect((await again(new Flow(new Counter({ reuse: { version: 1 } })))).run.memory).toEqual({ count: 1 })
    expect(warnings[0]).toContain('changes its input or its fields')
  })

  it('an exec that is given a key, whichever key that is now', async () => {
    const flow = new Flow(
      step('search', {
        reuse: { version: 1 },
        prep: ({ apiKey }) => ({ apiKey, query: 'a' }),
        exec: () => log.push('ran'),
      }),
    )
    const { runId } = await runner.start(flow, {}, { secrets: { apiKey: 'first key' } })
    await runner.start(flow, {}, { secrets: { apiKey: 'second key' }, reuse: runId })
    expect([log, warnings]).toEqual([['ran'], []])
  })

  it("an agent's tool, and its approval is asked for again", async () => {
    const model = servedModel(({ messages }) =>
      messages.length > 1 ? 'Done' : { toolCalls: [{ name: 'look' }, { name: 'pay' }] },
    )
    const tools = [
      defineTool({
        name: 'look',
        description: 'Looks',
        reuse: { version: 1 },
        execute: () => log.push('look') && 'seen',
      }),
      defineTool({
        name: 'pay',
        description: 'Pays',
        needsApproval: true,
        execute: () => log.push('pay') && 'paid',
      }),
    ]
    const flow = new Flow(new AgentNode({ model, tools, prompt: 'Go' }))
    const approve = ({ runId, pending }) => runner.resume(flow, runId, { answers: { [pending[0].id]: true } })
    const { runId } = await approve(await runner.start(flow))
    const run = await approve(await runner.start(flow, {}, { reuse: runId }))
    expect([log.toSorted(), run.usage.calls, run.memory.response]).toEqual([
      ['look', 'pay', 'pay'],
      0,
      'Done',
    ])
  })
})
