import { AskNode, Flow, Node, ParallelFlow } from '@packflow/core'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { gate, idle } from '../../../core/src/test-support/gate'
import { memoryStore, Runner } from '../index'
import { answerAll, newRunner } from '../test-support/answering'

/** A store whose first call of `method` has its effect, and then waits for `release`. */
function slowAt(store, method) {
  const [reached, release] = [gate(), gate()]
  async function slowed(...args) {
    const result = await store[method](...args)
    reached.open()
    await release.passed
    return result
  }
  return { store: { ...store, [method]: slowed }, reached, release }
}

test('recover does not run a run that is being started, without its secrets', async () => {
  const sent = []
  class Call extends Node {
    prep(memory) {
      sent.push(memory.key)
    }
  }
  const flow = new Flow(new Call())
  const shared = memoryStore()
  const { store, reached, release } = slowAt(shared, 'create')
  const starting = new Runner({ store }).start(flow, {}, { secrets: { key: 'sk-12345' } })
  await reached.passed
  await new Runner({ store: shared }).recover([flow])
  release.open()
  expect([(await starting).status, sent]).toEqual(['completed', ['sk-12345']])
})

test('recover does not retry a run that has failed since it was listed', async () => {
  let calls = 0
  class Charge extends Node {
    exec() {
      calls++
      throw new Error('declined')
    }
  }
  const flows = { charge: new Flow(new Charge()) }
  const shared = memoryStore()
  const other = new Runner({ store: shared })
  await other.create('charge')
  const { store, reached, release } = slowAt(shared, 'listDue')
  const recovering = new Runner({ store }).recover(flows)
  await reached.passed
  await other.recover(flows)
  release.open()
  await recovering
  expect(calls).toBe(1)
})

test('a runner takes no lease after its stop has resolved', async () => {
  const shared = memoryStore()
  let writes = 0
  const update = (...args) => {
    writes++
    return shared.update(...args)
  }
  const { store, reached, release } = slowAt({ ...shared, update }, 'listDue')
  const runner = new Runner({ store })
  await runner.create('work')
  const recovering = runner.recover({ work: new Flow(new Node()) })
  await reached.passed
  const stopping = runner.stop().then(() => writes)
  await idle()
  release.open()
  await recovering
  expect(writes).toBe(await stopping)
})

test('a run that is cancelled and then deleted ends its call as cancelled', async () => {
  const [entered, release] = [gate(), gate()]
  class Slow extends Node {
    async prep() {
      entered.open()
      await release.passed
    }
  }
  const runner = newRunner()
  const running = runner.start(new Flow(new Slow()), {}, { runId: 'run' })
  await entered.passed
  await runner.cancel('run')
  await runner.delete('run')
  release.open()
  expect((await running).status).toBe('cancelled')
})

/** Fails a run that would otherwise write for ever, without letting a timer fire. */
function boundedStore(limit = 200) {
  const store = memoryStore()
  let writes = 0
  const update = (...args) =>
    ++writes > limit
      ? Promise.reject(new Error(`Still writing after ${limit} updates`))
      : store.update(...args)
  return { ...store, update }
}

test('an answer that is taken just as a sibling fails is kept, and the next resume ends', async () => {
  let isDown = true
  class Call extends Node {
    async exec() {
      if (isDown) throw new Error('429')
    }
  }
  const start = new Node()
  start.next(new Call())
  start.next(new AskNode())
  const flow = new ParallelFlow(start)
  const runner = new Runner({ store: boundedStore() })
  const { runId } = await runner.start(flow)
  const asked = (await runner.events(runId)).find(({ type }) => type === 'question_asked')
  const answers = { [asked.payload.id]: 'yes' }
  expect((await runner.resume(flow, runId, { answers })).status).toBe('failed')
  isDown = false
  const outcome = await runner.resume(flow, runId).then(({ status }) => status, String)
  expect(outcome).toBe('completed')
})

test('an answer that is being checked at a stop is kept, and the next resume ends', async () => {
  const store = boundedStore()
  const runner = new Runner({ store })
  const answer = z.string().refine(async () => {
    runner.stop({ now: true })
    return true
  })
  const flow = new Flow(new AskNode({ answer }))
  await runner.answer('run', answerAll(await runner.start(flow, {}, { runId: 'run' })))
  expect((await runner.resume(flow, 'run')).status).toBe('running')
  expect((await new Runner({ store }).resume(flow, 'run')).status).toBe('completed')
})
