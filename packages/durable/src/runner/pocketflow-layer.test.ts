import { BatchFlow, Flow, Node } from '@packflow/core/pocketflow'
import { expect, test } from 'vitest'
import { memoryStore, Runner } from '../index'

test('a program on the PocketFlow layer runs durably, and resumes from its failure', async () => {
  const calls = []
  class Translate extends Node {
    async prep(shared) {
      return `${shared.text} in ${this._params.language}`
    }
    async exec(prompt) {
      if (calls.push(prompt) === 2) throw new Error('429')
      return prompt.toUpperCase()
    }
    async post(shared, _, reply) {
      shared.replies.push(reply)
    }
  }
  class EachLanguage extends BatchFlow {
    async prep() {
      return [{ language: 'de' }, { language: 'fr' }]
    }
  }
  const flow = new Flow(new EachLanguage(new Translate()))
  const runner = new Runner({ store: memoryStore() })
  const { runId, status } = await runner.start(flow, { text: 'hi', replies: [] })
  expect(status).toBe('failed')
  expect((await runner.resume(flow, runId)).memory.replies).toEqual(['HI IN DE', 'HI IN FR'])
  expect(calls).toEqual(['hi in de', 'hi in fr', 'hi in fr'])
})
