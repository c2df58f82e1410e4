import { makeCall, ParallelBatchNode } from '@packflow/core'
import { expect, test, vi } from 'vitest'
import { chain, step, testCluster } from '../test-support/test-cluster'

const items = Array.from({ length: 20 }, (_, index) => index)
const prices = { model: { input: 1e6, output: 2e6 } }

/** Two workers, on which a remote node calls a model once for each item. `made` lists those calls. */
function startCluster() {
  const made = []
  class Ask extends ParallelBatchNode {
    prep(memory) {
      return memory.items
    }
    exec(item) {
      const perform = async (spend) => {
        made.push(item)
        spend({ inputTokens: 3, outputTokens: 1 })
        return item * 2
      }
      return makeCall(this, { kind: 'model', name: 'model', request: { item }, perform })
    }
    post(memory, _items, results) {
      memory.results = results
    }
  }
  const cluster = testCluster()
  const flows = { flow: chain(new Ask({ id: 'ask', concurrency: 8 })) }
  for (const _ of [1, 2]) cluster.startWorker({ flows, remote: ['ask'] })
  return { ...cluster, made }
}

test("a remote node's model calls count in its run's usage, and a later run reuses them", async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { client, queue, made, errors } = startCluster()
  const { runId, usage } = await client.wait(await client.submit('flow', { items }, { prices }))
  expect(await queue('execs').getCompletedCount()).toBeGreaterThan(0)
  expect(usage).toEqual({ calls: 20, reusedCalls: 0, inputTokens: 60, outputTokens: 20, cost: 100 })

  const next = await client.wait(await client.submit('flow', { items: [20, ...items] }, { reuse: runId }))
  expect(next.usage).toMatchObject({ calls: 1, reusedCalls: 20 })
  expect([made.length, errors]).toEqual([21, []])
})

test('a run with a budget makes exactly that many calls, and repeats none after a larger one', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { client, made, errors } = startCluster()
  const runId = await client.submit('flow', { items }, { budget: { calls: 11 } })
  const { status, usage, pending } = await client.wait(runId)
  expect([status, usage.calls, made.length]).toEqual(['paused', 11, 11])
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('runs on the worker that holds its run'))

  await client.answer(runId, { [pending[0].id]: { calls: 20 } })
  const done = await client.wait(runId)
  expect(done.memory.results).toEqual(items.map((item) => item * 2))
  expect([done.usage.calls, made.toSorted((a, b) => a - b), errors]).toEqual([20, items, []])
})

test('a remote tool that calls a model follows a change of that model', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  let name = 'old'
  const node = step('far', function () {
    const perform = () => makeCall(this, { kind: 'model', name, request: {}, perform: async () => name })
    return makeCall(this, { kind: 'tool', name: 'tool', request: {}, perform })
  })
  const { client, startWorker, finish } = testCluster()
  startWorker({ flows: { flow: chain(node) }, remote: ['far'] })
  const { runId } = await finish('flow')
  name = 'new'
  expect((await client.wait(await client.submit('flow', {}, { reuse: runId }))).memory.trail).toEqual(['new'])
})
