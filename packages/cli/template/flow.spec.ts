import assert from 'node:assert/strict'
import { readFile } from 'node:fs/promises'
import { test } from 'node:test'
import { replayRun } from '@packflow/durable'
import { triage } from './flow'

test('every node gets its inputs on every route', () => {
  assert.deepEqual(triage.validateDataFlow(), [])
})

// A replay calls no model. It fails if a prompt or a route has changed: if you meant that, run `npm run record`.
test('a double charge goes to billing', async () => {
  const { memory } = await replayRun(triage, await readFile('fixtures/triage.json', 'utf8'))
  assert.equal(memory.queue, 'billing')
})
