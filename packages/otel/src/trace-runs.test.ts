import { context, SpanStatusCode, trace } from '@opentelemetry/api'
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks'
import {
  AskNode,
  defineNode,
  EventStreamer,
  Flow,
  Node,
  NonRetryableError,
  ParallelBatchNode,
  ParallelFlow,
} from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { traceRuns } from './index'
import { startTracing } from './test-support/start-tracing'

const step = (id: string, exec: () => void | Promise<void> = () => {}) => defineNode({ id, exec })
const failing = (id: string, error = new TypeError('broken')) => step(id, () => Promise.reject(error))

describe('nesting', () => {
  test('a run holds its sub-flows, and they their steps', async () => {
    const { eventStreamer, outline, spans, span } = startTracing()
    const load = defineNode({
      id: 'load',
      inputs: { url: z.string() },
      outputs: { text: z.string() },
      exec: () => ({ text: '' }),
    })
    load.next(new Flow(new Flow(step('leaf'), { id: 'inner' }), { id: 'outer' }))
    await new Flow(load, { id: 'main', namespace: 'app' }).run({ url: 'u' }, { eventStreamer, runId: 'r' })

    expect(outline()).toEqual([
      'main > load: completed',
      'main > outer > outer/inner > outer/inner/leaf: completed',
      'main > outer > outer/inner: completed',
      'main > outer: completed',
      'main: completed',
    ])
    expect(spans().map(({ attributes }) => attributes['packflow.kind'])).toEqual([
      'step',
      'step',
      'flow',
      'flow',
      'run',
    ])
    expect(span('load').attributes).toMatchObject({
      'packflow.run.id': 'r',
      'packflow.step.id': '1',
      'packflow.node.namespace': 'app.load',
      'packflow.actions': ['default'],
      'packflow.reads': ['url'],
      'packflow.writes': ['text'],
    })
  })

  test('parallel visits of one sub-flow, in overlapping runs, each keep their own steps and times', async () => {
    vi.useFakeTimers({ now: 1_800_000_000_000 })
    onTestFinished(() => void vi.useRealTimers())
    class Split extends Node {
      post() {
        this.fanOut('default', [{ ms: 30 }, { ms: 10 }, { ms: 20 }])
      }
    }
    const wait = defineNode({
      id: 'wait',
      inputs: { ms: z.number() },
      exec: ({ ms }) => new Promise<void>((resolve) => setTimeout(resolve, ms)),
    })
    const split = new Split()
    split.next(new Flow(wait, { id: 'work' }))
    const flow = new ParallelFlow(split)
    const { eventStreamer, spans, parentOf, open } = startTracing()
    await Promise.all([
      flow.run({}, { eventStreamer }),
      flow.run({}, { eventStreamer }),
      vi.runAllTimersAsync(),
    ])

    const waits = spans().filter(({ name }) => name === 'work/wait')
    expect(waits.map(({ duration }) => duration[1] / 1e6)).toEqual([10, 10, 20, 20, 30, 30])
    expect(new Set(waits.map(parentOf)).size).toBe(6)
    for (const span of waits) {
      expect(parentOf(span)).toMatchObject({
        duration: span.duration,
        attributes: { 'packflow.run.id': span.attributes['packflow.run.id'] },
      })
    }
    expect(new Set(spans().map((span) => span.spanContext().traceId)).size).toBe(2)
    expect(open.size).toBe(0)
  })

  test('by default it uses the global provider, under the span that is active where the run starts', async () => {
    const eventStreamer = new EventStreamer()
    traceRuns(eventStreamer)
    const { tracerProvider, outline } = startTracing()
    trace.setGlobalTracerProvider(tracerProvider)
    context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable())
    onTestFinished(() => {
      trace.disable()
      context.disable()
    })
    await trace.getTracer('app').startActiveSpan('request', async (request) => {
      await new Flow(step('a')).run({}, { eventStreamer })
      request.end()
    })
    expect(outline()).toContain('request > Flow > a: completed')
  })

  test('a streamer that hears only a sub-flow gets a trace of that', async () => {
    const { eventStreamer, outline, open } = startTracing()
    await expect(new Flow(new Flow(failing('a'), { id: 'sub', eventStreamer })).run({})).rejects.toThrow()
    expect(outline()).toEqual(['sub > sub/a: failed', 'sub: failed'])
    expect(open.size).toBe(0)
  })
})

describe('errors and retries', () => {
  test('an error marks its step, the flows that it fails and the run', async () => {
    const { eventStreamer, spans, span } = startTracing()
    const flow = new Flow(
      new Flow(failing('a', new NonRetryableError('refused', { code: 'QUOTA' })), { id: 'sub' }),
    )
    await expect(flow.run({}, { eventStreamer })).rejects.toThrow('refused')

    const failed = {
      status: { code: SpanStatusCode.ERROR, message: 'refused' },
      attributes: { 'error.type': 'QUOTA' },
    }
    expect(spans()).toMatchObject([failed, failed, failed])
    expect(span('sub').attributes).toMatchObject({
      'packflow.error.node.id': 'sub/a',
      'packflow.error.phase': 'exec',
    })
    expect(span('sub/a').events).toMatchObject([
      {
        name: 'exception',
        attributes: {
          'exception.message': 'refused',
          'exception.stacktrace': expect.stringContaining('trace-runs.test'),
        },
      },
    ])
  })

  test('an error that takes an edge fails only its step', async () => {
    const { eventStreamer, outline, span } = startTracing()
    await new Flow(failing('a').onError(step('recover'))).run({}, { eventStreamer })
    expect(outline()).toEqual(['Flow > a: failed', 'Flow > recover: completed', 'Flow: completed'])
    expect(span('a').attributes['error.type']).toBe('TypeError')
    expect(span('Flow').status.code).toBe(SpanStatusCode.UNSET)
  })

  test("an error in the root flow's own post is on the run", async () => {
    class Main extends Flow {
      post() {
        throw new RangeError('late')
      }
    }
    const { eventStreamer, outline, span } = startTracing()
    await expect(new Main(step('a')).run({}, { eventStreamer })).rejects.toThrow()
    expect(outline()).toEqual(['Main > a: completed', 'Main: failed'])
    expect(span('Main').attributes).toMatchObject({
      'error.type': 'RangeError',
      'packflow.error.phase': 'post',
    })
  })

  test('retries are events of a step that succeeds', async () => {
    const { eventStreamer, span } = startTracing()
    const flaky = defineNode({
      id: 'flaky',
      maxRetries: 3,
      exec: (_, { curRetry }) => (curRetry < 2 ? Promise.reject(new Error(`try ${curRetry}`)) : undefined),
    })
    await new Flow(flaky).run({}, { eventStreamer })
    expect(span('flaky')).toMatchObject({
      status: { code: SpanStatusCode.UNSET },
      attributes: { 'packflow.attempts': 3, 'packflow.retries': 2 },
      events: [
        { name: 'packflow.retry', attributes: { 'packflow.retry.attempt': 1, 'exception.message': 'try 0' } },
        { name: 'packflow.retry', attributes: { 'packflow.retry.attempt': 2, 'exception.message': 'try 1' } },
      ],
    })
  })

  test('two items of a batch that fail together are on one span, whose status is the first', async () => {
    class Items extends ParallelBatchNode {
      prep() {
        return ['first', 'second']
      }
      async exec(item: unknown) {
        throw new Error(String(item))
      }
    }
    const { eventStreamer, outline, span } = startTracing()
    await expect(new Flow(new Items()).run({}, { eventStreamer })).rejects.toThrow('first')
    expect(outline()).toEqual(['Flow > Items: failed', 'Flow: failed'])
    expect(span('Items').status.message).toBe('first')
    expect(span('Items').events).toHaveLength(eventStreamer.getEvents({ type: 'error' }).length)
  })

  test('an aborted sibling is no error, and what it throws after the run goes beneath it', async () => {
    let reject: (error: Error) => void = () => {}
    const start = step('start')
    start.next(
      step(
        'slow',
        () =>
          new Promise((_, rejectSlow) => {
            reject = rejectSlow
          }),
      ),
    )
    start.next(failing('bad'))
    const { eventStreamer, outline, open, span, spans } = startTracing()
    await expect(new ParallelFlow(start, { id: 'main' }).run({}, { eventStreamer })).rejects.toThrow('broken')
    expect(span('slow').status.code).toBe(SpanStatusCode.UNSET)

    reject(new Error('too late'))
    await expect
      .poll(outline)
      .toEqual([
        'main > start: completed',
        'main > slow: aborted',
        'main > bad: failed',
        'main: failed',
        'main > slow > slow: failed',
      ])
    expect(spans().at(-1)).toMatchObject({
      status: { message: 'too late' },
      attributes: { 'packflow.kind': 'late_error' },
    })
    expect(open.size).toBe(0)
  })

  test('a cancelled run ends every span, and none as an error', async () => {
    const { eventStreamer, outline, spans } = startTracing()
    const controller = new AbortController()
    const onAsk = () => new Promise(() => controller.abort())
    const run = new Flow(new Flow(new AskNode(), { id: 'sub' })).run(
      {},
      { eventStreamer, onAsk, signal: controller.signal },
    )
    await expect(run).rejects.toThrow('cancelled')
    expect(outline()).toEqual(['Flow > sub > sub/AskNode: aborted', 'Flow > sub: aborted', 'Flow: cancelled'])
    expect(spans().filter(({ status }) => status.code === SpanStatusCode.ERROR)).toEqual([])
    expect(spans()[0]?.events).toMatchObject([{ name: 'packflow.question' }])
  })

  test('a warning is an event', async () => {
    class Typo extends Node {
      post() {
        return 'nxet'
      }
    }
    const { eventStreamer, spans } = startTracing()
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    await new Flow(new Typo().on('next', step('b'))).run({}, { eventStreamer })
    expect(spans().flatMap(({ events }) => events)).toMatchObject([
      {
        attributes: {
          'packflow.warning.code': 'UNHANDLED_ACTION',
          'packflow.warning.message': expect.stringContaining('"Typo"'),
        },
      },
    ])
  })
})

describe('a durable run', () => {
  test('has the same nesting before its pause and after its resume, and leaves nothing open', async () => {
    const { eventStreamer, outline, open, spans, span } = startTracing()
    const draft = new Node({ id: 'draft' })
    draft.next(new AskNode({ id: 'ask' })).next(new Node({ id: 'file' }))
    const review = new Flow(new Flow(draft, { id: 'inner' }), { id: 'review' })
    review.next(new Node({ id: 'publish' }))
    const flow = new Flow(review, { id: 'main' })
    const store = memoryStore()

    const { runId, pending } = await new Runner({ store, eventStreamer }).start(flow)
    expect(outline()).toEqual([
      'main > review > review/inner > review/inner/draft: completed',
      'main > review > review/inner > review/inner/ask: paused',
      'main > review > review/inner: paused',
      'main > review: paused',
      'main: paused',
    ])
    expect(span('review/inner/ask').events.map(({ name }) => name)).toEqual(['packflow.question'])
    expect(open.size).toBe(0)

    await new Runner({ store, eventStreamer }).resume(flow, runId, { answers: { [pending[0].id]: 'yes' } })
    expect(outline().slice(5)).toEqual([
      'main > review > review/inner > review/inner/ask: completed',
      'main > review > review/inner > review/inner/file: completed',
      'main > review > review/inner: completed',
      'main > review: completed',
      'main > publish: completed',
      'main: completed',
    ])
    expect(open.size).toBe(0)
    expect(new Set(spans().map(({ attributes }) => attributes['packflow.run.id']))).toEqual(new Set([runId]))
    expect(spans().filter(({ status }) => status.code === SpanStatusCode.ERROR)).toEqual([])
    const identities = spans()
      .filter(({ name }) => name === 'review')
      .map(({ attributes }) => attributes)
    expect(identities[1]).toMatchObject({
      'packflow.kind': 'flow',
      'packflow.node.type': 'Flow',
      'packflow.step.id': identities[0]['packflow.step.id'],
    })
  })

  test('nests parallel questions that are answered together, and ends every span as completed', async () => {
    const { eventStreamer, outline, open } = startTracing()
    const asking = (id: string) => new Flow(new AskNode({ id: 'ask' }), { id })
    const split = new Node({ id: 'split' }).on('default', asking('a')).on('default', asking('b'))
    const flow = new Flow(new ParallelFlow(split, { id: 'both' }), { id: 'main' })
    const store = memoryStore()
    const { runId, pending } = await new Runner({ store }).start(flow)

    const answers = Object.fromEntries(pending.map(({ id }) => [id, 'yes']))
    await new Runner({ store, eventStreamer }).resume(flow, runId, { answers })
    expect([...new Set(outline())].sort()).toEqual([
      'main > both > both/a > both/a/ask: completed',
      'main > both > both/a: completed',
      'main > both > both/b > both/b/ask: completed',
      'main > both > both/b: completed',
      'main > both: completed',
      'main: completed',
    ])
    expect(open.size).toBe(0)
  })
})

describe('runs that pause and resume', () => {
  const sub = { nodeId: 'sub', stepId: '1' }
  const ask = { nodeId: 'sub/ask', stepId: 'x.1', parentStepId: '1' }

  function startRun() {
    const tracing = startTracing()
    const emit = (type: string, source: object = {}, payload: object = {}) =>
      tracing.eventStreamer.emit({ type, runId: 'r', nodeId: 'main', ...source, payload } as never)
    const begin = () => {
      emit('run_start')
      emit('node_start', sub)
      emit('node_start', ask)
    }
    const finish = () => {
      emit('node_end', ask, { actions: [], backpackReads: [], backpackWrites: [], durationMs: 0 })
      emit('node_end', sub, { actions: [], backpackReads: [], backpackWrites: [], durationMs: 0 })
      emit('run_end', {}, { status: 'completed' })
    }
    begin()
    return { ...tracing, emit, begin, finish }
  }

  const outlineOf = (status: string) => [
    `main > sub > sub/ask: ${status}`,
    `main > sub: ${status}`,
    `main: ${status}`,
  ]

  test('a pause ends the open steps, and the resumed run has spans of its own', () => {
    const { emit, begin, finish, outline, open } = startRun()
    emit('run_end', {}, { status: 'paused' })
    expect(open.size).toBe(0)
    begin()
    finish()
    expect(outline()).toEqual([...outlineOf('paused'), ...outlineOf('completed')])
  })

  test('a run that starts again without having ended leaves nothing open', () => {
    const { begin, finish, outline, open } = startRun()
    begin()
    finish()
    expect(outline()).toEqual([...outlineOf('interrupted'), ...outlineOf('completed')])
    expect(open.size).toBe(0)
  })

  test('a step that starts again ends its earlier span', () => {
    const { emit, finish, outline, open } = startRun()
    emit('node_start', ask)
    finish()
    expect(outline()).toEqual(['main > sub > sub/ask: interrupted', ...outlineOf('completed')])
    expect(open.size).toBe(0)
  })

  test('a step that goes on with no start still gets a span', () => {
    const { emit, finish, outline } = startRun()
    emit('run_end', {}, { status: 'paused' })
    emit('run_start')
    emit('node_start', sub)
    emit('exec_complete', ask, { attempts: 1 })
    finish()
    expect(outline().slice(3)).toEqual(outlineOf('completed'))
  })

  test('stopping ends what is open, and hears no more', () => {
    const { stop, begin, outline, open } = startRun()
    stop()
    begin()
    expect(outline()).toEqual(outlineOf('interrupted'))
    expect(open.size).toBe(0)
  })
})

test('refuses what is not a streamer, and unknown options', () => {
  expect(() => traceRuns(undefined as never)).toThrow('must be an EventStreamer')
  expect(() => traceRuns(new EventStreamer(), { recordPrompt: true } as never)).toThrow(
    'Did you mean "recordPrompts"?',
  )
})
