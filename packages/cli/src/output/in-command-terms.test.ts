import { AskNode, defineNode, Flow, makeCall, Node } from '@packflow/core'
import { encryptedStore, memoryStore, Runner } from '@packflow/durable'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { inCommandTerms } from './in-command-terms'

const failureOf = (promise) => promise.then(() => expect.unreachable(), inCommandTerms)
const keyOf = (letter) => btoa(letter.repeat(32))

test('the errors of an encrypted store name the variables of the command', async () => {
  const store = memoryStore()
  const runnerWith = (key) => new Runner({ store: key ? encryptedStore(store, { keys: [key] }) : store })
  await runnerWith(keyOf('a')).create('flow', {}, { runId: 'secret' })
  await runnerWith().create('flow', {}, { runId: 'plain' })
  expect(await failureOf(runnerWith().get('secret'))).toBe(
    'Run "secret" is encrypted. Set PACKFLOW_STORE_KEY to its key.',
  )
  expect(await failureOf(runnerWith(keyOf('b')).get('secret'))).toMatch(
    /Keep an old key there until [^.]*\.$/,
  )
  expect(await failureOf(runnerWith(keyOf('a')).get('plain'))).toMatch(/set PACKFLOW_STORE_ALLOW_PLAIN=1\.$/)
})

test.each([
  [{ calls: 0 }, 'cannot call a model. Raise --budget, or add --db so that the run pauses instead.'],
  [{ cost: 1 }, 'cannot be counted. Give it in --prices FILE.'],
])('a call that the budget %o refuses names a flag', async (budget, ending) => {
  class Call extends Node {
    exec() {
      return makeCall(this, { kind: 'model', name: 'model', request: {}, perform: async () => 'reply' })
    }
  }
  expect(await failureOf(new Flow(new Call()).run({}, { budget }))).toContain(ending)
})

test('a run that is left for another process keeps the advice of its cause, with each missing key', async () => {
  const flowWith = (inputs) => {
    const ask = new AskNode({ id: 'ask' })
    ask.next(defineNode({ id: 'pay', inputs, outputs: {}, exec: () => ({}) }))
    return new Flow(ask, { id: 'order' })
  }
  const runner = new Runner({ store: memoryStore() })
  const { runId, pending } = await runner.start(flowWith({}))
  await runner.answer(runId, { [pending[0].id]: 'yes' })
  const firstTrouble = (flows) =>
    new Promise((resolve) => {
      const stopping = new AbortController()
      const onError = (error) => {
        stopping.abort()
        resolve(inCommandTerms(error))
      }
      runner.work(flows, { signal: stopping.signal, onError })
    })
  expect(await firstTrouble([flowWith({ iban: z.string(), bic: z.string() })])).toMatch(
    /is left as it is.*Resume it with --set iban=VALUE --set bic=VALUE\b/s,
  )
  expect(await firstTrouble({ unrelated: new Flow(new Node(), { id: 'unrelated' }) })).toMatch(
    /is left as it is.*Add its file, or cancel the run\.$/,
  )
})
