import { afterEach, expect, test, vi } from 'vitest'
import { createLimiter, Flow, ParallelBatchNode, ParallelFlow } from '../index'
import { forever, gate, idle, overlapMeter } from '../test-support/gate'
import { failureOf, track } from '../test-support/outcome'
import { chain, raise, range, splitter, step, withPhases } from '../test-support/step'

afterEach(() => void vi.useRealTimers())

test.each([{}, { concurrency: 0 }, { perSecond: -1 }, { perMinute: 5 }])('%o is refused', (options) => {
  expect(() => createLimiter(options as never)).toThrow(expect.objectContaining({ code: 'INVALID_OPTION' }))
})

test('one limit holds across nodes, items, branches and runs', async () => {
  const limiter = createLimiter({ concurrency: 3 })
  const meter = overlapMeter()
  const batch = new (withPhases(ParallelBatchNode, { prep: () => range(4), exec: meter.during }))({ limiter })
  const flow = new ParallelFlow(
    chain(splitter('split', range(4)), step('one', { limiter, exec: meter.during }), batch),
  )
  await Promise.all([flow.run({}), flow.run({})])
  expect(meter.peak).toBe(3)
})

test('perSecond spaces the attempts, and saves none up while idle', async () => {
  vi.useFakeTimers({ now: 0 })
  const times: number[] = []
  const node = step('call', { limiter: createLimiter({ perSecond: 4 }), exec: () => times.push(Date.now()) })
  await node.run({})
  await vi.advanceTimersByTimeAsync(5000)
  for (const _ of range(3)) node.run({})
  await vi.runAllTimersAsync()
  expect(times).toEqual([0, 5000, 5250, 5500])
})

test('a node gives up its turn while it waits to retry', async () => {
  vi.useFakeTimers()
  const limiter = createLimiter({ concurrency: 1 })
  const retrying = track(step('a', { limiter, maxRetries: 2, wait: 60, exec: () => raise('down') }).run({}))
  expect(await step('b', { limiter, exec: () => 'ran' }).run({})).toBe('ran')
  expect(retrying.status).toBe('pending')
})

test('waiting for a turn does not count towards the timeout', async () => {
  vi.useFakeTimers()
  const limiter = createLimiter({ concurrency: 1 })
  const first = gate()
  step('a', { limiter, exec: () => first.passed }).run({})
  const second = step('b', { limiter, timeoutMs: 10, exec: () => 'ran' }).run({})
  await vi.advanceTimersByTimeAsync(1000)
  first.open()
  expect(await second).toBe('ran')
})

test('cancelled runs give up their turns, whether they hold one or wait for one', async () => {
  const limiter = createLimiter({ concurrency: 1 })
  const exec = vi.fn(forever)
  const flow = new Flow(step('stuck', { limiter, exec }))
  const controller = new AbortController()
  const runs = range(3).map(() => failureOf(flow.run({}, { signal: controller.signal })))
  await idle()
  controller.abort()
  await Promise.all(runs)
  expect(await step('next', { limiter, exec: () => 'ran' }).run({})).toBe('ran')
  expect(exec).toHaveBeenCalledOnce()
})
