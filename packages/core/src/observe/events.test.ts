import { describe, expect, test, vi } from 'vitest'
import {
  type AnyNode,
  Backpack,
  type BackpackEvent,
  BatchNode,
  EventStreamer,
  Flow,
  ParallelFlow,
  type SharedStore,
  type StreamEventType,
} from '../index'
import { forever, idle } from '../test-support/gate'
import { captureWarnings, failureOf, storeAfter } from '../test-support/outcome'
import {
  chain,
  failing,
  forkTo,
  logger,
  raise,
  range,
  splitter,
  step,
  withPhases,
  writer,
} from '../test-support/step'

/** The events of a run, whether or not it fails. */
async function watch(start: AnyNode, store: SharedStore = {}) {
  const eventStreamer = new EventStreamer()
  await storeAfter(start, store, { eventStreamer }).catch(() => {})
  const all = eventStreamer.getEvents()
  const of = <Type extends StreamEventType>(type: Type) =>
    all.filter((event) => event.type === type) as BackpackEvent<Type>[]
  return { all, of, eventStreamer }
}

describe('debugging from events alone', () => {
  const chat = () =>
    step('chat', {
      prep: (memory) => `List ${memory.topic} as JSON`,
      exec: () => 'Sorry, I cannot.',
      post: (_memory, _prompt, reply) => JSON.parse(reply),
    })

  test('five nodes show their whole life with no code in them', async () => {
    const ids = ['a', 'b', 'c', 'd', 'e']
    const { all } = await watch(chain(step('a'), ...ids.slice(1).map((id) => step(id))))
    const life = ids.flatMap((id) =>
      ['node_start', 'prep_complete', 'exec_complete', 'node_end', 'edge_taken'].map(
        (type) => `${id} ${type}`,
      ),
    )
    expect(all.map(({ nodeId, type }) => `${nodeId} ${type}`)).toEqual([
      'Flow run_start',
      ...life.slice(0, -1),
      'Flow run_end',
    ])
  })

  test('prep_complete has the exact prompt', async () => {
    const { of } = await watch(chat(), { topic: 'birds', unread: 1 })
    expect(of('prep_complete')[0]?.payload).toEqual({
      prepResult: 'List birds as JSON',
      backpackReads: ['topic'],
    })
  })

  test('exec_complete has the raw reply that post could not parse', async () => {
    const { of } = await watch(chat(), { topic: 'birds' })
    expect(of('exec_complete')[0]?.payload).toMatchObject({ execResult: 'Sorry, I cannot.', attempts: 1 })
    expect(of('error')).toMatchObject([
      { nodeId: 'chat', payload: { phase: 'post', backpackStateAtError: { topic: 'birds' } } },
    ])
  })

  test('the route can be rebuilt from the actions in the exported JSON', async () => {
    const check = step('check', { post: (memory) => (memory.n++ === 0 ? 'redo' : 'pass') })
    const draft = chain(step('draft'), check)
    check.on('redo', draft).on('pass', step('publish'))
    const { eventStreamer } = await watch(draft, { n: 0 })
    const exported = eventStreamer.toJSON()
    const events: BackpackEvent[] = JSON.parse(
      typeof exported === 'string' ? exported : JSON.stringify(exported),
    )
    const route = events.flatMap((event) =>
      event.type === 'node_end' ? `${event.nodeId} ${event.payload.action}` : [],
    )
    expect(route).toEqual(['draft default', 'check redo', 'draft default', 'check pass', 'publish default'])
  })
})

describe('the envelope', () => {
  test('has a unique id, a rising seq and one run id for each run', async () => {
    const eventStreamer = new EventStreamer()
    const flow = new Flow(step('a', { exec: idle }), { eventStreamer })
    await Promise.all([flow.run({}), flow.run({}), flow.run({}, { runId: 'mine' })])
    const events = eventStreamer.getEvents()
    expect(events.map(({ seq }) => seq - 1)).toEqual(range(18))
    expect(new Set(events.map(({ id }) => id)).size).toBe(18)
    expect(new Set(events.map(({ runId }) => runId)).size).toBe(3)
    expect(eventStreamer.getEvents({ runId: 'mine' })).toHaveLength(6)
  })

  test("links a visit to its sub-flow's, and an edge to the visit that it starts", async () => {
    const { of } = await watch(chain(step('a'), new Flow(step('in'), { id: 'sub' })))
    const [a, sub, inner] = of('node_start')
    expect(a?.parentStepId).toBeUndefined()
    expect(inner).toMatchObject({ nodeId: 'sub/in', sourceNode: 'Step', parentStepId: sub?.stepId })
    expect(of('edge_taken')[0]?.payload).toEqual({
      from: 'a',
      to: 'sub',
      action: 'default',
      toStepId: sub?.stepId,
    })
  })
})

describe('payloads', () => {
  test('show values as they were then', async () => {
    const node = step('a', {
      params: { size: 1 },
      prep: (memory) => memory.list,
      exec: (list) => list,
      post: (memory) => void memory.list.push('x'),
    })
    const { of } = await watch(chain(node, step('b')), { list: [] })
    expect(of('node_start').map(({ payload }) => [payload.params, payload.backpackSnapshot])).toEqual([
      [{ size: 1 }, { list: [] }],
      [{}, { list: ['x'] }],
    ])
    expect([of('prep_complete')[0]?.payload.prepResult, of('exec_complete')[0]?.payload.execResult]).toEqual([
      [],
      [],
    ])
  })

  test('list what a visit read and wrote, in place too', async () => {
    const { of } = await watch(
      writer('a', (memory) => Object.assign(memory, { out: memory.list.push(1) })),
      { list: [] },
    )
    expect(of('node_end')[0]?.payload.backpackWrites.sort()).toEqual(['list', 'out'])
    expect(of('backpack_unpack')).toMatchObject([
      { payload: { key: 'list', requestingNodeId: 'a', accessGranted: true } },
    ])
    expect(
      of('backpack_pack').map(({ payload }) => `${payload.key} ${payload.metadata.sourceNodeId}`),
    ).toEqual(['out a', 'list a'])
  })

  test('label what cannot be exported', async () => {
    const { of } = await watch(step('a', { prep: () => ({ client: new (class Client {})() }) }))
    expect(of('prep_complete')[0]?.payload.prepResult).toEqual({ client: expect.stringContaining('Client') })
  })

  test('report retries and the progress of a batch', async () => {
    const Batch = withPhases(BatchNode, {
      prep: () => ['a', 'b'],
      exec(item) {
        if (item === 'b' && this.curRetry === 0) throw new Error('busy')
      },
    })
    const { of } = await watch(new Batch({ maxRetries: 2 }))
    expect(of('retry').map(({ payload }) => payload)).toEqual([
      { attempt: 1, maxRetries: 2, error: 'busy', waitMs: 0, item: 1 },
    ])
    expect(of('batch_progress').map(({ payload }) => payload)).toEqual([
      { completed: 1, total: 2 },
      { completed: 2, total: 2 },
    ])
    expect(of('exec_complete')[0]?.payload.attempts).toBe(3)
  })

  test('report warnings', async () => {
    captureWarnings()
    const { of } = await watch(logger('a', 'lost').on('go', step('b')))
    expect(of('warning')).toMatchObject([{ nodeId: 'a', payload: { code: 'UNHANDLED_ACTION' } }])
  })

  test('of this.emit belong to their own visit, while visits overlap', async () => {
    const worker = step('worker', {
      prep: (memory) => memory.item,
      async exec(item) {
        await idle()
        this.emit('stream_chunk', { item })
      },
    })
    const { of } = await watch(new ParallelFlow(chain(splitter('split', ['x', 'y']), worker)))
    const preps = of('prep_complete').slice(1)
    expect(of('stream_chunk').map(({ stepId, payload }) => [stepId, payload.item])).toEqual(
      preps.map(({ stepId }, index) => [stepId, 'xy'[index]]),
    )
  })
})

describe('failures', () => {
  test.each(['prep', 'exec', 'post'])('an error in %s has that phase, whatever it says', async (phase) => {
    const { of } = await watch(step('a', { [phase]: () => raise(new Error('prep exec post')) }))
    expect(of('error')).toMatchObject([{ nodeId: 'a', payload: { phase, error: 'prep exec post' } }])
    expect(of('run_end')).toMatchObject([{ payload: { status: 'failed' } }])
  })

  test('an aborted sibling ends before the run does', async () => {
    const { all } = await watch(new ParallelFlow(forkTo(step('stuck', { exec: forever }), failing('broken'))))
    expect(all.slice(-2)).toMatchObject([
      { type: 'node_end', nodeId: 'stuck', payload: { aborted: true } },
      { type: 'run_end' },
    ])
  })

  test.each([
    ['a loop that meets maxVisits', (a: AnyNode) => a.on('default', a)],
    ['a mapping conflict', (a: AnyNode) => a.on('default', step('b'), { mappings: { x: 'y' } })],
  ])('%s has an error event', async (_, wire) => {
    const { of } = await watch(wire(step('a')), { x: 1, y: 2 })
    expect(of('run_end')[0]?.payload.status).toBe('failed')
    expect(of('error')).toHaveLength(1)
  })

  test('a handler that throws or rejects does not disturb the run', async () => {
    const onError = vi.fn()
    const eventStreamer = new EventStreamer({ onError })
    eventStreamer.on('node_start', () => raise(new Error('sync')))
    eventStreamer.on('node_end', async () => raise(new Error('async')))
    expect(await storeAfter(logger('a'), {}, { eventStreamer })).toEqual({ log: ['a'] })
    await idle()
    expect(onError).toHaveBeenCalledTimes(2)
  })

  test("a batch item's stream chunks name it", async () => {
    const Items = withPhases(BatchNode, {
      prep: () => ['a', 'b'],
      exec(chunk) {
        this.emit('stream_chunk', { chunk })
      },
    })
    const { of } = await watch(new Items())
    expect(of('stream_chunk').map(({ payload }) => payload)).toEqual([
      { item: 0, chunk: 'a' },
      { item: 1, chunk: 'b' },
    ])
  })

  test('a node cannot emit a lifecycle event', async () => {
    const node = step('a', {
      exec() {
        this.emit('node_end' as never, {})
      },
    })
    expect((await failureOf(node.run({}))).message).toContain('custom')
  })
})

test("the run's, the flow's and the Backpack's streamers each get every event once, and a sub-flow's its own", async () => {
  const [ofRun, ofFlow, ofBackpack, ofSub] = range(4).map(() => new EventStreamer())
  const inner = new Flow(new Flow(step('in'), { id: 'again', eventStreamer: ofRun }), {
    id: 'sub',
    eventStreamer: ofSub,
  })
  const flow = new Flow(chain(step('a'), inner), { eventStreamer: ofFlow })
  await flow.run(new Backpack({}, { eventStreamer: ofBackpack }), { eventStreamer: ofRun })
  const started = [ofRun, ofFlow, ofBackpack, ofSub].map((streamer) =>
    streamer?.getEvents({ type: 'node_start' }).map(({ nodeId }) => nodeId),
  )
  const all = ['a', 'sub', 'sub/again', 'sub/again/in']
  expect(started).toEqual([all, all, all, all.slice(1)])
})

describe('namespaces', () => {
  function sales(namespace?: string) {
    const inner = new Flow(step('web'), { id: 'sub', namespace: 'research' })
    const own = step('own', { namespace: 'chat' }, { namespaceSegment: 'ignored' })
    return new Flow(chain(step('plain'), step('static', {}, { namespaceSegment: 'segment' }), own, inner), {
      namespace,
    })
  }
  const namespacesIn = async (flow: Flow) =>
    (await watch(flow)).of('node_start').map(({ namespace }) => namespace)

  test("are the enclosing flows' plus the option, else the static segment, else the id", async () => {
    expect(await namespacesIn(sales('sales'))).toEqual([
      'sales.plain',
      'sales.segment',
      'sales.chat',
      'sales.research',
      'sales.research.web',
    ])
  })

  test('are undefined where nothing names one', async () => {
    expect(await namespacesIn(sales())).toEqual([undefined, 'segment', 'chat', 'research', 'research.web'])
  })

  test.each([
    ['sales.*', ['plain', 'static', 'own', 'sub']],
    ['sales.**', ['plain', 'static', 'own', 'sub', 'sub/web']],
    ['*.chat', ['own']],
    ['sub/web', ['sub/web']],
    ['web', ['sub/web']],
  ])('a subscriber to %s hears %j', async (pattern, expected) => {
    const eventStreamer = new EventStreamer()
    const heard: string[] = []
    eventStreamer.subscribe(pattern, ({ type, nodeId }) => type === 'node_start' && heard.push(nodeId))
    await sales('sales').run({}, { eventStreamer })
    expect(heard).toEqual(expected)
  })
})
