import { getEventListeners } from 'node:events'
import {
  AskNode,
  createLimiter,
  defineNode,
  Flow,
  Node,
  ParallelBatchNode,
  ParallelFlow,
} from '@packflow/core'
import { expect, test } from 'vitest'
import { forever, gate } from '../../../core/src/test-support/gate'
import { memoryStore, Runner } from '../index'
import { answerAll, newRunner } from '../test-support/answering'

test.each([
  ['queued at a limiter', () => ({ limiter: createLimiter({ concurrency: 1 }) })],
  ['waiting for a slot', () => ({ concurrency: 1 })],
])('stop starts no batch item that is %s, and the next runner does each once', async (_, options) => {
  const store = memoryStore()
  const runner = new Runner({ store })
  const started = []
  class Call extends ParallelBatchNode {
    prep() {
      return [1, 2, 3, 4, 5]
    }
    exec(item) {
      if (started.push(item) === 2) runner.stop()
      return item * 2
    }
    post(memory, _items, results) {
      memory.results = results
    }
  }
  const flow = new Flow(new Call(options()))
  expect([(await runner.start(flow)).status, started]).toEqual(['running', [1, 2]])
  const [{ memory }] = await new Runner({ store }).recover([flow])
  expect([memory.results, started]).toEqual([
    [2, 4, 6, 8, 10],
    [1, 2, 3, 4, 5],
  ])
})

/** Starts a run in which a question is open beside `exec`, and returns an answer to it. */
async function askBeside(exec) {
  const start = new Node()
  start.next(new AskNode())
  start.next(defineNode({ exec }))
  const flow = new ParallelFlow(start)
  const runner = newRunner()
  const running = runner.start(flow, {}, { runId: 'run' })
  await expect.poll(async () => (await runner.get('run'))?.pending).toHaveLength(1)
  return { flow, runner, running, answers: answerAll(await runner.get('run')) }
}

test('an open question can be answered after a stop that aborts the steps', async () => {
  const { runner, answers } = await askBeside(() => forever())
  await runner.stop({ now: true })
  expect(await runner.answer('run', answers)).toMatchObject({ status: 'running', pending: [] })
})

test('an open question can be answered after a sibling has failed the run', async () => {
  const failure = gate()
  let calls = 0
  const { flow, runner, running, answers } = await askBeside(async () => {
    await failure.passed
    if (calls++ === 0) throw new Error('429')
  })
  failure.open()
  expect((await running).status).toBe('failed')
  expect((await runner.resume(flow, 'run', { answers })).status).toBe('completed')
})

test('a paused run leaves no listener on its signal', async () => {
  const { signal } = new AbortController()
  const runner = newRunner()
  for (let count = 0; count < 3; count++) await runner.start(new Flow(new AskNode()), {}, { signal })
  expect(getEventListeners(signal, 'abort').length).toBe(0)
})
