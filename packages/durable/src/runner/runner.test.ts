import { copyFileSync } from 'node:fs'
import { AskNode, BatchFlow, BatchNode, Flow, Node } from '@packflow/core'
import Database from 'libsql'
import { expect, test } from 'vitest'
import { memoryStore, Runner } from '../index'
import { sqliteStore } from '../sqlite'
import { reviewFlow } from '../test-support/review-flow'
import { scratchFile } from '../test-support/scratch-file'
import { napFlow } from '../test-support/waiting-flows'

const secrets = { token: 'tok-123' }
const answering = (pending, answer) => ({
  secrets,
  answers: Object.fromEntries(pending.map(({ id }) => [id, answer])),
})

async function paused(store = memoryStore()) {
  const runner = new Runner({ store })
  const { pending } = await runner.start(reviewFlow(), { verdicts: [] }, { runId: 'run', secrets })
  return { store, runner, pending }
}

test('questions are answered in any order, and the join waits for the last', async () => {
  const { runner, pending } = await paused()
  const half = await runner.resume(reviewFlow(), 'run', answering(pending.slice(1), 'no'))
  expect(half).toMatchObject({ status: 'paused', pending: [pending[0]], memory: { verdicts: [] } })
  await expect(runner.resume(reviewFlow(), 'run', { answers: { other: 1 } })).rejects.toThrow(pending[0].id)
  const { memory } = await runner.resume(reviewFlow(), 'run', answering(half.pending, 'yes'))
  expect(memory.verdicts).toEqual(['yes 7', 'no 7', 'no 7'])
  expect((await runner.getBackpack('run')).lineage('verdicts')).toMatchObject({
    nodeId: 'review/Collect',
    version: 2,
  })
  const events = await runner.events('run')
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, index) => index + 1))
  expect(await runner.events('run', { afterSeq: 7 })).toEqual(events.slice(7))
})

test("lineage leads through a batch flow's params, in passes begun before a pause and after it", async () => {
  class Approve extends AskNode {
    post(memory, _question, answer) {
      memory[this.params.file] = answer
    }
  }
  class Files extends BatchFlow {
    prep(memory) {
      return memory.files
    }
  }
  const flow = new Flow(new Files(new Approve()))
  const runner = new Runner({ store: memoryStore() })
  let run = await runner.start(flow, { files: [{ file: 'first' }, { file: 'second' }] })
  while (run.status === 'paused')
    run = await runner.resume(flow, run.runId, { answers: { [run.pending[0].id]: 'yes' } })
  const backpack = await runner.getBackpack(run.runId)
  for (const key of ['first', 'second'])
    expect(backpack.lineage(key).from).toMatchObject([
      { key: '$params', nodeId: 'Files', from: [{ key: 'files' }] },
    ])
})

test("a call returns the time of the store's clock, not of its own", async () => {
  const store = memoryStore()
  const get = async (runId) => ({ ...(await store.get(runId)), updatedAt: 42 })
  const runner = new Runner({ store: { ...store, get } })
  const started = await runner.start(reviewFlow(), { verdicts: [] }, { secrets })
  expect([started.updatedAt, (await runner.cancel(started.runId)).updatedAt]).toEqual([42, 42])
})

test('a secret that a prep result holds is not stored, and a resume needs it again', async () => {
  const { store, runner } = await paused()
  expect(
    JSON.stringify([await store.get('run'), await store.read('run', { from: 0, events: true })]),
  ).not.toContain('tok-123')
  await expect(runner.resume(reviewFlow(), 'run')).rejects.toMatchObject({ code: 'MISSING_SECRET' })
  expect((await runner.get('run')).status).toBe('paused')
})

test('of two resumes at once, one wins', async () => {
  const { store, pending } = await paused()
  const resume = (answer) => new Runner({ store }).resume(reviewFlow(), 'run', answering(pending, answer))
  const outcomes = await Promise.allSettled([resume('a'), resume('b')])
  expect(outcomes.map(({ value, reason }) => value?.status ?? reason.name).sort()).toEqual([
    'RunConflictError',
    'completed',
  ])
})

test('a renamed node is refused with the difference, until renames maps it', async () => {
  const { runner, pending } = await paused()
  const options = answering(pending, 'yes')
  await expect(runner.resume(reviewFlow('check'), 'run', options)).rejects.toThrow(
    /- node "review\/ask"[\s\S]*\+ node "review\/check"/,
  )
  expect(
    (await runner.resume(reviewFlow('check'), 'run', { ...options, renames: { ask: 'check' } })).status,
  ).toBe('completed')
})

test('two forks of one pause take their own answers, and leave it as it was', async () => {
  const { runner, pending } = await paused()
  const first = await runner.fork(reviewFlow(), 'run', answering(pending, 'a'))
  const second = await runner.fork(reviewFlow(), 'run', {
    ...answering(pending, 'b'),
    before: pending[0].id,
    set: { verdicts: ['set'] },
  })
  expect([first.memory.verdicts, second.memory.verdicts]).toEqual([
    ['a 7', 'a 7', 'a 7'],
    ['set', 'b 7', 'b 7', 'b 7'],
  ])
  expect(await runner.get('run')).toMatchObject({ status: 'paused', pending })
})

test('a fork that is refused names the original, and leaves nothing behind', async () => {
  const { runner } = await paused()
  await expect(runner.fork(reviewFlow('check'), 'run', { secrets })).rejects.toThrow(
    'since run "run" last ran',
  )
  expect((await runner.list()).map(({ runId }) => runId)).toEqual(['run'])
})

test('an answer given without the flow is used by recover, and a cancelled run takes none', async () => {
  const { runner, pending } = await paused()
  await runner.answer('run', { [pending[0].id]: 'yes' })
  expect(await runner.recover([reviewFlow()], { secrets })).toMatchObject([
    { status: 'paused', pending: pending.slice(1) },
  ])
  expect((await runner.cancel('run')).status).toBe('cancelled')
  await expect(runner.answer('run', { [pending[1].id]: 'yes' })).rejects.toMatchObject({ code: 'RUN_ENDED' })
})

test('after an item fails, a resume runs only the unfinished ones', async () => {
  const calls = []
  class Items extends BatchNode {
    prep = () => [1, 2, 3, 4]
    exec(item) {
      if (calls.push(item) === 3) throw new Error('429')
    }
  }
  const runner = new Runner({ store: memoryStore() })
  const flow = new Flow(new Items())
  expect(await runner.start(flow, {}, { runId: 'run' })).toMatchObject({
    status: 'failed',
    error: { message: '429' },
  })
  expect([(await runner.resume(flow, 'run')).status, calls]).toEqual(['completed', [1, 2, 3, 3, 4]])
})

test('the store holds changes: 1 MB that each of 100 preps returns is stored once', async () => {
  class Read extends Node {
    prep = (memory) => memory.text
    post = (memory) => (++memory.count < 100 ? 'default' : 'done')
    static actions = ['default', 'done']
  }
  const read = new Read()
  const store = memoryStore()
  await new Runner({ store }).start(
    new Flow(read.next(read), { maxVisits: 100 }),
    { count: 0, text: 'x'.repeat(1e6) },
    { runId: 'run' },
  )
  expect(JSON.stringify(await store.read('run', { from: 0, events: true })).length).toBeLessThan(1.3e6)
})

test('a paused run stored in format 1 resumes', async () => {
  const path = scratchFile()
  copyFileSync(new URL('fixtures/format-1.db', import.meta.url), path)
  const runner = new Runner({ store: sqliteStore(path) })
  const { pending } = await runner.get('run')
  expect((await runner.resume(reviewFlow(), 'run', answering(pending, 'yes'))).memory.verdicts).toEqual([
    'yes 7',
    'yes 7',
    'yes 7',
  ])
})

test('a file from before the wake index gains it, and keeps the format that its release can open', async () => {
  const path = scratchFile()
  copyFileSync(new URL('fixtures/format-1.db', import.meta.url), path)
  const store = sqliteStore(path)
  const { runId, wakeAt } = await new Runner({ store }).start(napFlow())
  expect(await store.listDue({ until: wakeAt, limit: 9, offset: 0 })).toEqual([
    { runId, flowName: 'nap', wakeAt },
  ])
  expect(new Database(path).prepare('PRAGMA user_version').raw().all()).toEqual([[1]])
})
