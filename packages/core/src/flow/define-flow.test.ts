import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import {
  Backpack,
  BackpackNode,
  declareContracts,
  defineFlow,
  defineNode,
  Flow,
  getContracts,
  ParallelFlow,
} from '../index'
import { idle } from '../test-support/gate'
import { chain, failing, forkTo, splitter, step, withPhases, writer } from '../test-support/step'

function mapReduce() {
  const split = defineNode({
    id: 'split',
    inputs: { docs: z.array(z.string()) },
    forks: { each: { doc: z.string() } },
    exec: ({ docs }) => ({ each: docs.map((doc) => ({ doc })) }),
  })
  const shorten = defineNode({
    id: 'shorten',
    inputs: { doc: z.string() },
    localOutputs: { short: z.string() },
    exec: async ({ doc }) => ({ short: doc.slice(0, 2) }),
  })
  const combine = defineNode({
    id: 'combine',
    inputs: { branches: z.array(z.object({ short: z.string() })) },
    outputs: { summary: z.string() },
    exec: ({ branches }) => ({ summary: branches.map(({ short }) => short).join('+') }),
  })
  split.on('each', shorten).join(combine)
  return defineFlow({
    id: 'report',
    start: split,
    parallel: true,
    concurrency: 2,
    enforceContracts: true,
    inputs: { docs: z.array(z.string()) },
    outputs: { summary: z.string() },
  })
}

describe('invoke', () => {
  test('maps and reduces with no class, and returns the outputs alone', async () => {
    const report = mapReduce()
    expect(report).toBeInstanceOf(ParallelFlow)
    expect(report.validateDataFlow()).toEqual([])
    expect(await report.invoke({ docs: ['alpha', 'beta', 'gamma'] })).toEqual({ summary: 'al+be+ga' })
    expect(await report.invoke({ docs: [] })).toEqual({ summary: '' })
  })

  test('leaves its input unchanged, at every depth', async () => {
    const flow = defineFlow({ start: writer('add', (memory) => memory.lists.first.push(2)) })
    const input = { lists: { first: [1] } }
    await flow.invoke(input)
    expect(input).toEqual({ lists: { first: [1] } })
  })

  test('parses the outputs, so defaults apply and undeclared fields stay inside', async () => {
    const flow = defineFlow({
      start: writer('find', (memory) => Object.assign(memory, { user: { name: 'a', hash: 'x' } })),
      outputs: { user: z.object({ name: z.string() }), tags: z.array(z.string()).default([]) },
    })
    expect(await flow.invoke()).toEqual({ user: { name: 'a' }, tags: [] })
  })

  test('refuses a wrong input before any node runs, and a missing output at the end', async () => {
    await expect(mapReduce().invoke({ docs: 'one' })).rejects.toMatchObject({
      code: 'CONTRACT_VIOLATION',
      nodeId: 'report',
    })
    await expect(mapReduce().invoke(['one'])).rejects.toThrow('takes its inputs as a plain object')
    const idleFlow = defineFlow({ start: step('idle'), outputs: { summary: z.string() } })
    await expect(idleFlow.invoke()).rejects.toMatchObject({ violations: [{ key: 'summary' }] })
    await expect(idleFlow.run({})).rejects.toMatchObject({ violations: [{ key: 'summary' }] })
  })

  test('refuses options that would have no effect', () => {
    expect(() => defineFlow({ start: step('a'), concurrency: 2 })).toThrow('Add parallel: true')
    expect(() => defineFlow({ start: step('a'), output: {} })).toThrow('Did you mean "outputs"?')
    expect(() => defineFlow({})).toThrow('The "start" of defineFlow must be a node')
  })
})

describe('fan-out in defineNode', () => {
  const forks = { each: { doc: z.string() } }

  test('refuses forking data that breaks its contract, and names the element', async () => {
    const split = defineNode({ forks, exec: () => ({ each: [{ doc: 'a' }, { doc: 2 }] }) })
    await expect(split.run()).rejects.toThrow(/each.*1\.doc/s)
    await expect(defineNode({ forks, exec: () => ({}) }).run()).rejects.toMatchObject({
      violations: [{ key: 'each' }],
    })
  })

  test("takes the route's action beside the branches", async () => {
    const actionsFor = async (docs) => {
      const split = defineNode({
        forks,
        exec: () => ({ each: docs.map((doc) => ({ doc })) }),
        route: ({ each }) => (each.length === 0 ? 'empty' : 'each'),
      })
      return (await split.run({}, true)).map(([action, memory]) => [action, memory.local.doc])
    }
    expect(await actionsFor([])).toEqual([['empty', undefined]])
    expect(await actionsFor(['a'])).toEqual([['each', 'a']])
  })

  test('refuses a fork with the name of an output', () => {
    expect(() => defineNode({ forks, outputs: { each: z.string() }, exec() {} })).toThrow(
      'both called "each"',
    )
  })
})

describe('a sub-flow with localOutputs', () => {
  const localOutputs = { double: z.number() }
  const doubler = () =>
    writer('double', (memory) => Object.assign(memory.local, { double: memory.item * 2, scratch: true }))

  test('hands them to its own branch, with their lineage, and keeps its other local values', async () => {
    const split = splitter('split', [1, 2])
    split.next(defineFlow({ id: 'inner', start: doubler(), localOutputs }))
    split.join(writer('collect', (memory) => Object.assign(memory, { all: memory.branches })))
    const backpack = new Backpack()
    await new ParallelFlow(split).run(backpack)
    expect(backpack.keys()).toEqual(['all'])
    expect(backpack.peek('all')).toEqual([
      { item: 1, double: 2 },
      { item: 2, double: 4 },
    ])
    expect(JSON.stringify(backpack.lineage('all'))).toContain('inner/double')
  })

  test('hands them back when it is left by an action', async () => {
    const inner = defineFlow({ start: chain(doubler(), step('leave', { post: () => 'done' })), localOutputs })
    inner.on(
      'done',
      writer('use', (memory) => Object.assign(memory, { seen: memory.double })),
    )
    const store = { item: 4 }
    await new Flow(inner).run(store)
    expect(store).toEqual({ item: 4, seen: 8 })
  })

  test('takes a value from the one branch that wrote it, and refuses two that differ', async () => {
    const run = async (...nodes) => {
      const inner = defineFlow({ id: 'inner', start: forkTo(...nodes), localOutputs })
      const earlier = writer('earlier', (memory) => Object.assign(memory.local, { double: 0 }))
      const store = { item: 1 }
      await new Flow(
        chain(
          earlier,
          inner,
          writer('use', (memory) => Object.assign(memory, { seen: memory.double })),
        ),
      ).run(store)
      return store.seen
    }
    expect(await run(step('idle'), doubler(), step('idle too'))).toBe(2)
    const rival = writer('rival', (memory) => Object.assign(memory.local, { double: 5 }))
    await expect(run(doubler(), rival)).rejects.toMatchObject({ code: 'AMBIGUOUS_OUTPUT', nodeId: 'inner' })
  })

  test('leaves the localOutputs of a class with its own post to that post', async () => {
    const post = (memory) => void Object.assign(memory.local, { double: memory.local.double ?? 'unseen' })
    const inner = new (withPhases(Flow, { post }, { localOutputs: { double: z.unknown() } }))(doubler())
    const store = { item: 1 }
    await new Flow(
      chain(
        inner,
        writer('use', (memory) => Object.assign(memory, { seen: memory.double })),
      ),
    ).run(store)
    expect(store.seen).toBe('unseen')
  })

  test('hands back its working keys even when it fails, and lets its nodes use them undeclared', async () => {
    const inner = new Flow(
      chain(
        writer('note', (memory) => Object.assign(memory.local, { notes: ['paid'] })),
        failing('fail'),
      ),
    )
    declareContracts(inner, { workingKeys: ['notes'] })
    const use = defineNode({
      inputs: { notes: z.unknown() },
      outputs: { seen: z.unknown() },
      exec: ({ notes }) => ({ seen: notes }),
    })
    const store = {}
    await new Flow(inner.onError(use), { enforceContracts: true }).run(store)
    expect(store).toEqual({ seen: ['paid'] })
  })
})

describe('an isolated sub-flow', () => {
  const inputs = { item: z.number(), list: z.array(z.number()), step: z.number().default(10) }

  test('has a memory of its own in each visit, and leaves nothing but its outputs', async () => {
    const seen = []
    const first = step('first', {
      prep(memory) {
        seen.push(Object.keys(memory))
        memory.list.push(memory.item)
        memory.total = memory.item * memory.step
      },
      exec: idle,
    })
    const last = writer('last', (memory) => Object.assign(memory, { result: [memory.total, ...memory.list] }))
    const split = splitter('split', [1, 2])
    split.next(
      defineFlow({
        start: chain(first, last),
        isolated: true,
        inputs,
        localOutputs: { result: z.array(z.number()) },
      }),
    )
    split.join(
      writer('collect', (memory) =>
        Object.assign(memory, { results: memory.branches.map(({ result }) => result) }),
      ),
    )
    const store = { list: [0], total: 'outer', hidden: true }
    await new ParallelFlow(split).run(store)
    expect(store).toEqual({
      list: [0],
      total: 'outer',
      hidden: true,
      results: [
        [10, 0, 1],
        [20, 0, 2],
      ],
    })
    expect(seen).toEqual([Object.keys(inputs), Object.keys(inputs)])
  })

  test("keeps a BackpackNode, mappings and permissions inside, and shares the run's secrets", async () => {
    const phases = {
      post() {
        this.pack(
          'draft',
          `${this.unpack('topic')} ${this.unpack('apiKey')} ${this.backpack.getVersion('topic')}`,
        )
      },
    }
    const draft = new (withPhases(BackpackNode, phases))({ id: 'draft', permissions: { write: ['draft'] } })
    draft.on('default', step('end'), { mappings: { draft: 'text' } })
    const inner = defineFlow({
      start: draft,
      isolated: true,
      inputs: { topic: z.string() },
      outputs: { text: z.string() },
    })
    const store = { topic: 'bread', draft: 'outer' }
    await new Flow(inner).run(store, { secrets: { apiKey: 'key' } })
    expect(store).toEqual({ topic: 'bread', draft: 'outer', text: 'bread key 1' })
  })

  test('leaves nothing behind when it fails, whether or not an edge handles that', async () => {
    const inner = () =>
      new Flow(
        defineFlow({
          start: chain(
            writer('write', (memory) => Object.assign(memory, { a: 1 })),
            failing('fail'),
          ),
          isolated: true,
        }),
      )
    const store = {}
    await expect(new Flow(inner()).run(store)).rejects.toThrow('fail failed')
    await new Flow(inner().onError(step('handle'))).run(store)
    expect(store).toEqual({})
  })
})

describe('declareContracts', () => {
  test("goes over the class's static fields, for that node alone", async () => {
    const Counter = withPhases(Flow, {}, { actions: ['done'] })
    const inputs = { text: z.string() }
    const outputs = { count: z.number() }
    const flow = new Counter(step('a'), { inputs })
    declareContracts(flow, { outputs })
    expect(getContracts(flow)).toMatchObject({ inputs, outputs, actions: ['done'] })
    expect(getContracts(new Counter(step('a'))).outputs).toBeUndefined()
  })

  test('refuses a value that is no schema, and a call during a run', async () => {
    expect(() => declareContracts(step('a'), { outputs: { count: Number } })).toThrow(
      'The outputs of node "a"',
    )
    const declare = vi.fn(function () {
      declareContracts(this, {})
    })
    await expect(step('a', { prep: declare }).run()).rejects.toThrow(
      'Call declareContracts in its constructor',
    )
  })
})
