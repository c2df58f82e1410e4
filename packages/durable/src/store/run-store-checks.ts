import { ok as assert, deepStrictEqual as assertEqual } from 'node:assert'
import type { JournalEntry, NewRun, RunRecord, RunStore } from './run-store'

/** One rule of `RunStore`. `run` needs an empty store, and rejects if the store breaks the rule. */
export interface RunStoreCheck {
  name: string
  run(store: RunStore): Promise<void>
}

const entry = (state: string): JournalEntry => ({ state, events: `events of ${state}` })
const newRun = (runId: string, fields?: Partial<NewRun>): NewRun => ({
  runId,
  flowName: 'flow',
  status: 'running',
  detail: '{}',
  ...fields,
})
const lease = (owner: string, durationMs = 60_000): { lease: { owner: string; durationMs: number } } => ({
  lease: { owner, durationMs },
})

async function created(store: RunStore, runId = 'a', entries = [entry('first')]): Promise<RunRecord> {
  assert(await store.create(newRun(runId), entries), 'create refused a new id')
  return recordOf(store, runId)
}

async function owned(store: RunStore, runId = 'a'): Promise<RunRecord> {
  assert(await store.update(runId, (await created(store, runId)).revision, lease('one')))
  return recordOf(store, runId)
}

async function recordOf(store: RunStore, runId: string): Promise<RunRecord> {
  const record = await store.get(runId)
  assert(record, `get did not find "${runId}"`)
  return record
}

async function statesOf(store: RunStore, runId: string, from = 0): Promise<string[]> {
  return (await store.read(runId, { from, events: false })).map(({ state }) => state)
}

const CHECKS: Record<string, RunStoreCheck['run']> = {
  async 'gives back a new run, unowned'(store) {
    const { revision, createdAt, updatedAt, ...rest } = await created(store)
    assertEqual(rest, { ...newRun('a'), owner: undefined, leaseLeftMs: 0 })
    assert(
      Number.isInteger(revision) && Math.abs(createdAt - Date.now()) < 3_600_000 && updatedAt >= createdAt,
    )
  },

  async 'knows nothing of an unknown run'(store) {
    assertEqual(await store.get('none'), undefined)
    assertEqual(await statesOf(store, 'none'), [])
    assertEqual(
      [
        await store.update('none', 0, {}),
        await store.append('none', 'one', entry('x')),
        await store.delete('none'),
      ],
      [false, false, false],
    )
  },

  async 'lets one of several creates of an id win, whole'(store) {
    const names = ['x', 'y', 'z']
    const results = await Promise.all(
      names.map((name) => store.create(newRun('a', { detail: name }), [entry(name)])),
    )
    const winners = names.filter((_, index) => results[index])
    assertEqual([(await recordOf(store, 'a')).detail], winners)
    assertEqual(await statesOf(store, 'a'), winners)
  },

  async 'lets one of several updates of a revision win, with its entry alone'(store) {
    const { revision } = await created(store)
    const names = ['x', 'y', 'z']
    const results = await Promise.all(
      names.map((name) => store.update('a', revision, { ...lease(name), entry: entry(name) })),
    )
    const winners = names.filter((_, index) => results[index])
    assertEqual([(await recordOf(store, 'a')).owner], winners)
    assertEqual(await statesOf(store, 'a', 1), winners)
  },

  async 'changes only what an update names'(store) {
    assert(await store.update('a', (await owned(store)).revision, { status: 'paused' }))
    assert(await store.update('a', (await recordOf(store, 'a')).revision, { detail: 'new' }))
    const { status, detail, owner, leaseLeftMs } = await recordOf(store, 'a')
    assertEqual([status, detail, owner], ['paused', 'new', 'one'])
    assert(leaseLeftMs > 0 && leaseLeftMs <= 60_000)
  },

  async 'lets a lease expire, and keeps its owner until it is replaced'(store) {
    await store.update('a', (await created(store)).revision, lease('one', 1))
    await new Promise((resolve) => setTimeout(resolve, 20))
    const { owner, leaseLeftMs } = await recordOf(store, 'a')
    assertEqual([owner, leaseLeftMs], ['one', 0])
  },

  async 'takes appends from the owner alone, without a new revision'(store) {
    const { revision } = await owned(store)
    assertEqual(
      [await store.append('a', 'one', entry('mine')), await store.append('a', 'two', entry('theirs'))],
      [true, false],
    )
    assert(await store.update('a', revision, lease('two')))
    assertEqual(
      [await store.append('a', 'one', entry('stale')), await store.append('a', 'two', entry('next'))],
      [false, true],
    )
    assert(await store.update('a', (await recordOf(store, 'a')).revision, { lease: null }))
    assertEqual(await store.append('a', 'two', entry('late')), false)
    assertEqual(await statesOf(store, 'a'), ['first', 'mine', 'next'])
    assertEqual((await recordOf(store, 'a')).owner, undefined)
  },

  async 'puts no append after the update that took the run from its owner'(store) {
    const { revision } = await owned(store)
    const appends = Array.from(
      { length: 20 },
      (_, index) => async () => store.append('a', 'one', entry(`${index}`)),
    )
    const takeOver = (): Promise<boolean> =>
      store.update('a', revision, { ...lease('two'), entry: entry('taken') })
    const results = await Promise.all(
      [...appends.slice(0, 10), takeOver, ...appends.slice(10)].map((call) => call()),
    )
    const states = await statesOf(store, 'a', 1)
    assertEqual([states.at(-1), states.length], ['taken', results.filter(Boolean).length])
  },

  async 'reads a long journal in order, from any index'(store) {
    const states = Array.from({ length: 4500 }, (_, index) => `${index}`)
    await created(store, 'a', states.map(entry))
    assertEqual(await store.read('a', { from: 0, events: true }), states.map(entry))
    assertEqual(await statesOf(store, 'a', 4498), ['4498', '4499'])
    assertEqual(await statesOf(store, 'a', 4500), [])
  },

  async 'keeps any text as it is'(store) {
    const runId = `it's "odd" %_ 日本語 🎒`
    const entries = [
      { state: `${runId}\\u0000\t${'x'.repeat(2_000_000)}`, events: '' },
      { state: '007', events: '1e3' },
    ]
    await created(store, runId, entries)
    assertEqual(await store.read(runId, { from: 0, events: true }), entries)
  },

  async 'lists the latest first, filtered and in pages'(store) {
    await store.create(newRun('a'), [])
    await store.create(newRun('b', { status: 'paused' }), [])
    await store.create(newRun('c', { flowName: 'other' }), [])
    const ids = async (filter: Parameters<RunStore['list']>[0]): Promise<string> =>
      (await store.list(filter)).map(({ runId }) => runId).join('')
    assertEqual(
      [await ids({}), await ids({ status: 'running' }), await ids({ flowName: 'flow' })],
      ['cba', 'ca', 'ba'],
    )
    assertEqual(
      [await ids({ limit: 1, offset: 1 }), await ids({ status: 'running', flowName: 'flow' })],
      ['b', 'a'],
    )
  },

  async 'lists the runs that are due, if it can: those unheld, then those to wake'(store) {
    if (!store.listDue) return
    const pause = async (runId: string, wakeAt: number | null): Promise<void> =>
      assert(await store.update(runId, (await recordOf(store, runId)).revision, { status: 'paused', wakeAt }))
    const due = async (until: number, offset = 0, limit = 10): Promise<unknown> =>
      (await store.listDue?.({ until, limit, offset }))?.map(({ runId, wakeAt }) => [runId, wakeAt])
    for (const runId of ['late', 'soon', 'never', 'ended', 'unheld']) await created(store, runId)
    await owned(store, 'held')
    const [soon, late] = [4e12, 4e12 + 1]
    await pause('late', late)
    for (const runId of ['soon', 'never', 'ended']) await pause(runId, soon)
    await pause('never', null)
    await store.update('ended', (await recordOf(store, 'ended')).revision, { status: 'cancelled' })
    // A change that does not name the time keeps it.
    await store.update('soon', (await recordOf(store, 'soon')).revision, { detail: 'new' })
    const all = [
      ['unheld', undefined],
      ['soon', soon],
      ['late', late],
    ]
    assertEqual(
      [await due(soon - 1), await due(late), await due(late, 1, 1)],
      [all.slice(0, 1), all, all.slice(1, 2)],
    )
    assertEqual(await store.listDue({ until: 0, limit: 1, offset: 0 }), [
      { runId: 'unheld', flowName: 'flow', wakeAt: undefined },
    ])
  },

  async 'peeks at several runs at once, if it can'(store) {
    if (!store.peek) return
    const runId = `"a", 日本語`
    const { revision } = await owned(store, runId)
    await created(store, 'other')
    await store.append(runId, 'one', entry('second'))
    assertEqual(await store.peek(['none', runId]), [{ runId, revision, entryCount: 2 }])
  },

  async 'leaves out no run that a filter by time asks for'(store) {
    if (!store.listDue) return
    const { createdAt, updatedAt } = await owned(store)
    const around = {
      createdSince: createdAt,
      createdBefore: createdAt + 1,
      updatedSince: updatedAt,
      updatedBefore: updatedAt + 1,
    }
    assertEqual((await store.list(around)).length, 1)
  },

  async 'leaves out no run whose id has the prefix that is asked for'(store) {
    const runIds = ['a.', 'a.B', 'a._%', 'a.é😀']
    for (const runId of ['a', 'a-b', 'A.b', ...runIds]) await owned(store, runId)
    const listed = (await store.list({ runIdPrefix: 'a.' })).map(({ runId }) => runId)
    assertEqual(listed.filter((runId) => runId.startsWith('a.')).reverse(), runIds)
  },

  async 'deletes one run with its journal, and frees its id'(store) {
    await owned(store, 'a')
    await owned(store, 'b')
    assertEqual(
      [await store.delete('b'), await store.get('b'), await store.append('b', 'one', entry('late'))],
      [true, undefined, false],
    )
    await created(store, 'b', [entry('again')])
    assertEqual([await statesOf(store, 'a'), await statesOf(store, 'b')], [['first'], ['again']])
  },
}

/** The conformance suite, for any test runner: `for (const { name, run } of runStoreChecks) test(…)`. */
export const runStoreChecks: readonly RunStoreCheck[] = Object.entries(CHECKS).map(([name, run]) => ({
  name,
  run,
}))
