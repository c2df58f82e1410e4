import { randomBytes } from 'node:crypto'
import { expect, test } from 'vitest'
import { encryptedStore, memoryStore, Runner } from '../../index'
import { answerAll } from '../../test-support/answering'
import { reviewFlow } from '../../test-support/review-flow'

const [oldKey, newKey] = [randomBytes(32), randomBytes(32)]
const runnerOn = (store, keys, options) => new Runner({ store: encryptedStore(store, { keys, ...options }) })
const start = (runner, runId = 'run') =>
  runner.start(reviewFlow(), { verdicts: [], token: 'diagnosis' }, { runId })
const finish = async (runner) =>
  (await runner.resume(reviewFlow(), 'run', { answers: answerAll(await runner.get('run')) })).status

test('the wrapped store sees no memory, question, answer or event', async () => {
  const store = memoryStore()
  const runner = runnerOn(store, [oldKey])
  const { pending } = await start(runner)
  await runner.answer('run', { [pending[0].id]: 'the verdict' })
  const stored = JSON.stringify([await store.get('run'), await store.read('run', { from: 0, events: true })])
  expect(stored).not.toMatch(/diagnosis|verdict|review/)
  expect((await runner.events('run'))[0].type).toBe('run_start')
  await expect(new Runner({ store }).get('run')).rejects.toThrow('Open its store with encryptedStore')
})

test('after a rotation, old runs go on and new ones need only the new key', async () => {
  const store = memoryStore()
  await start(runnerOn(store, [oldKey.toString('hex')]))
  const rotated = runnerOn(store, [newKey.toString('base64url'), `${oldKey.toString('base64')}\n`])
  await start(rotated, 'new')
  const onlyNew = runnerOn(store, [newKey])
  expect((await onlyNew.list()).map(({ runId, error }) => [runId, error?.code])).toEqual([
    ['new', undefined],
    ['run', 'MISSING_KEY'],
  ])
  expect(await finish(rotated)).toBe('completed')
  await expect(onlyNew.get('run')).rejects.toMatchObject({ code: 'MISSING_KEY' })
  expect(await onlyNew.delete('run')).toBe(true)
})

test.each([
  ['a changed letter', (own) => own.replace(/.(?=.{9}$)/, (letter) => (letter === 'A' ? 'B' : 'A'))],
  ["another run's text", (_, other) => other],
  ['another text of the run', (_own, _other, entry) => entry.state],
])('%s is reported as damage', async (_, forge) => {
  const store = memoryStore()
  const runner = runnerOn(store, [oldKey])
  await Promise.all([start(runner), start(runner, 'other')])
  const { revision, detail } = await store.get('run')
  const [entry] = await store.read('run', { from: 0, events: true })
  await store.update('run', revision, { detail: forge(detail, (await store.get('other')).detail, entry) })
  await expect(runner.get('run')).rejects.toMatchObject({ code: 'STORE_DAMAGED' })
})

test('a run from before the encryption is refused, unless allowPlain', async () => {
  const store = memoryStore()
  await start(new Runner({ store }))
  await expect(runnerOn(store, [oldKey]).get('run')).rejects.toMatchObject({ code: 'NOT_ENCRYPTED' })
  expect(await finish(runnerOn(store, [oldKey], { allowPlain: true }))).toBe('completed')
})

test('what its first format encrypted still opens', async () => {
  const store = memoryStore()
  await store.create(
    {
      runId: 'run',
      flowName: 'flow',
      status: 'paused',
      detail: 'encrypted1:FQLRxMo/:9jDLE4nSJ9jnfYezSnDnLiRODTsFvrJOgiu744J1HlHoKRz6rDbe',
    },
    [],
  )
  expect((await encryptedStore(store, { keys: ['01'.repeat(32)] }).get('run')).detail).toBe('héllo 🎒')
})

test.each([
  [{ keys: ['hunter2'] }, '"keys[0]" is not 32 bytes'],
  [{ keys: [oldKey, undefined] }, '"keys[1]" is missing'],
  [{ keys: 'hunter2' }, 'a list of at least one key'],
  ['hunter2', 'a list of at least one key'],
  [{ keys: [] }, 'a list of at least one key'],
])('wrong keys are refused, and never quoted (%#)', (options, message) => {
  expect(() => encryptedStore(memoryStore(), options)).toThrow(message)
  expect(() => encryptedStore(memoryStore(), options)).not.toThrow('hunter2')
})
