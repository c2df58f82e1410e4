import { EventStreamer } from '@packflow/telemetry'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { AskNode, defineNode, Flow, Node, ParallelFlow, SleepNode } from '../index'
import { forever } from '../test-support/gate'

const DAY = 86_400_000

beforeEach(() => void vi.useFakeTimers({ now: 0 }))
afterEach(() => void vi.useRealTimers())

class Stamp extends Node {
  post(memory) {
    memory[this.id] = Date.now()
  }
}

/** Gives the run's memory, or its error, after any amount of time. */
async function run(flow, options) {
  const memory = {}
  const ending = flow.run(memory, options).then(
    () => memory,
    (error) => error,
  )
  await vi.advanceTimersByTimeAsync(100 * DAY)
  return ending
}

function sleepThenStamp(prepResult, options) {
  class Until extends SleepNode {
    prep() {
      return prepResult
    }
  }
  const sleep = new Until(options)
  sleep.next(new Stamp({ id: 'woke' }))
  return new Flow(sleep)
}

describe('a SleepNode', () => {
  test.each([
    ['its durationMs, longer than a timer can hold', undefined, 40 * DAY],
    ['a number from prep', 500, 500],
    ['a Date from prep', new Date(DAY), DAY],
    ['no time if that has passed', new Date(-5), 0],
    ['no time if the number is negative', -5, 0],
  ])('sleeps for %s', async (_, prepResult, woke) => {
    expect(await run(sleepThenStamp(prepResult, { durationMs: 40 * DAY }))).toEqual({ woke })
  })

  test.each([[undefined], ['2030-01-01'], [new Date('soon')], [Number.NaN], [Infinity]])(
    'refuses %s as its time',
    async (prepResult) => {
      expect(await run(sleepThenStamp(prepResult))).toMatchObject({ code: 'INVALID_SLEEP' })
    },
  )

  test('frees its slot, and ends with the run', async () => {
    const start = new Node()
    start.next(new SleepNode({ durationMs: 200 * DAY }))
    start.next(defineNode({ exec: () => Promise.reject(new Error('Ran beside it')) }))
    expect((await run(new ParallelFlow(start, { concurrency: 1 }))).message).toBe('Ran beside it')
    expect(vi.getTimerCount()).toBe(0)
  })
})

describe("an AskNode's deadline", () => {
  class Sign extends AskNode {
    static outputs = { signature: z.string() }
    post(memory, _question, answer) {
      memory.signature = answer
    }
  }
  const signing = (Ask = Sign) =>
    new Ask({ topic: 'signed', deadlineMs: 3 * DAY }).on('timeout', new Stamp({ id: 'reminded' }))

  test('takes the timeout edge with no post and no error, and aborts the question', async () => {
    const onAsk = vi.fn(forever)
    const eventStreamer = new EventStreamer()
    expect(await run(new Flow(signing()), { onAsk, eventStreamer })).toEqual({ reminded: 3 * DAY })
    expect(onAsk.mock.calls[0][0]).toMatchObject({
      topic: 'signed',
      deadlineAt: 3 * DAY,
      signal: { aborted: true },
    })
    expect(eventStreamer.getEvents({ type: 'error' })).toEqual([])
    expect(eventStreamer.getEvents({ type: 'node_end' })[0].payload.action).toBe('timeout')
  })

  test('does not apply to an answer in time, even the answer "timeout"', async () => {
    const warn = vi.spyOn(console, 'warn')
    expect(await run(new Flow(signing()), { onAsk: () => 'Ann' })).toEqual({ signature: 'Ann' })
    expect(await run(new Flow(signing(AskNode)), { onAsk: () => 'timeout' })).toEqual({})
    expect(warn).not.toHaveBeenCalled()
  })

  test('fails a node that has no timeout edge, across all its attempts', async () => {
    const flow = new Flow(new AskNode({ deadlineMs: DAY, timeoutMs: DAY / 3, maxRetries: 9 }))
    expect(await run(flow, { onAsk: forever })).toMatchObject({ code: 'DEADLINE_PASSED', nodeId: 'AskNode' })
  })

  test('gives the timeout edge none of the outputs, in the data-flow analysis', () => {
    const reader = defineNode({ id: 'reader', inputs: { signature: z.string() }, exec: () => {} })
    const findingsOf = (ask) => new Flow(ask, { inputs: {} }).validateDataFlow().map(({ kind }) => kind)
    expect(findingsOf(signing().on('timeout', reader))).toEqual(['missing-input'])
    expect(
      findingsOf(new AskNode({ answer: z.enum(['yes']), deadlineMs: 1 }).on('timeout', new Node())),
    ).toEqual([])
  })

  test('must be a number, but a subclass with options of its own only gets a warning', async () => {
    expect(() => new AskNode({ deadlineMs: '3d' })).toThrow('"deadlineMs" must be a finite number')
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    class Review extends AskNode {
      constructor(options) {
        super(options)
        this.deadlineMs = options.deadlineMs
      }
    }
    const onAsk = () => new Promise((resolve) => setTimeout(resolve, DAY))
    expect(
      await run(new Flow(new Review({ topic: { name: 'tides' }, topics: [], deadlineMs: 5 })), { onAsk }),
    ).toEqual({})
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining('has no topic')],
      [expect.stringContaining('sets no deadline')],
    ])
  })
})
