import { AskNode, createLimiter, EventStreamer, Flow, Node, ParallelFlow } from '@packflow/core'
import { expect, test } from 'vitest'
import { forever, gate } from '../../../core/src/test-support/gate'
import { memoryStore, Runner } from '../index'

const RUN = { runId: 'run' }

class Ask extends AskNode {
  post(memory, _, answer) {
    memory.answer = answer
  }
}

/** "slow" then "last", where `entered` opens once the exec of "slow" waits for `release`. */
function slowFlow() {
  const [entered, release, calls] = [gate(), gate(), []]
  class Step extends Node {
    async exec() {
      calls.push(this.id)
      entered.open(this.signal)
      await release.passed
    }
    post(memory) {
      memory[this.id] = 'done'
    }
  }
  const slow = new Step({ id: 'slow' })
  slow.next(new Step({ id: 'last' }))
  return { flow: new Flow(slow), slow, entered, release, calls }
}

function twoRunners() {
  const store = memoryStore()
  return [new Runner({ store }), new Runner({ store })]
}

test('an answer from another runner, given while a sibling still runs, is used and neither is lost', async () => {
  const [owner, other] = twoRunners()
  const { slow, release } = slowFlow()
  const flow = new ParallelFlow(new Node().on('default', slow).on('default', new Ask()))
  const end = owner.start(flow, {}, RUN)
  await expect.poll(async () => (await other.get('run'))?.pending.length, { timeout: 10_000 }).toBe(1)
  const { pending } = await other.get('run')
  expect((await other.resume(flow, 'run', { answers: { [pending[0].id]: 'yes' } })).status).toBe('running')
  await expect
    .poll(async () => (await other.get('run')).memory, { timeout: 10_000 })
    .toEqual({ answer: 'yes' })
  release.open()
  expect(await end).toMatchObject({
    status: 'completed',
    memory: { answer: 'yes', slow: 'done', last: 'done' },
  })
})

test('a question can be answered as soon as its event is seen', async () => {
  const [owner, other] = twoRunners()
  const eventStreamer = new EventStreamer()
  const answered = gate()
  eventStreamer.on('question_asked', ({ payload }) =>
    answered.open(other.answer('run', { [payload.id]: 'yes' })),
  )
  const flow = new Flow(new Ask())
  await Promise.all([owner.start(flow, {}, { ...RUN, eventStreamer }), answered.passed])
  expect(await other.resume(flow, 'run')).toMatchObject({ status: 'completed', memory: { answer: 'yes' } })
})

test('a run that is held can be neither resumed, recovered nor deleted by another runner', async () => {
  const [owner, other] = twoRunners()
  const { flow, entered, release, calls } = slowFlow()
  const end = owner.start(flow, {}, RUN)
  await entered.passed
  const conflict = { name: 'RunConflictError', code: 'RUN_IN_PROGRESS', retryAfterMs: expect.any(Number) }
  await expect(other.resume(flow, 'run')).rejects.toMatchObject(conflict)
  await expect(other.delete('run')).rejects.toMatchObject(conflict)
  expect(await other.recover([flow])).toEqual([])
  release.open()
  expect([(await end).status, calls]).toEqual(['completed', ['slow', 'last']])
})

test('stop lets the running step end, and another runner goes on from the next', async () => {
  const [owner, other] = twoRunners()
  const { flow, entered, release, calls } = slowFlow()
  const end = owner.start(flow, {}, RUN)
  await entered.passed
  const stopped = owner.stop()
  release.open()
  await stopped
  expect(await end).toMatchObject({ status: 'running', isActive: false, memory: { slow: 'done' } })
  expect(calls).toEqual(['slow'])
  await expect(owner.resume(flow, 'run')).rejects.toMatchObject({ code: 'RUNNER_STOPPED' })
  expect([(await other.recover([flow]))[0].status, calls]).toEqual(['completed', ['slow', 'last']])
})

test('stop starts no exec that was only queued at a limiter, and the next runner does each once', async () => {
  const [owner, other] = twoRunners()
  const [release, calls] = [gate(), []]
  class Draft extends Node {
    prep(memory) {
      calls.push(`prep ${memory.task}`)
      return memory.task
    }
    async exec(task) {
      calls.push(`exec ${task}`)
      await release.passed
    }
  }
  const limiter = createLimiter({ concurrency: 1 })
  let entered
  const acquire = (signal) => {
    entered.open()
    return limiter.acquire(signal)
  }
  const flow = new Flow(new Draft({ limiter: { acquire } }))
  const ends = []
  // One after the other, since runs that start together may reach the limiter in any order.
  for (const task of ['a', 'b', 'c']) {
    entered = gate()
    ends.push(owner.start(flow, { task }))
    await entered.passed
  }
  const stopped = owner.stop()
  expect(await Promise.all(ends.slice(1))).toMatchObject([{ status: 'running' }, { status: 'running' }])
  release.open()
  await stopped
  expect(calls.filter((call) => call.startsWith('exec'))).toEqual(['exec a'])
  expect(await other.recover([flow])).toMatchObject([{ status: 'completed' }, { status: 'completed' }])
  expect(calls.sort()).toEqual(['exec a', 'exec b', 'exec c', 'prep a', 'prep b', 'prep c'])
})

test('stop with now aborts the running exec, which the next runner repeats', async () => {
  const [owner, other] = twoRunners()
  const { flow, entered, release, calls } = slowFlow()
  const end = owner.start(flow, {}, RUN)
  const signal = await entered.passed
  await owner.stop({ now: true })
  expect([signal.aborted, (await end).status]).toEqual([true, 'running'])
  release.open()
  expect([(await other.resume(flow, 'run')).status, calls]).toEqual(['completed', ['slow', 'slow', 'last']])
})

test('cancelling from another runner aborts the running exec, for good', async () => {
  const [owner, other] = twoRunners()
  const { flow, entered, calls } = slowFlow()
  const end = owner.start(flow, {}, RUN)
  const signal = await entered.passed
  await other.cancel('run')
  expect([(await end).status, signal.aborted]).toEqual(['cancelled', true])
  expect([(await other.resume(flow, 'run')).status, calls]).toEqual(['cancelled', ['slow']])
  expect([await other.delete('run'), await other.get('run')]).toEqual([true, undefined])
})

test('a client that reconnects from any event gets each later one, once and in order', async () => {
  const [owner, other] = twoRunners()
  const { flow, entered, release } = slowFlow()
  const end = owner.start(flow, {}, RUN)
  await entered.passed
  async function watchFrom(afterSeq) {
    const events = []
    for await (const event of other.watch('run', { afterSeq })) events.push(event)
    return events
  }
  const watches = [0, 2, 6].map(watchFrom)
  release.open()
  await end
  const all = await other.events('run')
  expect(all.at(-1)).toMatchObject({ type: 'run_end', seq: all.length, payload: { status: 'completed' } })
  expect(await Promise.all(watches)).toEqual([all, all.slice(2), all.slice(6)])
})

test('stored events are those that a streamer got', async () => {
  class Rich extends Node {
    prep = (memory) => ({ since: memory.since })
    exec() {
      this.emit('custom', { seen: new Set([1n]) })
      if (this.curRetry === 0) throw new Error('once')
      return [Number.NaN]
    }
    post(memory) {
      memory.since = undefined
      this.fanOut('none', [])
    }
  }
  const inner = new Flow(new Rich({ maxRetries: 2, params: { at: new Date(5) } }), { namespace: 'inner' })
  const eventStreamer = new EventStreamer()
  const runner = new Runner({ store: memoryStore(), eventStreamer })
  await runner.start(new Flow(new Node().on('default', inner)), { since: new Date(0) }, RUN)
  const timeless = (events) =>
    events
      .map((event) => (event.type === 'run_end' ? { type: event.type, payload: event.payload } : event))
      .map(({ payload: { durationMs: _, ...payload }, ...rest }) => [rest, payload])
  expect(timeless(await runner.events('run'))).toEqual(timeless(eventStreamer.getEvents()))
})

test.each([
  ['paused', () => new Ask()],
  ['completed', () => new Node()],
])('a run is not reported as %s if the store refuses that write', async (status, createNode) => {
  const store = memoryStore()
  const update = (runId, revision, change) =>
    change.status === status ? Promise.reject(new Error('refused')) : store.update(runId, revision, change)
  const runner = new Runner({ store: { ...store, update } })
  await expect(runner.start(new Flow(createNode()), {}, RUN)).rejects.toMatchObject({ code: 'STORE_FAILED' })
  expect((await runner.get('run')).status).toBe('running')
  expect((await new Runner({ store }).resume(new Flow(createNode()), 'run')).status).toBe(status)
})

test('a failed write takes no error edge', async () => {
  const store = memoryStore()
  let isHandled = false
  class Work extends Node {
    exec = forever
  }
  class Handle extends Node {
    prep() {
      isHandled = true
    }
  }
  const runner = new Runner({ store: { ...store, append: () => Promise.reject(new Error('refused')) } })
  await expect(runner.start(new Flow(new Work().onError(new Handle())))).rejects.toThrow('refused')
  expect(isHandled).toBe(false)
})

test('a value that cannot be stored fails the run with its path', async () => {
  class Connect extends Node {
    post(memory) {
      memory.client = { socket: new WeakMap() }
    }
  }
  const { status, error } = await new Runner({ store: memoryStore() }).start(new Flow(new Connect()))
  expect([status, error.message]).toEqual(['failed', expect.stringContaining('client.socket')])
})
