import { AskNode, defineNode, EventStreamer, Flow, Node, ParallelFlow, SleepNode } from '@packflow/core'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { forever, gate } from '../../../core/src/test-support/gate'
import { encryptedStore, memoryStore, Runner, recordRun, replayRun } from '../index'
import { sqliteStore } from '../sqlite'
import { newRunner } from '../test-support/answering'
import { releasedStore } from '../test-support/released-store'
import { chain, contractFlow, DAY, HOUR, Note, napFlow, signing } from '../test-support/waiting-flows'

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: 0 }))
afterEach(() => void vi.useRealTimers())

const RUN = { runId: 'run' }

describe.each([
  ['memoryStore', memoryStore],
  ['sqliteStore', () => sqliteStore(':memory:')],
  ['encryptedStore', () => encryptedStore(memoryStore(), { keys: [new Uint8Array(32)] })],
  ['a store of the first interface', releasedStore],
])('on %s', (_, createStore) => {
  test('a sleeping run is paused with its time, which a resume does not move, and recover wakes it once', async () => {
    const runner = new Runner({ store: createStore() })
    const paused = { status: 'paused', isActive: false, pending: [], wakeAt: HOUR }
    expect(await runner.start(napFlow(), {}, RUN)).toMatchObject(paused)
    vi.setSystemTime(HOUR - 1)
    expect(await runner.recover([napFlow()])).toEqual([])
    expect(await runner.resume(napFlow(DAY), 'run')).toMatchObject(paused)
    vi.setSystemTime(HOUR)
    const recoveries = await Promise.all([1, 2].map(() => runner.recover([napFlow()])))
    expect(recoveries.flat()).toMatchObject([{ status: 'completed', memory: { log: ['woke'] } }])
  })

  test('a deadline takes the timeout edge, and a message in time wins although the run is woken late', async () => {
    const runner = new Runner({ store: createStore() })
    for (const runId of ['late', 'in time']) await runner.start(contractFlow(), {}, { runId })
    expect((await runner.get('late')).pending).toMatchObject([{ topic: 'signed', deadlineAt: 3 * DAY }])
    await runner.send('in time', 'signed', 'Ann')
    vi.setSystemTime(4 * DAY)
    expect(await runner.send('late', 'signed', 'Bo')).toMatchObject({ status: 'paused', unread: ['signed'] })
    const runs = await runner.recover([contractFlow()])
    expect(runs.map(({ runId, memory }) => [runId, memory.log])).toEqual([
      ['in time', ['signed by Ann']],
      ['late', ['remind']],
    ])
  })
})

describe('a message', () => {
  const twice = () => {
    const second = signing()
    second.id = 'again'
    second.next(new Note({ id: 'done' }))
    return new Flow(new Flow(signing(), { id: 'first' }).on('default', second), { id: 'twice' })
  }

  test('that comes before its question is kept, in order, and the same id counts once', async () => {
    const runner = newRunner()
    await runner.create('twice', {}, RUN)
    for (const name of ['Ann', 'Ann', 'Bo']) await runner.send('run', 'signed', name, { id: name })
    await runner.send('run', 'singed', 'Cy', { id: 'Ann' })
    expect(await runner.recover([twice()])).toMatchObject([
      { status: 'completed', memory: { log: ['signed by Ann', 'signed by Bo', 'done'] }, unread: ['singed'] },
    ])
    expect((await runner.send('run', 'signed', 'Bo', { id: 'Bo' })).status).toBe('completed')
    await expect(runner.send('run', 'signed', 'Di')).rejects.toMatchObject({ code: 'RUN_ENDED' })
  })

  test('that does not fit gives way to the next, or leaves the question open with its deadline', async () => {
    const runner = newRunner()
    await runner.start(twice(), {}, RUN)
    for (const body of [1, 2, 'Ann', 3]) await runner.send('run', 'signed', body)
    vi.setSystemTime(DAY)
    const open = { nodeId: 'again', problem: expect.stringContaining('string'), deadlineAt: 4 * DAY }
    expect(await runner.recover([twice()])).toMatchObject([
      { memory: { log: ['signed by Ann'] }, pending: [open] },
    ])
    vi.setSystemTime(2 * DAY)
    await runner.send('run', 'signed', 4)
    expect(await runner.recover([twice()])).toMatchObject([{ pending: [open] }])
  })

  test('that came too late for one question answers the next on its topic', async () => {
    const ask = new AskNode({ topic: 'signed', deadlineMs: DAY })
    ask.next(new Note({ id: 'remind' }), 'timeout').next(ask)
    const [runner, flow] = [newRunner(), new Flow(ask)]
    await runner.start(flow, {}, RUN)
    vi.setSystemTime(2 * DAY)
    await runner.send('run', 'signed')
    expect(await runner.recover([flow])).toMatchObject([{ status: 'completed', memory: { log: ['remind'] } }])
  })

  test('is refused, and not dropped, once a thousand are unread', async () => {
    const runner = newRunner()
    await runner.start(contractFlow(), {}, RUN)
    for (let count = 0; count < 1000; count++) await runner.send('run', 'other')
    await expect(runner.send('run', 'other')).rejects.toMatchObject({ code: 'INBOX_FULL' })
    expect((await runner.send('run', 'signed', 'Ann')).status).toBe('running')
  })
})

describe('a deadline', () => {
  test('refuses a late answer, before the run is woken and after', async () => {
    const runner = newRunner()
    const { pending } = await runner.start(contractFlow(), {}, RUN)
    const answer = () => runner.answer('run', { [pending[0].id]: 'Ann' }).catch(({ code }) => code)
    vi.setSystemTime(4 * DAY)
    expect([await answer(), (await runner.recover([contractFlow()]))[0].status, await answer()]).toEqual([
      'DEADLINE_PASSED',
      'completed',
      'DEADLINE_PASSED',
    ])
  })

  test('fails a node that has no timeout edge, until it is given one', async () => {
    const [runner, bare] = [newRunner(), chain('contract', new AskNode({ id: 'signed', deadlineMs: DAY }))]
    await runner.start(bare, {}, RUN)
    vi.setSystemTime(DAY)
    expect(await runner.recover([bare])).toMatchObject([
      { status: 'failed', error: { code: 'DEADLINE_PASSED' } },
    ])
    expect((await runner.resume(contractFlow(), 'run', { allowChanges: true })).memory.log).toEqual([
      'remind',
    ])
  })

  test('stands through a turn that is interrupted before it has come to the question', async () => {
    const runner = newRunner()
    await runner.start(contractFlow(), {}, RUN)
    vi.setSystemTime(DAY)
    expect((await runner.resume(contractFlow(), 'run', { interrupt: AbortSignal.abort() })).status).toBe(
      'running',
    )
    expect(await runner.recover([contractFlow()])).toMatchObject([{ status: 'paused', wakeAt: 3 * DAY }])
  })

  test('is kept by a fork from where the run is, and begins again in one from before it', async () => {
    const runner = newRunner()
    await runner.start(contractFlow(), {}, RUN)
    vi.setSystemTime(DAY)
    const wakeAt = async (options) => (await runner.fork(contractFlow(), 'run', options)).wakeAt
    expect([await wakeAt(), await wakeAt({ before: 'signed' })]).toEqual([3 * DAY, 4 * DAY])
  })

  test('is replayed as it passed, and a sleep takes no time in a replay', async () => {
    vi.useRealTimers()
    const flow = (ms) => chain('flow', new SleepNode({ durationMs: ms }), signing(ms))
    const fixture = await recordRun(flow(1), {}, { onAsk: forever })
    expect((await replayRun(flow(DAY), fixture)).memory).toEqual({ log: ['remind'] })
  })
})

test('timers fire while another branch is working, and the run then wakes for the earliest that is left', async () => {
  vi.useRealTimers()
  const woke = gate()
  const start = new Node()
  start.next(defineNode({ exec: () => woke.passed }))
  start.next(new SleepNode({ durationMs: 20 })).next(defineNode({ exec: () => void woke.open() }))
  for (const days of [2, 1]) start.next(new SleepNode({ durationMs: days * DAY }))
  const { status, wakeAt } = await newRunner().start(new ParallelFlow(start))
  expect([status, Math.round((wakeAt - Date.now()) / DAY)]).toEqual(['paused', 1])
})

test('a sleep takes no answer, is no question in the events, and a loop of them leaves nothing behind', async () => {
  const sleep = new SleepNode({ durationMs: HOUR })
  const [store, flow] = [memoryStore(), new Flow(sleep.next(sleep), { maxVisits: 50 })]
  const runner = new Runner({ store })
  await runner.start(flow, {}, RUN)
  await expect(runner.answer('run', { 1: 'now' })).rejects.toMatchObject({ code: 'UNKNOWN_QUESTION' })
  for (let hour = 1; hour <= 20; hour++) {
    vi.setSystemTime(hour * HOUR)
    expect(await runner.recover([flow])).toMatchObject([{ wakeAt: (hour + 1) * HOUR }])
  }
  expect(JSON.parse((await store.get('run')).detail)).toMatchObject({ format: 2, pending: [{}] })
  expect(JSON.parse((await store.get('run')).detail).answers).toEqual({})
  expect((await runner.events('run')).map(({ type }) => type)).not.toContain('question_asked')
})

test('interrupt frees a run to be resumed, whereas signal cancels it, and a resume then says so', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const runner = newRunner()
  async function statusesAfter(option) {
    const controller = new AbortController()
    const flow = new Flow(
      defineNode({ exec: () => (controller.signal.aborted ? undefined : (controller.abort() ?? forever())) }),
    )
    const { runId, status } = await runner.start(flow, {}, { [option]: controller.signal })
    return [status, (await runner.resume(flow, runId)).status]
  }
  expect([await statusesAfter('interrupt'), warn.mock.calls]).toEqual([['running', 'completed'], []])
  expect(await statusesAfter('signal')).toEqual(['cancelled', 'cancelled'])
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('"interrupt"'))
})

test('an exec that never settles gets one warning that names its step, and a question gets none', async () => {
  vi.useRealTimers()
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const eventStreamer = new EventStreamer()
  const runner = new Runner({ store: memoryStore(), leaseMs: 200, slowStepMs: 100, eventStreamer })
  const start = new Node()
  start.next(new AskNode())
  start.next(defineNode({ id: 'hang', exec: () => forever() }))
  runner.start(new ParallelFlow(start), {}, RUN)
  const warnings = () => eventStreamer.getEvents({ type: 'warning' }).map(({ payload }) => payload)
  await expect
    .poll(warnings, { timeout: 10_000 })
    .toEqual([{ code: 'SLOW_STEP', message: expect.stringMatching(/"hang".*step \S+ of run "run"/) }])
  await runner.stop({ now: true })
})
