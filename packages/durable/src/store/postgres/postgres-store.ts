import { randomUUID } from 'node:crypto'
import { checkOptions, isDuration, isFlag, isText } from '@packflow/base'
import { conditionsOf } from '../list-runs'
import type { JournalEntry, RunRecord, RunStatus, RunStore } from '../run-store'
import { damagedRunError, StoreError } from '../store-error'
import { Database, type PostgresPool } from './database'

export interface PostgresStoreOptions {
  /** The schema that holds the store's tables. Default `packflow`. */
  schema?: string
  /** Whether a missing schema and tables are created. Default true. */
  create?: boolean
  /**
   * How long a call keeps trying after the connection is lost, so that a restart of the server interrupts
   * no run. Default 30,000. A server that has never answered is reported at once.
   */
  reconnectMs?: number
  /** Whether statements are prepared, and so planned once. Default true, until a pooler refuses one. */
  prepare?: boolean
}

const milliseconds = (time: string): string => `extract(epoch FROM ${time})::float8 * 1000`

const COLUMNS = `run_id, flow_name, status, detail, revision, owner,
  ceil(greatest(0, ${milliseconds('lease_end - clock_timestamp()')})) AS lease_left_ms,
  floor(${milliseconds('created_at')}) AS created_at, floor(${milliseconds('updated_at')}) AS updated_at`

// Numbers are converted, since a user's pool may have parsers of its own.
function recordOf(row: Record<string, unknown>): RunRecord {
  return {
    runId: row.run_id as string,
    flowName: row.flow_name as string,
    status: row.status as RunStatus,
    detail: row.detail as string,
    revision: Number(row.revision),
    owner: (row.owner as string | null) ?? undefined,
    leaseLeftMs: Number(row.lease_left_ms),
    createdAt: Number(row.created_at),
    updatedAt: Number(row.updated_at),
  }
}

/**
 * A store in PostgreSQL, which processes on any number of machines may share. Needs `pg`. It connects, and
 * creates or migrates its tables, on first use. Leases go by the database's clock. `close` leaves a pool of
 * yours open.
 *
 * @example
 * ```ts
 * import { Runner } from '@packflow/durable'
 * import { postgresStore } from '@packflow/durable/postgres'
 *
 * const runner = new Runner({ store: postgresStore('postgres://localhost/app') })
 * ```
 */
export function postgresStore(source: string | PostgresPool, options: PostgresStoreOptions = {}): RunStore {
  const isSource = (value: unknown): boolean =>
    isText[0](value) || typeof (value as PostgresPool | null)?.query === 'function'
  checkOptions(
    'postgresStore(source)',
    { source: source ?? null },
    { source: [isSource, 'a URL or a pg.Pool'] },
  )
  checkOptions('postgresStore', options, {
    schema: [
      (name) => typeof name === 'string' && /^[a-z_][a-z\d_]{0,62}$/.test(name),
      'a name of up to 63 lower-case letters, digits and underscores',
    ],
    create: isFlag,
    reconnectMs: isDuration,
    prepare: isFlag,
  })
  const { schema = 'packflow', create = true, reconnectMs = 30_000, prepare = true } = options
  const database = new Database(source, { schema, create, reconnectMs, prepare })
  const runs = `"${schema}".runs`
  const entries = `"${schema}".entries`

  const prepared = (text: string): { text: string; isFrequent: boolean } => ({ text, isFrequent: true })
  const rows = (statement: { text: string }, ...values: unknown[]): Promise<Record<string, unknown>[]> =>
    database.use((tables) => tables.rows({ ...statement, values }))
  const hasWakeIndex = (): Promise<boolean> => database.use(async (tables) => tables.hasWakeIndex)

  /**
   * Makes a write, and returns whether it took effect. Each write is one statement that locks the run's row. So the
   * writes to a run have one order, and a frozen process holds no lock. The statement gets the run's id as $1, and
   * a unique id as $2. If its answer is lost, the repeat uses that id to find that the write was made.
   */
  function write(sql: string, runId: string, ...values: unknown[]): Promise<boolean> {
    const ids = [runId, randomUUID()]
    const findWrite = `
      SELECT FROM ${runs} WHERE run_id = $1
        AND (write_id = $2 OR EXISTS (SELECT FROM ${entries} WHERE run_number = number AND write_id = $2))`
    return database.use(async (tables, isRepeat) => {
      try {
        if ((await tables.rows({ ...prepared(sql), values: [...ids, ...values] })).length > 0) return true
      } catch (error) {
        if ((error as { constraint?: string }).constraint !== 'written_once') throw error
      }
      return isRepeat && (await tables.rows({ text: findWrite, values: ids })).length > 0
    })
  }

  return {
    create: ({ runId, flowName, status, detail }, first) =>
      write(
        `WITH run AS (
           INSERT INTO ${runs} (run_id, write_id, flow_name, status, detail, entry_count)
           VALUES ($1, $2, $3, $4, $5, cardinality($6::text[]))
           ON CONFLICT (run_id) DO NOTHING RETURNING number
         ), journal AS (
           INSERT INTO ${entries}
           SELECT number, place - 1, CASE place WHEN 1 THEN $2::uuid END, state, events
           FROM run, unnest($6::text[], $7::text[]) WITH ORDINALITY AS given (state, events, place)
         ) SELECT FROM run`,
        runId,
        flowName,
        status,
        detail,
        first.map(({ state }) => state),
        first.map(({ events }) => events),
      ),

    get: async (runId) =>
      (await rows(prepared(`SELECT ${COLUMNS} FROM ${runs} WHERE run_id = $1`), runId)).map(recordOf)[0],

    async list({ limit = Infinity, offset = 0, ...filter }) {
      if (filter.runIdPrefix) await database.use((tables) => tables.addPrefixIndex())
      const tests = conditionsOf(filter, 'run_id COLLATE "C"')
      const where = tests.map(([test, value], at) =>
        typeof value === 'number'
          ? `${test} timestamptz 'epoch' + $${at + 3}::bigint * interval '1 ms'`
          : `${test} $${at + 3}`,
      )
      // Not prepared: its best plan depends on the values.
      const text = `SELECT ${COLUMNS} FROM ${runs} WHERE ${['true', ...where].join(' AND ')} ORDER BY number DESC LIMIT $1 OFFSET $2`
      const values = tests.map(([, value]) => value)
      return (await rows({ text }, limit === Infinity ? null : limit, offset, ...values)).map(recordOf)
    },

    async update(runId, revision, { status, detail, lease, entry, wakeAt }) {
      const setsWakeAt = wakeAt !== undefined && (await hasWakeIndex())
      if (typeof wakeAt === 'number' && !setsWakeAt) {
        const message = `The run store in the schema "${schema}" lacks the index that timers need, and this user may not add it. Open the store once as the owner of its tables, then restart this process.`
        throw new StoreError('STORE_FAILED', message)
      }
      return write(
        `WITH run AS (
           UPDATE ${runs} SET write_id = $2, revision = revision + 1, updated_at = clock_timestamp(),
             status = coalesce($4, status), detail = coalesce($5, detail),
             owner = CASE WHEN $6 THEN $7 ELSE owner END,
             lease_end = CASE WHEN $6 THEN clock_timestamp() + $8 * interval '1 ms' ELSE lease_end END,
             entry_count = entry_count + ($9::text IS NOT NULL)::integer ${setsWakeAt ? ', wake_at = $11' : ''}
           WHERE run_id = $1 AND revision = $3 RETURNING number, entry_count
         ), journal AS (
           INSERT INTO ${entries} SELECT number, entry_count - 1, $2, $9, $10 FROM run WHERE $9 IS NOT NULL
         ) SELECT FROM run`,
        runId,
        revision,
        status,
        detail,
        lease !== undefined,
        lease?.owner,
        lease?.durationMs,
        entry?.state,
        entry?.events,
        ...(setsWakeAt ? [wakeAt] : []),
      )
    },

    append: (runId, owner, { state, events }) =>
      write(
        `WITH run AS (
           UPDATE ${runs} SET entry_count = entry_count + 1 WHERE run_id = $1 AND owner = $3
           RETURNING number, entry_count
         ) INSERT INTO ${entries} SELECT number, entry_count - 1, $2, $4, $5 FROM run RETURNING position`,
        runId,
        owner,
        state,
        events,
      ),

    async read(runId, { from, events }) {
      // The outer join gives the count even where there is no entry.
      const sql = `
        SELECT entry_count, state, ${events ? 'events' : "'' AS events"}
        FROM ${runs} LEFT JOIN ${entries} ON run_number = number AND position >= $2
        WHERE run_id = $1 ORDER BY position`
      const found = await rows(prepared(sql), runId, from)
      const journal = found.filter(({ state }) => state !== null)
      if (journal.length < Number(found[0]?.entry_count ?? 0) - from)
        throw damagedRunError(runId, new RangeError('a part of its journal is missing'))
      return journal.map(({ state, events }) => ({ state, events }) as JournalEntry)
    },

    delete: async (runId) =>
      (await rows({ text: `DELETE FROM ${runs} WHERE run_id = $1 RETURNING number` }, runId)).length > 0,

    close: () => database.close(),

    async listDue({ until, limit, offset }) {
      const wakeAt = (await hasWakeIndex()) ? 'wake_at' : 'NULL::bigint'
      const text = `
        (SELECT run_id, flow_name, NULL::bigint AS wake_at, number FROM ${runs}
         WHERE status = 'running' AND (lease_end IS NULL OR lease_end <= clock_timestamp()) ORDER BY number LIMIT $2)
        UNION ALL
        (SELECT run_id, flow_name, ${wakeAt}, number FROM ${runs}
         WHERE status = 'paused' AND ${wakeAt} <= $1 ORDER BY 3, number LIMIT $2)
        ORDER BY wake_at NULLS FIRST, number OFFSET $3 LIMIT $4`
      return (await rows({ text }, until, offset + limit, offset, limit)).map((row) => ({
        runId: row.run_id as string,
        flowName: row.flow_name as string,
        wakeAt: row.wake_at === null ? undefined : Number(row.wake_at),
      }))
    },

    async peek(runIds) {
      const sql = `SELECT run_id, revision, entry_count FROM ${runs} WHERE run_id = ANY ($1::text[])`
      return (await rows(prepared(sql), runIds)).map((row) => ({
        runId: row.run_id as string,
        revision: Number(row.revision),
        entryCount: Number(row.entry_count),
      }))
    },
  }
}
