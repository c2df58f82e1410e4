import { setTimeout as sleep } from 'node:timers/promises'
import {
  AccessDeniedError,
  AskNode,
  BackpackNode,
  BatchFlow,
  BatchNode,
  Flow,
  Node,
  ParallelFlow,
} from '@packflow/core'
import * as pocket from '@packflow/core/pocketflow'
import { expect, test } from 'vitest'
import { memoryStore, Runner } from '../index'
import { answerToEnd, newRunner } from '../test-support/answering'

/** Crashes just after each store write in turn, resumes, and expects the memory of a plain run. */
async function expectEveryCrashToEndAlike(flow, input) {
  const plain = structuredClone(input)
  await flow.run(plain)
  for (let cut = 2; ; cut++) {
    const store = memoryStore()
    const dying = { ...store }
    let writes = 0
    for (const method of ['create', 'append', 'update']) {
      dying[method] = async (...parameters) => {
        if (++writes < cut) return store[method](...parameters)
        if (writes === cut) await store[method](...parameters)
        throw new Error('crash')
      }
    }
    await new Runner({ store: dying }).start(flow, structuredClone(input), { runId: 'run' }).catch(() => {})
    await store.update('run', (await store.get('run')).revision, { lease: null })
    const { status, memory } = await new Runner({ store }).resume(flow, 'run')
    expect({ status, memory }, `crash after write ${cut}`).toEqual({ status: 'completed', memory: plain })
    if (writes < cut) return
  }
}

test('a change to memory through the params of a batch flow survives a pause', async () => {
  class EachDoc extends BatchFlow {
    prep(memory) {
      return memory.docs.map((doc) => ({ doc }))
    }
  }
  class Review extends AskNode {
    post(_memory, _question, answer) {
      this.params.doc.verdict = answer
    }
  }
  const flow = new Flow(new EachDoc(new Review()))
  const plain = { docs: [{}, {}, {}] }
  await flow.run(plain, { onAsk: () => 'yes' })
  expect((await answerToEnd(flow, { docs: [{}, {}, {}] })).memory).toEqual(plain)
})

test('what a finished item did to its input survives the failure of a later one', async () => {
  let isDown = false
  class Embed extends BatchNode {
    prep() {
      return [{ text: 'a' }, { text: 'b' }]
    }
    exec(chunk) {
      if (isDown && chunk.text === 'b') throw new Error('429')
      chunk.vector = [1]
    }
    post(memory, chunks) {
      memory.chunks = chunks
    }
  }
  const flow = new Flow(new Embed())
  const plain = {}
  await flow.run(plain)
  const runner = newRunner()
  isDown = true
  const { runId } = await runner.start(flow)
  isDown = false
  expect((await runner.resume(flow, runId)).memory).toEqual(plain)
})

test('params that prep has set survive a pause', async () => {
  class Ask extends AskNode {
    prep() {
      this.params.tone = 'formal'
    }
    post(memory) {
      memory.tone = this.params.tone
    }
  }
  const flow = new Flow(new Ask({ params: { tone: 'casual' } }))
  const plain = {}
  await flow.run(plain, { onAsk: () => 'yes' })
  expect((await answerToEnd(flow)).memory).toEqual(plain)
})

test('a field that exec has set back to its first value stays so', async () => {
  class Fetch extends Node {
    isStale = false
    prep() {
      this.isStale = true
    }
    exec() {
      this.isStale = false
    }
    post(memory) {
      memory.isStale = this.isStale
    }
  }
  await expectEveryCrashToEndAlike(new Flow(new Fetch()), {})
})

test('a prep result that is memory itself is still memory after a resume', async () => {
  class Pass extends pocket.Node {
    async prep(shared) {
      return shared
    }
    async post(_shared, state) {
      state.count++
    }
  }
  await expectEveryCrashToEndAlike(new pocket.Flow(new Pass()), { count: 0 })
})

test("a result that is stored while another branch's post is open still points into memory", async () => {
  class Log extends Node {
    exec() {
      return sleep(5)
    }
    async post(memory) {
      memory.isLogged = true
      await sleep(120)
    }
  }
  class Pick extends Node {
    prep(memory) {
      return memory.tasks
    }
    async exec(tasks) {
      await sleep(40)
      return tasks[0]
    }
    post(_memory, _tasks, task) {
      task.isDone = true
    }
  }
  const start = new Node()
  start.next(new Pick())
  start.next(new Log())
  await expectEveryCrashToEndAlike(new ParallelFlow(start), { tasks: [{}] })
})

test('an object under two local keys is still one object after a pause', async () => {
  class Start extends Node {
    post() {
      const tasks = [{ isDone: false }]
      this.trigger('default', { tasks, current: tasks[0] })
    }
  }
  class Finish extends AskNode {
    prep(memory) {
      return memory.current
    }
    post(memory, task) {
      task.isDone = true
      memory.result = memory.tasks
    }
  }
  const flow = new Flow(new Start().on('default', new Finish()))
  const plain = {}
  await flow.run(plain, { onAsk: () => 'yes' })
  expect((await answerToEnd(flow)).memory).toEqual(plain)
})

test('permissions that a node has registered still hold after a pause', async () => {
  class Guard extends BackpackNode {
    post() {
      this.backpack.registerPermissions('reader', { deny: ['salary'] })
    }
  }
  class Reader extends Node {
    prep(memory) {
      return memory.salary
    }
  }
  const guard = new Guard()
  guard.next(new AskNode()).next(new Reader({ id: 'reader' }))
  const flow = new Flow(guard)
  await expect(flow.run({ salary: 1 }, { onAsk: () => 'yes' })).rejects.toThrow(AccessDeniedError)
  expect((await answerToEnd(flow, { salary: 1 })).status).toBe('failed')
})
