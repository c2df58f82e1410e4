import {
  AskNode,
  createLimiter,
  defineNode,
  EventStreamer,
  Flow,
  makeCall,
  ParallelBatchNode,
  ParallelFlow,
} from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { step, withPhases } from '../../../core/src/test-support/step'
import { finishAfterCut } from '../../../durable/src/test-support/cut-run'
import { AgentNode, ChatNode, callModel, defineTool } from '../index'
import { documents, echoModel, reportFlow } from '../test-support/reuse-flows'
import { runNode } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'

let runner
let log
let model
beforeEach(() => {
  runner = new Runner({ store: memoryStore() })
  log = []
  model = echoModel(log)
})

const ask = async (node, content) =>
  (await callModel(node, { model, messages: [{ role: 'user', content }] })).text
const prices = { echo: { input: 1e6, output: 2e6 } }

describe('a durable run', () => {
  it('makes exactly 50 calls at concurrency 8, pauses, and finishes after a larger budget with none repeated', async () => {
    const flow = reportFlow({ model })
    const paused = await runner.start(flow, { docs: documents(120) }, { budget: { calls: 50 } })
    expect([paused.status, log.length, paused.usage.calls]).toEqual(['paused', 50, 50])
    expect(paused.pending).toMatchObject([
      { nodeId: 'extract', question: { kind: 'budget', limit: 'calls', budget: { calls: 50 } } },
    ])

    const answers = (run, budget) => ({ answers: { [run.pending[0].id]: budget } })
    await expect(runner.resume(flow, paused.runId, answers(paused, { call: 70 }))).rejects.toThrow(
      'Did you mean "calls"?',
    )
    expect((await runner.resume(flow, paused.runId)).pending).toEqual(paused.pending)
    const later = await runner.resume(flow, paused.runId, answers(paused, { calls: 70 }))
    expect([later.status, log.length]).toEqual(['paused', 70])
    const done = await runner.resume(flow, paused.runId, { budget: { calls: Infinity } })
    expect([done.status, done.pending, log.length, new Set(log).size]).toEqual(['completed', [], 121, 121])
  })

  it('comes to rest at its budget after a crash that has left an answered question listed', async () => {
    const flow = new Flow(new AskNode().on('yes', new ChatNode({ model, prompt: 'Hi' })))
    const runCutAt = (cut) => finishAfterCut(flow, {}, cut, true, undefined, { budget: { calls: 0 } })
    for (let cut = (await runCutAt()).writes; cut > 0; cut--)
      expect((await runCutAt(cut)).run.pending).toMatchObject([{ question: { kind: 'budget' } }])
  })

  it('refuses a new budget beside an answer while another runner holds it, and takes the answer alone', async () => {
    let resolve
    const promise = new Promise((done) => (resolve = done))
    const split = step('split')
    split.on('default', new AskNode({ id: 'ask' })).on('default', defineNode({ exec: () => promise }))
    const flow = new ParallelFlow(split)
    const running = runner.start(flow, {}, { runId: 'held', budget: { calls: 1 }, prices })
    const [{ id }] = await vi.waitUntil(async () => {
      const pending = (await runner.get('held').catch(() => {}))?.pending
      return pending?.length > 0 && pending
    })
    const answers = { [id]: 'yes' }
    await expect(runner.resume(flow, 'held', { answers, budget: { calls: 2 } })).rejects.toMatchObject({
      code: 'RUN_IN_PROGRESS',
    })
    await runner.resume(flow, 'held', { answers, budget: { calls: 1 }, prices })
    resolve()
    expect((await running).status).toBe('completed')
  })

  it('that needs exactly its budget completes', async () => {
    expect(
      (await runner.start(reportFlow({ model }), { docs: documents(9) }, { budget: { calls: 10 } })).status,
    ).toBe('completed')
  })

  it('pauses in the middle of an exec, whatever that catches, frees its limiter, and repeats no call', async () => {
    const phases = {
      prep: () => ['a', 'b', 'c'],
      async exec(item) {
        return Promise.all([1, 2].map((part) => ask(this, `${item}${part}`).catch(() => 'swallowed')))
      },
      execFallback: () => 'fallback',
      post: (memory, _, results) => void Object.assign(memory, { results }),
    }
    const flow = new Flow(
      new (withPhases(ParallelBatchNode, phases))({
        limiter: createLimiter({ concurrency: 1 }),
        timeoutMs: 5000,
      }),
    )
    const { runId, status } = await runner.start(flow, {}, { budget: { calls: 3 } })
    expect([status, log.toSorted()]).toEqual(['paused', ['a1', 'a2', 'b1']])
    const { memory } = await runner.resume(flow, runId, { budget: { calls: 6 } })
    expect(memory.results.flat()).toEqual(log.toSorted().map((prompt) => `echo(${prompt})`))
    expect(log.toSorted()).toEqual(['a1', 'a2', 'b1', 'b2', 'c1', 'c2'])
  })

  it('never passes a budget of calls, wherever it crashes', async () => {
    // Each run has a model of its own, because the request of a dead process may arrive late.
    const logs = []
    function run(cut) {
      logs[cut ?? 0] = []
      const flow = reportFlow({ model: echoModel(logs[cut ?? 0], `echo-${cut}`), concurrency: 2 })
      return finishAfterCut(flow, { docs: documents(6) }, cut, false, undefined, { budget: { calls: 4 } })
    }
    const { writes } = await run()
    for (let cut = 1; cut <= writes; cut++) expect((await run(cut)).run.status).toBe('paused')
    for (const [cut, sent] of logs.entries()) expect(sent.length, `cut ${cut}`).toBeLessThanOrEqual(4)
  })

  it('pauses when a fallback is refused a call, and takes no error edge', async () => {
    const node = step('main', {
      exec: () => Promise.reject(new Error('Down')),
      execFallback() {
        return ask(this, 'backup')
      },
    })
    const flow = new Flow(node.onError(step('giveUp')))
    const { runId, status } = await runner.start(flow, {}, { budget: { calls: 0 } })
    expect(status).toBe('paused')
    const done = await runner.resume(flow, runId, { budget: { calls: 1 } })
    expect([done.status, log]).toEqual(['completed', ['backup']])
  })

  it('keeps the usage of its stored calls, wherever it crashes', async () => {
    const flow = reportFlow({ model, concurrency: 1 })
    const run = (cut) => finishAfterCut(flow, { docs: documents(3) }, cut, false, undefined, { prices })
    const { writes, run: whole } = await run(Infinity)
    for (let cut = 1; cut <= writes; cut++)
      expect((await run(cut)).run.usage, `cut ${cut}`).toEqual(whole.usage)
  })

  it('does not store a call that outlives its step under another step', async () => {
    let finish
    const late = new Promise((resolve) => {
      finish = resolve
    })
    let call
    const hedge = step('hedge', {
      exec() {
        call = makeCall(this, { kind: 'model', name: 'slow', request: {}, perform: () => late })
      },
    })
    const after = step('after', { exec: () => void finish('late') || call })
    const split = step('split', {
      post() {
        this.fanOut('each', [{}, {}])
      },
    })
    split.on('each', hedge).join(after)
    const { runId } = await runner.start(new Flow(split))
    expect((await runner.get(runId)).usage.calls).toBe(2)
    expect(await runner.calls(runId)).toEqual([])
  })

  it('spends nothing of its budget on reused calls', async () => {
    const flow = reportFlow({ model })
    const { runId } = await runner.start(flow, { docs: documents(5) })
    const run = await runner.start(flow, { docs: documents(5) }, { reuse: runId, budget: { calls: 0 } })
    expect(run).toMatchObject({ status: 'completed', usage: { calls: 0, reusedCalls: 6 } })
  })

  it('has the tokens and the cost of its calls, in all and one by one', async () => {
    const { runId, usage } = await runner.start(reportFlow({ model }), { docs: documents(2) }, { prices })
    expect(usage.inputTokens).toBeGreaterThan(0)
    expect(usage.cost).toBe(usage.inputTokens + 2 * usage.outputTokens)
    const calls = await runner.calls(runId)
    expect(calls.map(({ nodeId }) => nodeId)).toEqual(['extract', 'extract', 'report'])
    expect(calls.reduce((sum, call) => sum + call.usage.cost, 0)).toBe(usage.cost)
    expect((await runner.list())[0].usage).toEqual(usage)
  })

  it.each([{ tokens: 1 }, { cost: 1 }])('passes %j only by the calls under way', async (budget) => {
    const run = await runner.start(
      reportFlow({ model, concurrency: 3 }),
      { docs: documents(20) },
      { budget, prices },
    )
    expect([run.pending[0].question.limit, log.length]).toEqual([Object.keys(budget)[0], 3])
  })
})

describe('a plain run', () => {
  it('fails at its limit, past any retry, fallback or error edge, and reports its usage', async () => {
    const eventStreamer = new EventStreamer()
    const flow = reportFlow({ model })
    flow.getNode('extract').onError(step('ignore'))
    await expect(
      flow.invoke({ docs: documents(120) }, { budget: { calls: 50 }, eventStreamer }),
    ).rejects.toMatchObject({ code: 'BUDGET_EXCEEDED' })
    expect(log).toHaveLength(50)
    expect(eventStreamer.getEvents({ type: 'run_end' })).toMatchObject([
      { payload: { status: 'failed', usage: { calls: 50 } } },
    ])
  })

  it('reports the cost of each call that has a price', async () => {
    const callOf = async (options) =>
      (await runNode(new ChatNode({ model, prompt: 'Hi' }), {}, options)).payloads('model_call')[0]
    const { cost, usage } = await callOf({ prices })
    expect([cost, cost > 0]).toEqual([usage.inputTokens + 2 * usage.outputTokens, true])
    expect(await callOf({})).not.toHaveProperty('cost')
  })

  it("counts a call that is given only parts of defineNode's second argument", async () => {
    const node = defineNode({
      exec: async (_, { id, signal, emit, curRetry, params }) =>
        void (await ask({ id, signal, emit, curRetry, params }, 'Hi')),
    })
    await expect(node.run({}, { budget: { calls: 0 } })).rejects.toMatchObject({ code: 'BUDGET_EXCEEDED' })
  })

  it('refuses a model with no price under a budget for cost, and otherwise warns of it', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const node = new ChatNode({ model, prompt: 'Hi' })
    await expect(node.run({}, { budget: { cost: 5 } })).rejects.toMatchObject({ code: 'NO_PRICE' })
    expect(log).toEqual([])
    await node.run({}, { prices: { other: prices.echo } })
    expect(warn.mock.calls).toEqual([[expect.stringContaining('no price for the model "echo"')]])
  })

  it.each([{ budget: { calls: -1 } }, { budget: 5 }, { prices: { echo: { input: 1 } } }])(
    'refuses %j',
    async (options) => {
      await expect(step('a').run({}, options)).rejects.toMatchObject({ code: 'INVALID_OPTION' })
    },
  )
})

describe("a run that is given a node's signal", () => {
  const outerFlow = (options) =>
    new Flow(
      step('outer', {
        async exec() {
          const inner = reportFlow({ model, concurrency: 2 })
          inner.getNode('extract').onError(step('ignore', { exec: () => log.push('error edge') }))
          await inner.invoke({ docs: documents(4) }, { signal: this.signal, ...options })
        },
      }),
    )

  it("pauses that node's run at its budget, and repeats no call", async () => {
    const flow = outerFlow()
    const { runId, status } = await runner.start(flow, {}, { budget: { calls: 3 }, prices })
    expect([status, log.length]).toEqual(['paused', 3])
    const { usage } = await runner.resume(flow, runId, { budget: { calls: 5 } })
    expect([usage.calls, log.length, new Set(log).size]).toEqual([5, 5, 5])
    expect(usage.cost).toBeGreaterThan(0)
  })

  it('has its calls reused, and reports that in its own usage', async () => {
    const eventStreamer = new EventStreamer()
    const { runId } = await runner.start(outerFlow())
    const { usage } = await runner.start(outerFlow({ eventStreamer }), {}, { reuse: runId })
    expect([usage.reusedCalls, log.length]).toEqual([5, 5])
    expect(eventStreamer.getEvents({ type: 'run_end' })[0].payload.usage).toEqual(usage)
  })

  it('also keeps to a budget of its own', async () => {
    const run = await runner.start(outerFlow({ budget: { calls: 2 } }))
    expect(run).toMatchObject({ status: 'failed', error: { code: 'BUDGET_EXCEEDED' }, usage: { calls: 2 } })
  })

  it('is under the budget of an agent whose tool starts it', async () => {
    const execute = (_, { signal }) => reportFlow({ model }).invoke({ docs: documents(4) }, { signal })
    const agent = new AgentNode({
      model: servedModel([{ toolCalls: [{ name: 'report' }] }, 'Done']),
      prompt: 'Go',
      tools: [defineTool({ name: 'report', description: 'Reports', execute })],
    })
    await expect(agent.run({}, { budget: { calls: 3 } })).rejects.toMatchObject({ code: 'BUDGET_EXCEEDED' })
    expect(log).toHaveLength(2)
  })
})

describe("a client of the user's own", () => {
  const twice = (perform) =>
    step('embed', {
      async exec() {
        for (const text of ['a', 'b'])
          await makeCall(this, { kind: 'model', name: 'echo', request: { text }, perform })
      },
    })

  it('that reports only input tokens reaches a limit on cost', async () => {
    const node = twice(async (spend) => spend({ inputTokens: 5 }))
    await expect(node.run({}, { budget: { cost: 1 }, prices })).rejects.toMatchObject({
      code: 'BUDGET_EXCEEDED',
    })
  })

  it('that reports nothing gets a warning under a limit on tokens', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    await twice(async () => {}).run({}, { budget: { tokens: 1 } })
    expect(warn.mock.calls).toEqual([[expect.stringContaining('reported no tokens')]])
  })
})
