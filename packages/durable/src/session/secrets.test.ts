import { AskNode, Flow, Node } from '@packflow/core'
import { expect, test } from 'vitest'
import { memoryStore, Runner } from '../index'
import { answerAll, answerToEnd, newRunner } from '../test-support/answering'

class Use extends Node {
  prep(memory) {
    this.params.sent.push(memory.auth)
  }
}
const askThenUse = (sent) => {
  const ask = new AskNode()
  ask.next(new Use({ params: { sent } }))
  return ask
}

test('a mapped secret keeps its transform after a resume', async () => {
  const sent = []
  const mappings = { key: { to: 'auth', transform: (key) => `Bearer ${key}` } }
  const flow = new Flow(new Node().on('default', askThenUse(sent), { mappings }))
  const secrets = { key: 'sk-12345' }
  await flow.run({}, { secrets, onAsk: () => 'yes' })
  await answerToEnd(flow, {}, { secrets })
  expect(sent).toEqual(['Bearer sk-12345', 'Bearer sk-12345'])
})

test('a resume restores the secret of the edge that was taken', async () => {
  class Choose extends Node {
    post() {
      return 'staging'
    }
  }
  const sent = []
  const ask = askThenUse(sent)
  const flow = new Flow(
    new Choose()
      .on('staging', ask, { mappings: { stagingKey: 'auth' }, allowConflicts: true })
      .on('production', ask, { mappings: { productionKey: 'auth' }, allowConflicts: true }),
  )
  const secrets = { stagingKey: 'sk-staging', productionKey: 'sk-production' }
  await flow.run({}, { secrets, onAsk: () => 'yes' })
  await answerToEnd(flow, {}, { secrets })
  expect(sent).toEqual(['sk-staging', 'sk-staging'])
})

test('a mapped secret that a resume was not given fails the run', async () => {
  const sent = []
  const flow = new Flow(new Node().on('default', askThenUse(sent), { mappings: { key: 'auth' } }))
  const runner = newRunner()
  const run = await runner.start(flow, {}, { secrets: { key: 'sk-12345' } })
  const end = await runner.resume(flow, run.runId, { answers: answerAll(run) })
  expect([end.error?.code, sent]).toEqual(['MISSING_SECRET', []])
})

test('a transformed secret is not stored', async () => {
  const mappings = { key: { to: 'auth', transform: (key) => btoa(key) } }
  const flow = new Flow(new Node().on('default', new Node(), { mappings }))
  const store = memoryStore()
  const { runId } = await new Runner({ store }).start(flow, {}, { secrets: { key: 'user:hunter2' } })
  const entries = await store.read(runId, { from: 0, events: true })
  expect(JSON.stringify(entries).includes(btoa('user:hunter2'))).toBe(false)
})

test('a secret with a quote in it is not stored in an error', async () => {
  class Connect extends Node {
    prep(memory) {
      throw new Error(`Cannot log in with ${memory.dbPass}`)
    }
  }
  const store = memoryStore()
  const { runId } = await new Runner({ store }).start(
    new Flow(new Connect()),
    {},
    { secrets: { dbPass: 'hunter"2' } },
  )
  expect((await store.get(runId)).detail).not.toContain('hunter')
})

test('a node with a secret param can be renamed', async () => {
  let isDown = true
  class Call extends Node {
    prep() {
      return { key: this.params.apiKey }
    }
    exec() {
      if (isDown) throw new Error('429')
    }
  }
  const flowWith = (id) => new Flow(new Call({ id, params: { apiKey: 'sk-12345' } }))
  const runner = newRunner()
  const { runId } = await runner.start(flowWith('old'))
  isDown = false
  expect((await runner.resume(flowWith('new'), runId, { renames: { old: 'new' } })).status).toBe('completed')
})
