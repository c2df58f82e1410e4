import { AskNode } from '@packflow/core'
import { expect, test } from 'vitest'
import { chain, step, testCluster } from '../test-support/test-cluster'

const before = () => chain(new AskNode({ id: 'ask' }), step('pay'))
const after = () => chain(new AskNode({ id: 'ask' }), step('pay'), step('thank'))

test('beside each other, an old and a new worker each finish the runs that they can, and none fails', async () => {
  const { client, runner, startWorker } = testCluster()
  const runIds = []
  for (let index = 0; index < 20; index++) {
    const { runId, pending } = await runner.start(index % 2 ? after() : before(), {}, { flowName: 'order' })
    await runner.answer(runId, { [pending[0].id]: 'yes' })
    runIds.push(runId)
  }
  startWorker({ flows: { order: before() } })
  await startWorker({ flows: { order: after(), added: chain(step('new')) } }).ready()
  for (let index = 0; index < 10; index++) runIds.push(await client.submit('added'))
  const runs = await Promise.all(runIds.map((runId) => client.wait(runId)))
  expect(runs.map(({ memory }) => memory.trail?.at(-1))).toEqual(
    runIds.map((_, index) => (index >= 20 ? 'new' : index % 2 ? 'thank' : 'pay')),
  )
})

test('a run waits for the first worker that has its flow, and onError is told once', async () => {
  const { client, runner, startWorker, errors } = testCluster()
  startWorker({ flows: { order: before() } })
  const runId = await client.submit('added')
  await expect.poll(() => errors).toHaveLength(1)
  expect((await runner.get(runId)).status).toBe('running')
  startWorker({ flows: { added: chain(step('new')) } })
  expect((await client.wait(runId)).status).toBe('completed')
  expect(errors).toMatchObject([{ code: 'RUN_LEFT', cause: { code: 'UNKNOWN_FLOW' } }])
})

test("a worker's renames apply to the runs that have that node", async () => {
  const { client, runner, startWorker } = testCluster()
  const { runId, pending } = await runner.start(before(), {}, { flowName: 'order' })
  const other = await runner.start(chain(new AskNode({ id: 'other' })), {}, { flowName: 'other' })
  const flows = {
    order: chain(new AskNode({ id: 'ask' }), step('charge')),
    other: chain(new AskNode({ id: 'other' }), step('a')),
  }
  startWorker({ flows, renames: { pay: 'charge' }, allowChanges: true, maxUnservedMs: 0 })
  for (const id of [runId, other.runId]) await client.answer(id, { [pending[0].id]: 'yes' })
  const runs = await Promise.all([runId, other.runId].map((id) => client.wait(id)))
  expect(runs.map(({ memory }) => memory.trail)).toEqual([['charge'], ['a']])
})

test('a remote exec is left for a worker that has its node', async () => {
  const { startWorker, finish } = testCluster()
  await startWorker({ flows: { order: before() } }).ready()
  startWorker({ flows: { added: chain(...[...'abcdef'].map((id) => step(id))) }, remote: [...'abcdef'] })
  expect((await finish('added')).memory.trail).toEqual([...'abcdef'])
})
