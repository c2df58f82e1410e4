import { context } from '@opentelemetry/api'
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks'
import { defineNode, Flow, Node, ParallelBatchNode, ParallelFlow } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { startTracing } from './test-support/start-tracing'

beforeAll(() => void context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable()))
afterAll(() => context.disable())

/** With `query`, which makes a span as an instrumented client does. */
function startClient() {
  const tracing = startTracing()
  async function query(name: string): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve))
    tracing.tracerProvider.getTracer('client').startSpan(`query ${name}`).end()
  }
  const queries = () => tracing.outline().filter((line) => line.includes('query'))
  return { ...tracing, query, queries }
}

test('a span made in an exec nests under its step, in parallel branches, retries and batch items', async () => {
  const { eventStreamer, query, queries } = startClient()
  class Items extends ParallelBatchNode {
    prep() {
      return ['x', 'y']
    }
    exec(item) {
      return query(item)
    }
  }
  const flaky = defineNode({
    id: 'flaky',
    maxRetries: 2,
    async exec(_inputs, { curRetry }) {
      await query(String(curRetry))
      if (curRetry === 0) throw new Error('Try again')
    },
  })
  const start = new Node().on('default', new Items()).on('default', new Flow(flaky, { id: 'sub' }))
  await new ParallelFlow(start, { id: 'main' }).run({}, { eventStreamer })
  expect(queries().sort()).toEqual([
    'main > Items > query x: -',
    'main > Items > query y: -',
    'main > sub > sub/flaky > query 0: -',
    'main > sub > sub/flaky > query 1: -',
  ])
})

test('a step that resumes at its exec has one span, which is active there', async () => {
  const { eventStreamer, query, outline, open } = startClient()
  let isDown = true
  const load = defineNode({
    id: 'load',
    exec: () => (isDown ? Promise.reject(new Error('Down')) : query('a')),
  })
  const flow = new Flow(new Flow(load, { id: 'sub' }))
  const runner = new Runner({ store: memoryStore() })
  const { runId } = await runner.start(flow)
  isDown = false
  await runner.resume(flow, runId, { eventStreamer })
  expect(outline()).toEqual([
    'Flow > sub > sub/load > query a: -',
    'Flow > sub > sub/load: completed',
    'Flow > sub: completed',
    'Flow: completed',
  ])
  expect(open.size).toBe(0)
})

test('once tracing has stopped, no step is active', async () => {
  const { eventStreamer, query, outline, stop } = startClient()
  stop()
  await new Flow(defineNode({ exec: () => query('a') })).run({}, { eventStreamer })
  expect(outline()).toEqual(['query a: -'])
})
