import pg from 'pg'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { startRelay } from '../../../../../test-support/services/relay'
import { pooled } from '../../../../../test-support/services/restartable'
import { databaseUrl, scratchSchema, sql } from '../../../../../test-support/services/scratch'
import { Runner } from '../../index'
import { postgresStore } from '../../postgres'
import { reviewFlow } from '../../test-support/review-flow'
import { runStoreChecks } from '../../testing'

function open(source = databaseUrl, { schema = scratchSchema(), ...options } = {}) {
  const store = postgresStore(source, { schema, ...options })
  onTestFinished(() => store.close())
  return store
}

function openPool(options = {}) {
  const pool = new pg.Pool({ connectionString: databaseUrl, ...options })
  onTestFinished(() => pool.end())
  return pool
}

const run = (runId = 'a') => ({ runId, flowName: 'flow', status: 'running', detail: '{}' })
const entry = (state) => ({ state, events: '' })
const lease = { owner: 'one', durationMs: 60_000 }
const statesOf = async (store) =>
  (await store.read('a', { from: 0, events: false })).map(({ state }) => state)

describe.each([
  ['a URL', () => open()],
  [
    'a serializable pool that parses nothing',
    () =>
      open(
        openPool({
          options: '-c default_transaction_isolation=serializable',
          types: { getTypeParser: () => String },
        }),
      ),
  ],
])('on %s', (_, createStore) => {
  test.each(runStoreChecks)('$name', ({ run }) => run(createStore()))
})

test('a run pauses in one store and is finished in another', async () => {
  const schema = scratchSchema()
  const [first, second] = [0, 1].map(() => new Runner({ store: open(databaseUrl, { schema }) }))
  const { runId, pending } = await first.start(reviewFlow(), { verdicts: [], token: 'abc' })
  const answers = Object.fromEntries(pending.map(({ id }) => [id, 'yes']))
  const { status, memory } = await second.resume(reviewFlow(), runId, { answers })
  expect([status, memory.verdicts]).toEqual(['completed', ['yes 3', 'yes 3', 'yes 3']])
})

test('through PgBouncer in transaction mode, several processes need no option', async () => {
  const [url, schema] = [await pooled(databaseUrl), scratchSchema()]
  const runners = [0, 1, 2].map(() => new Runner({ store: open(url, { schema }) }))
  const starts = runners.flatMap((runner) =>
    [1, 2, 3, 4].map(() => runner.start(reviewFlow(), { verdicts: [] })),
  )
  expect((await Promise.all(starts)).map(({ status }) => status)).toEqual(Array(12).fill('paused'))
  expect(await runners[0].list({ createdSince: Date.now() - 600_000 })).toHaveLength(12)
})

test("leases go by the database's clock, whatever this machine's says", async () => {
  const store = open()
  await store.create(run(), [])
  vi.useFakeTimers({ toFake: ['Date'], now: 0 })
  onTestFinished(() => vi.useRealTimers())
  await store.update('a', 0, { lease })
  vi.setSystemTime('2100-01-01')
  const { leaseLeftMs } = await store.get('a')
  expect(leaseLeftMs).toBeGreaterThan(0)
  expect(leaseLeftMs).toBeLessThanOrEqual(lease.durationMs)
})

test.each([
  [true, 2],
  [false, 0],
])('with prepare: %s, two stores on one connection leave %i statements on it', async (prepare, count) => {
  const pool = openPool({ max: 1 })
  for (const store of [open(pool, { prepare }), open(pool, { prepare })])
    expect(await store.get('a')).toBeUndefined()
  expect((await pool.query('SELECT FROM pg_prepared_statements')).rows).toHaveLength(count)
})

test("closing leaves the user's pool open, and refuses further calls", async () => {
  const pool = openPool()
  const store = open(pool)
  const creating = store.create(run(), [])
  await store.close()
  expect(await creating).toBe(true)
  await expect(store.get('a')).rejects.toThrow('has been closed')
  expect((await pool.query('SELECT 1 AS one')).rows).toEqual([{ one: 1 }])
})

test.each([0, 1, 2])('a journal that lacks entry %i is reported as damaged', async (position) => {
  const schema = scratchSchema()
  const store = open(databaseUrl, { schema })
  await store.create(run(), ['x', 'y', 'z'].map(entry))
  await sql(`DELETE FROM ${schema}.entries WHERE position = ${position}`)
  await expect(statesOf(store)).rejects.toMatchObject({ code: 'STORE_DAMAGED' })
})

describe('its tables', () => {
  test('are created once by many stores that start together', async () => {
    for (let round = 0; round < 3; round++) {
      const schema = scratchSchema()
      const stores = Array.from({ length: 12 }, () => open(databaseUrl, { schema }))
      await Promise.all(stores.map((store, index) => store.create(run(`${index}`), [])))
      expect(await stores[0].list({})).toHaveLength(12)
      expect(await sql(`SELECT * FROM ${schema}.packflow_format`)).toEqual([{ version: 1 }])
      await Promise.all(stores.map((store) => store.close()))
    }
  })

  test('need no right to create once they are there', async () => {
    const schema = scratchSchema()
    await open(databaseUrl, { schema }).create(run(), [])
    const reader = open(openPool({ options: '-c default_transaction_read_only=on' }), { schema })
    expect(await reader.list({})).toHaveLength(1)
    await expect(reader.delete('a')).rejects.toThrow('Connect to the primary')
  })

  test('gain the wake index in their format, and until then serve a user who may not add it', async () => {
    const schema = scratchSchema()
    await open(databaseUrl, { schema }).create(run(), [])
    await sql(`ALTER TABLE ${schema}.runs DROP COLUMN wake_at; CREATE ROLE ${schema};
      GRANT USAGE ON SCHEMA ${schema} TO ${schema}; GRANT ALL ON ALL TABLES IN SCHEMA ${schema} TO ${schema}`)
    onTestFinished(() => sql(`DROP OWNED BY ${schema}; DROP ROLE ${schema}`))
    const user = open(openPool({ options: `-c role=${schema}` }), { schema })
    const due = (store) => store.listDue({ until: 5, limit: 5, offset: 0 })
    expect(await due(user)).toMatchObject([{ runId: 'a' }])
    expect(await user.update('a', 0, { status: 'paused', wakeAt: null })).toBe(true)
    await expect(user.update('a', 1, { wakeAt: 5 })).rejects.toThrow('as the owner of its tables')

    const owners = [0, 1, 2].map(() => open(databaseUrl, { schema }))
    expect(await Promise.all(owners.map(due))).toEqual([[], [], []])
    await owners[0].update('a', 1, { wakeAt: 5 })
    expect(await due(owners[1])).toMatchObject([{ runId: 'a', wakeAt: 5 }])
    expect(await sql(`SELECT * FROM ${schema}.packflow_format`)).toEqual([{ version: 1 }])
  })

  test('are not created with create: false, and are found once they are there', async () => {
    const schema = scratchSchema()
    const store = open(databaseUrl, { schema, create: false })
    await expect(store.list({})).rejects.toMatchObject({ code: 'NOT_A_STORE' })
    await open(databaseUrl, { schema }).create(run(), [])
    expect(await store.list({})).toHaveLength(1)
  })

  test("never take the place of another program's", async () => {
    const schema = scratchSchema()
    await sql(`CREATE SCHEMA ${schema}; CREATE TABLE ${schema}.entries (note text)`)
    await expect(open(databaseUrl, { schema }).list({})).rejects.toMatchObject({ code: 'NOT_A_STORE' })
    expect(await sql(`SELECT tablename FROM pg_tables WHERE schemaname = '${schema}'`)).toEqual([
      { tablename: 'entries' },
    ])
  })

  test('are refused in a newer format', async () => {
    const schema = scratchSchema()
    await open(databaseUrl, { schema }).list({})
    await sql(`UPDATE ${schema}.packflow_format SET version = 2`)
    await expect(open(databaseUrl, { schema }).list({})).rejects.toMatchObject({
      code: 'UNSUPPORTED_FORMAT_VERSION',
    })
  })
})

describe('when the connection fails', () => {
  test('a write whose answer was lost is made once, and reported as made', async () => {
    const relay = await startRelay(databaseUrl)
    const store = open(relay.url)
    const writes = [
      [/created/, () => store.create(run(), [entry('created')])],
      [/leased/, () => store.update('a', 0, { lease, detail: 'leased' })],
      [/appended/, () => store.append('a', 'one', entry('appended'))],
      [/ended/, () => store.update('a', 1, { lease: null, entry: entry('ended') })],
    ]
    await store.list({})
    for (const [request, write] of writes) {
      relay.loseAnswerTo(request)
      expect(await write()).toBe(true)
    }
    expect(await statesOf(store)).toEqual(['created', 'appended', 'ended'])
    expect((await store.get('a')).revision).toBe(2)
  })

  test('a call waits for the server to come back, but no longer than reconnectMs', async () => {
    const relay = await startRelay(databaseUrl)
    const [patient, hasty] = [open(relay.url), open(relay.url, { reconnectMs: 100 })]
    await Promise.all([patient.list({}), hasty.list({})])
    await relay.kill()
    const creating = patient.create(run(), [])
    await expect(hasty.list({})).rejects.toMatchObject({ code: 'STORE_FAILED' })
    await relay.start()
    expect([await creating, await hasty.list({})]).toEqual([true, []])
  })

  test('a server that never answered is reported at once, without the password', async () => {
    const relay = await startRelay(databaseUrl)
    await relay.kill()
    const { host } = new URL(relay.url)
    const store = open(`postgres://me:hunter2@${host}/runs?password=hunter2`, { reconnectMs: 600_000 })
    await expect(store.list({})).rejects.toThrow(
      `The run store in postgres://${host}/runs is not available: connect ECONNREFUSED ${host}. Check the address`,
    )
  })

  test('a missing database is named', async () => {
    const store = open(Object.assign(new URL(databaseUrl), { pathname: 'packflow_test_none' }).href)
    await expect(store.list({})).rejects.toThrow(/"packflow_test_none" does not exist.*createdb/)
  })
})
