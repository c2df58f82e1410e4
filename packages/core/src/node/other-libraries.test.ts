import { beforeEach, describe, expect, test, vi } from 'vitest'
import {
  AskNode,
  Backpack,
  BackpackNode,
  BatchFlow,
  BatchNode,
  ContractValidationError,
  EventStreamer,
  Flow,
  getNodeCallStack,
  Node,
  ParallelFlow,
  StreamEventType,
} from '../index'
import { forever, gate } from '../test-support/gate'
import { chain, logger, step, withPhases } from '../test-support/step'

let warnings
beforeEach(() => {
  warnings = []
  vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text))
})

class Greet extends BackpackNode {
  post() {
    this.pack('greeting', `${this.unpack('word')} ${this.unpack('name')}`)
  }
}

describe("a flow's Backpack", () => {
  test.each([[undefined], [{}], [{ name: 'b' }]])(
    'is the one that it was given, for run(%j)',
    async (store) => {
      const backpack = new Backpack({ word: 'hi', name: 'a' })
      const flow = new Flow({ backpack })
      flow.addNode(Greet)
      const name = store?.name ?? 'a'
      await flow.run(store)
      expect(flow.backpack).toBe(backpack)
      expect(backpack.unpack('greeting')).toBe(`hi ${name}`)
      expect(warnings).toEqual([])
    },
  )

  test('starts with initialData, of which each run on its own store gets a copy', async () => {
    const initialData = { word: 'hi', name: 'a', log: [] }
    const flow = new Flow(chain(new Greet(), step('note', { post: (memory) => void memory.log.push(1) })), {
      initialData,
    })
    await flow.run({})
    expect(flow.backpack.unpack('greeting')).toBe('hi a')
    const stores = [{ name: 'b' }, { name: 'c' }]
    await Promise.all(stores.map((store) => flow.run(store)))
    expect(stores).toMatchObject([
      { greeting: 'hi b', log: [1] },
      { greeting: 'hi c', log: [1] },
    ])
    expect([initialData.log, warnings]).toEqual([[], []])
  })

  test('serves one run at a time, and a second run is told that it has another store', async () => {
    const held = gate()
    const flow = new Flow(step('wait', { exec: () => held.passed }), {
      backpack: new Backpack({ word: 'hi' }),
    })
    const runs = [flow.run({ name: 'a' }), flow.run({ name: 'b' })]
    held.open()
    await Promise.all(runs)
    expect(flow.backpack.peek('name')).toBe('a')
    expect(warnings).toEqual([expect.stringContaining('has a Backpack that this run does not use')])
  })

  test.each([
    [
      'packed into it',
      () => {
        const flow = new Flow(new Greet())
        flow.backpack.pack('word', 'hi')
        return flow
      },
    ],
    ["in a sub-flow's", () => new Flow(new Flow(new Greet(), { initialData: { word: 'hi' } }))],
    ["in a node's context", () => new Flow(new Greet({}, { backpack: new Backpack({ word: 'hi' }) }))],
  ])('values %s that a run does not see get one warning', async (_, makeFlow) => {
    const flow = makeFlow()
    await flow.run({ name: 'a' })
    await flow.run({ name: 'b' })
    expect(warnings).toEqual([expect.stringContaining('do not see the values there')])
  })

  test('says where the results are when the last run had a store of its own', async () => {
    const flow = new Flow(new Greet())
    await flow.run({})
    expect(flow.backpack.unpack('greeting')).toBeUndefined()
    expect(warnings).toEqual([expect.stringContaining('call flow.run() with no store')])
  })
})

describe('run', () => {
  test('starts a flow at the node that it is given, for that run alone', async () => {
    const [a, b] = [logger('a'), logger('b')]
    const flow = new Flow(chain(a, b, new Greet()))
    const input = { word: 'hi', name: 'b' }
    expect(await flow.run(b, input)).toMatchObject({ id: 'b' })
    expect(flow.backpack.unpack('log')).toEqual(['b'])
    expect(input.greeting).toBe('hi b')
    expect(Object.keys(b)).toEqual([])
    expect(await flow.run(new Backpack())).toMatchObject({ id: 'a' })
    expect(await new Flow().run(logger('only'))).toMatchObject({ id: 'only' })
  })

  test('of a node refuses another node as its store', async () => {
    await expect(logger('a').run(logger('b'))).rejects.toThrow('flow.run(node, input)')
  })

  test.each([Node, BatchNode])('of a single %o honours the run options', async (nodeClass) => {
    const node = new (withPhases(nodeClass, { prep: () => [1], exec: forever }))()
    const controller = new AbortController()
    const running = node.run({}, { signal: controller.signal })
    controller.abort()
    await expect(running).rejects.toMatchObject({ code: 'ABORTED' })
    expect(
      await step('a', {
        exec() {
          return this.params.n
        },
      }).run({}, { params: { n: 1 } }),
    ).toBe(1)
  })

  test('of a flow returns its actions with `true`', async () => {
    const [[action, memory]] = await new Flow(logger('a')).run({}, true)
    expect([action, memory.log]).toEqual(['default', ['a']])
  })
})

describe("a BackpackNode's events", () => {
  class Stream extends BackpackNode {
    _exec() {
      this.emitEvent(StreamEventType.STREAM_CHUNK, { chunk: 'one' })
      this.eventStreamer?.emit({ type: StreamEventType.STREAM_CHUNK, payload: { chunk: 'two' } })
      this.eventStreamer?.emit(StreamEventType.STREAM_CHUNK, { chunk: 'a secret value' })
    }
  }

  test.each(['flow', 'run', 'context'])("reach the %s's streamer as the visit's own", async (holder) => {
    const eventStreamer = new EventStreamer()
    const given = (name) => (holder === name ? { eventStreamer } : {})
    const flow = new Flow(new Stream({ id: 's' }, given('context')), given('flow'))
    await flow.run({}, { ...given('run'), runId: 'r', secrets: { key: 'a secret value' } })
    expect(
      eventStreamer
        .getEvents({ type: 'stream_chunk', runId: 'r', nodeId: 's' })
        .map(({ payload }) => payload.chunk),
    ).toEqual(['one', 'two', '***'])
  })

  test('that only the engine may send arrive as custom ones, with a warning', async () => {
    const eventStreamer = new EventStreamer()
    const node = new (withPhases(BackpackNode, {
      exec() {
        this.emitEvent('node_end', { a: 1 })
      },
    }))()
    await new Flow(node, { eventStreamer }).run({})
    expect(eventStreamer.getEvents({ type: 'custom' })).toMatchObject([
      { payload: { type: 'node_end', a: 1 } },
    ])
    expect(warnings).toHaveLength(1)
  })

  test('give way to members of the same names that a subclass has', async () => {
    class Own extends BackpackNode {
      constructor() {
        super()
        this.eventStreamer = 'mine'
      }
      emitEvent() {
        return this.eventStreamer
      }
      exec() {
        return this.emitEvent()
      }
    }
    expect(await new Own().run({})).toBe('mine')
  })

  test("a streamer takes on('*') and emit(type, payload, source)", () => {
    const streamer = new EventStreamer()
    const seen = []
    streamer.on('*', (event) => seen.push(event))
    streamer.emit('custom', { a: 1 }, { nodeId: 'n' })
    expect(seen).toMatchObject([{ type: 'custom', nodeId: 'n', payload: { a: 1 } }])
  })
})

describe('what has no effect gets a warning that says what to write', () => {
  const overriding = (base, method) => withPhases(base, { [method]() {} })

  test.each([
    ['runTasks', () => new (overriding(Flow, 'runTasks'))(step('a')), 'use a ParallelFlow'],
    ['execRunner', () => new (overriding(Node, 'execRunner'))(), 'Put the work in exec'],
    ['_run', () => new (overriding(BackpackNode, '_run'))(), 'subscribe to events'],
    ['_exec on a Node', () => new (overriding(Node, '_exec'))(), 'Name it exec'],
    ['exec on an AskNode', () => new (overriding(AskNode, 'exec'))(), 'onAsk'],
    ['concurrency on a Flow', () => new Flow(step('a'), { concurrency: 4 }), 'Make it a ParallelFlow'],
    [
      'concurrency on a BatchFlow',
      () => new (withPhases(BatchFlow, { prep: () => [] }))(step('a'), { concurrency: 4 }),
      'ParallelBatchFlow',
    ],
    ["a context's namespace", () => new Greet({}, { namespace: 'sales' }), 'Give it to the flow'],
    ['an option of a flow on a node', () => new Node({ maxVisits: 3 }), 'Set it on the flow'],
    [
      'an option that no constructor reads',
      () => new (overriding(Flow, 'prep'))(step('a'), { colour: 'red' }),
      '{ params }',
    ],
    ['a backpack that is none', () => new Flow(step('a'), { backpack: {} }), 'must be a Backpack'],
  ])('%s', async (_, makeNode, advice) => {
    await new Flow(makeNode()).run({}, { onAsk: () => 'yes' })
    expect(warnings).toEqual([expect.stringContaining(advice)])
  })

  test("but not an option that a subclass's constructor may have read, or a field by a foreign name", async () => {
    class Own extends ParallelFlow {
      constructor(options) {
        super(step('a'), options)
        this.start = options.colour
      }
      prep() {
        this.successors ??= [this.start]
      }
    }
    await new Own({ colour: 'red', concurrency: 2 }).run({})
    expect(warnings).toEqual([])
  })

  test.each([
    ['getNodes', 'getAllNodes'],
    ['toConfig', 'exportFlow'],
    ['successors', 'getEdges'],
  ])('the member %s', (member, advice) => {
    expect(new Flow()[member]).toBeUndefined()
    expect(warnings).toEqual([expect.stringContaining(advice)])
  })
})

describe('an error says what to write for', () => {
  test('getNodeCallStack with no argument', () => {
    expect(() => getNodeCallStack()).toThrow('write getNodeCallStack(this)')
  })

  test('a flow made from a list', () => {
    expect(() => new Flow([step('a'), step('b')])).toThrow('a.next(b)')
  })

  test("a Backpack's method on memory", async () => {
    const node = step('a', { prep: (backpack) => backpack.unpack('query') })
    await expect(node.run({})).rejects.toThrow('write this.unpack(…) in a BackpackNode')
  })
})

test("a ContractValidationError takes BackpackFlow's arguments too", () => {
  const violations = [{ key: 'a', errors: ['Required'] }]
  expect(new ContractValidationError('Bad input', 'search', violations)).toMatchObject({
    message: 'Bad input',
    nodeId: 'search',
    violations,
  })
})
