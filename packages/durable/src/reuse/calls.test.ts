import { BatchNode, Flow, makeCall, Node, ParallelFlow } from '@packflow/core'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { forkTo, step, withPhases } from '../../../core/src/test-support/step'
import { memoryStore, Runner } from '../index'

let runner
let made
let warnings
beforeEach(() => {
  runner = new Runner({ store: memoryStore(), storeEvents: false })
  made = []
  warnings = []
  vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text))
})

const ask = (node, prompt) =>
  makeCall(node, {
    kind: 'model',
    name: 'model',
    request: { prompt },
    perform: async () => made.push(prompt) && `re ${prompt}`,
  })

describe.each(['prep', 'post'])('a call that the budget refuses in %s', (phase) => {
  async function pauseAndFinish(flow, calls) {
    const paused = await runner.start(flow, { log: [] }, { budget: { calls } })
    expect(paused).toMatchObject({
      status: 'paused',
      pending: [{ nodeId: 'asker', question: { kind: 'budget' } }],
    })
    expect([made.length, paused.memory.log.includes('began')]).toEqual([calls, false])
    const done = await runner.resume(flow, paused.runId, { budget: { calls: Infinity } })
    expect(done.status).toBe('completed')
    return done.memory.log
  }

  test('pauses the run, whatever the phase catches, and no call is repeated', async () => {
    const asker = step('asker', {
      async [phase](memory) {
        const replies = await Promise.all(
          ['a', 'b', 'c'].map((prompt) => ask(this, prompt).catch(() => 'caught')),
        )
        memory.log.push(...replies)
      },
    })
    const flow = new Flow(asker.onError(step('handle')))
    expect([await pauseAndFinish(flow, 1), made]).toEqual([
      ['re a', 're b', 're c'],
      ['a', 'b', 'c'],
    ])
  })

  test.each([
    ['in place', (memory) => memory.log.push('began')],
    ['by assignment', (memory) => Object.assign(memory, { log: [...memory.log, 'began'] })],
  ])('does not apply twice what the phase had changed %s, and lets other branches end', async (_, change) => {
    const asker = step('asker', {
      async [phase](memory) {
        change(memory)
        memory.log.push(await ask(this, 'a'))
      },
    })
    const exec = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 20)))
    const slow = step('slow', { exec })
    const first = step('first', { exec: () => new Promise((resolve) => setTimeout(resolve, 5)) })
    first.next(asker)
    expect(await pauseAndFinish(new ParallelFlow(forkTo(slow, first)), 0)).toEqual(['began', 're a'])
    expect(exec).toHaveBeenCalledOnce()
  })
})

test("a call that the budget refuses in a batch's generator fails the run, past its error edge", async () => {
  const phases = {
    async *prep() {
      yield await ask(this, 'list')
    },
  }
  const flow = new Flow(new (withPhases(BatchNode, phases))().onError(step('handle')))
  const { runId, error } = await runner.start(flow, {}, { budget: { calls: 0 } })
  expect(error.code).toBe('BUDGET_EXCEEDED')
  expect((await runner.resume(flow, runId, { budget: { calls: 1 } })).status).toBe('completed')
})

describe('an exec with a version', () => {
  class Score extends Node {
    exec() {
      made.push('exec')
      return Object.freeze({ score: this.params.score?.(2) })
    }
    post(memory, _, result) {
      memory.result = result
    }
  }
  async function again(...eachParams) {
    let run
    for (const params of eachParams)
      run = await runner.start(
        new Flow(new Score({ id: 'score', params, reuse: { version: 1 } })),
        {},
        { reuse: run?.runId },
      )
    return run.memory.result
  }

  test('is reused only while the functions in its params have the same code, and its result stays frozen', async () => {
    const result = await again({ score: (n) => n + 1 }, { score: (n) => n * 5 }, { score: (n) => n * 5 })
    expect([result, Object.isFrozen(result), made.length, warnings]).toEqual([{ score: 10 }, true, 2, []])
  })

  test.each([
    ['a client', { client: new (class Client {})() }],
    ['a bound function', { client: Math.max.bind(null, 1) }],
  ])('warns when it is reused with %s, which cannot be compared', async (_, params) => {
    await again(params)
    expect(warnings).toEqual([])
    await again(params, params)
    expect([made.length, warnings]).toEqual([2, [expect.stringContaining('its "client" cannot be compared')]])
  })
})
