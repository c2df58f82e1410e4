import { checkOptions, isFlag, isObject, isText } from '@packflow/base'
import { conditionsOf } from '../list-runs'
import { type JournalEntry, RUN_STATUSES, type RunRecord, type RunStatus, type RunStore } from '../run-store'
import { damagedRunError, StoreError } from '../store-error'
import { explainError } from './explain-error'
import { type Connection, openDatabase, shrinkLog, transact } from './open-database'
import { seal, unseal } from './seal'

export interface SqliteStoreOptions {
  /**
   * With `normal`, the default, a crashed process loses nothing, but a power cut may undo the latest
   * writes, whose steps then run again. `full` waits for the disk on every write, and loses nothing.
   */
  synchronous?: 'normal' | 'full'
  /** Whether a missing file is created. Default true. */
  create?: boolean
}

const FIRST_ID = 'runs.number * 4294967296'
const OF_RUN = `id BETWEEN ${FIRST_ID} AND ${FIRST_ID} + 4294967295`
const COLUMNS = `${['run_id', 'flow_name', 'status', 'detail', 'owner'].map(asBytes)}, revision, lease_end, created_at, updated_at`
// With INSERT … SELECT, SQLite would build a temporary table for each entry.
// If no run fits, the state is NULL, and so the row is ignored.
const appendWhere = (fits: string): string => `
  INSERT OR IGNORE INTO entries VALUES (
    (SELECT coalesce((SELECT max(id) + 1 FROM entries WHERE ${OF_RUN}), ${FIRST_ID}) FROM runs WHERE run_id = ?3),
    (SELECT ?1 FROM runs WHERE ${fits}),
    ?2)`
const APPEND = appendWhere('run_id = ?3')
const APPEND_IF_OWNER = appendWhere('run_id = ?3 AND owner = ?4')

const DUE_COLUMNS = ['run_id', 'flow_name'].map(asBytes).join()
const LIST_DUE = `
  SELECT * FROM (SELECT ${DUE_COLUMNS}, NULL FROM runs WHERE status = 'running' AND lease_end <= ? ORDER BY number LIMIT ?)
  UNION ALL
  SELECT * FROM (SELECT ${DUE_COLUMNS}, wake_at FROM runs INDEXED BY runs_by_wake
                 WHERE status = 'paused' AND wake_at <= ? ORDER BY wake_at LIMIT ?)
  LIMIT ? OFFSET ?`
const PEEK = `
  SELECT ${asBytes('run_id')}, revision, coalesce((SELECT max(id) + 1 - ${FIRST_ID} FROM entries WHERE ${OF_RUN}), 0)
  FROM runs WHERE run_id IN (SELECT value FROM json_each(?))`

/** Each page of entries is read as one text, which is several times faster than row by row. */
const PAGE_SIZE = 2000
/** When a lease ends after at least this many appends, the log is folded into the file. */
const APPENDS_PER_CHECKPOINT = 100
/** The least time between two such checkpoints. A busier store would only have to grow its log again. */
const MIN_CHECKPOINT_GAP_MS = 2000

type Row = [string, string, RunStatus, string, string | null, number, number, number, number]

/** Text is selected as bytes, because libsql ends the process on a damaged text that is not UTF-8. */
function asBytes(expression: string): string {
  return `CAST(${expression} AS BLOB)`
}

function fromBytes(value: unknown): unknown {
  return isObject(value) ? Buffer.from(value as ArrayBuffer).toString() : value
}

function recordOf([
  runId,
  flowName,
  status,
  detail,
  owner,
  revision,
  leaseEnd,
  createdAt,
  updatedAt,
]: Row): RunRecord {
  const leaseLeftMs = Math.max(0, leaseEnd - Date.now())
  return {
    runId,
    flowName,
    status,
    // The runner reports a run without its detail as damaged, and still lists the others.
    detail: (RUN_STATUSES.includes(status) && unseal(detail)) || '',
    revision,
    owner: owner ?? undefined,
    leaseLeftMs,
    createdAt,
    updatedAt,
  }
}

/**
 * A store in one SQLite file on a local disk, which any number of processes may share. Needs `libsql`.
 *
 * @example
 * ```ts
 * import { Runner } from '@packflow/durable'
 * import { sqliteStore } from '@packflow/durable/sqlite'
 *
 * const runner = new Runner({ store: sqliteStore('runs.db') })
 * ```
 */
export function sqliteStore(path: string, options: SqliteStoreOptions = {}): RunStore {
  checkOptions('sqliteStore(path)', { path: path ?? null }, { path: isText })
  checkOptions('sqliteStore', options, {
    synchronous: [(mode) => mode === 'normal' || mode === 'full', '"normal" or "full"'],
    create: isFlag,
  })
  const statements = new Map<string, ReturnType<Connection['prepare']>>()
  let database: Connection
  let isClosed = false
  let appends = 0
  let shrunkAt = -Infinity
  try {
    database = openDatabase(path, options.synchronous ?? 'normal', options.create ?? true)
  } catch (error) {
    throw explainError(path, error)
  }

  function statement(sql: string): ReturnType<Connection['prepare']> {
    if (!statements.has(sql)) statements.set(sql, database.prepare(sql))
    return statements.get(sql) as ReturnType<Connection['prepare']>
  }

  const changes = (sql: string, ...values: unknown[]): boolean => statement(sql).run(values).changes > 0
  const rows = <Columns>(sql: string, ...values: unknown[]): Columns[] =>
    (statement(sql).raw().all(values) as unknown[][]).map((row) => row.map(fromBytes) as Columns)

  async function use<Result>(action: () => Result): Promise<Result> {
    if (isClosed) throw new StoreError('STORE_FAILED', `The run store "${path}" has been closed.`)
    try {
      return action()
    } catch (error) {
      // A statement that failed is left unfinished, and would hold its lock.
      statements.clear()
      throw explainError(path, error)
    }
  }

  function readPage(runId: string, from: number, withEvents: boolean): JournalEntry[] {
    const [[count, last, states, events]] = rows<[number, number, string | null, string | null]>(
      `SELECT count(*), max(position), ${asBytes('group_concat(state, char(10))')},
         ${withEvents ? asBytes('group_concat(events, char(10))') : 'NULL'}
       FROM (SELECT id - ${FIRST_ID} AS position, state, events FROM runs, entries
             WHERE run_id = ? AND id BETWEEN ${FIRST_ID} + CAST(? AS INTEGER) AND ${FIRST_ID} + 4294967295
             ORDER BY id LIMIT ${PAGE_SIZE})`,
      runId,
      from,
    ) as [[number, number, string | null, string | null]]
    if (count === 0) return []
    const stateTexts = states?.split('\n') ?? []
    const eventTexts = events?.split('\n')
    if (
      last !== from + count - 1 ||
      stateTexts.length !== count ||
      (withEvents && eventTexts?.length !== count)
    )
      throw damagedRunError(runId, new RangeError('a part of its journal is missing'))
    return stateTexts.map((sealed, at) => {
      const entry = { state: unseal(sealed), events: eventTexts ? unseal(eventTexts[at] as string) : '' }
      if (entry.state !== undefined && entry.events !== undefined) return entry as JournalEntry
      throw damagedRunError(runId, new RangeError(`entry ${from + at} of its journal fails its checksum`))
    })
  }

  return {
    create: ({ runId, flowName, status, detail }, entries) =>
      use(() =>
        transact(database, () => {
          const now = Date.now()
          const sql =
            'INSERT OR IGNORE INTO runs (run_id, flow_name, status, detail, created_at, updated_at) VALUES (?, ?, ?, ?, ?, ?)'
          if (!changes(sql, runId, flowName, status, seal(detail), now, now)) return false
          for (const { state, events } of entries) changes(APPEND, seal(state), seal(events), runId)
          return true
        }),
      ),

    get: (runId) =>
      use(() => rows<Row>(`SELECT ${COLUMNS} FROM runs WHERE run_id = ?`, runId).map(recordOf)[0]),

    list: ({ limit = Infinity, offset = 0, ...filter }) =>
      use(() => {
        const tests = conditionsOf(filter)
        const where = ['1', ...tests.map(([test]) => `${test} ?`)].join(' AND ')
        // If the filter also has a status, SQLite would otherwise scan every run with that status.
        const index = filter.runIdPrefix ? 'INDEXED BY sqlite_autoindex_runs_1' : ''
        const sql = `SELECT ${COLUMNS} FROM runs ${index} WHERE ${where} ORDER BY number DESC LIMIT ? OFFSET ?`
        return rows<Row>(
          sql,
          ...tests.map(([, value]) => value),
          limit === Infinity ? -1 : limit,
          offset,
        ).map(recordOf)
      }),

    update: (runId, revision, { status, detail, lease, entry, wakeAt }) =>
      use(() => {
        const isApplied = transact(database, () => {
          const now = Date.now()
          const sql = `
            UPDATE runs SET revision = revision + 1, updated_at = ?, status = coalesce(?, status),
              detail = coalesce(?, detail) ${lease === undefined ? '' : ', owner = ?, lease_end = ?'}
              ${wakeAt === undefined ? '' : ', wake_at = ?'}
            WHERE run_id = ? AND revision = ?`
          const leaseValues =
            lease === undefined ? [] : [lease?.owner ?? null, lease ? now + lease.durationMs : 0]
          if (
            !changes(
              sql,
              now,
              status ?? null,
              detail === undefined ? null : seal(detail),
              ...leaseValues,
              ...(wakeAt === undefined ? [] : [wakeAt]),
              runId,
              revision,
            )
          )
            return false
          return entry ? changes(APPEND, seal(entry.state), seal(entry.events), runId) : true
        })
        if (
          lease === null &&
          appends >= APPENDS_PER_CHECKPOINT &&
          performance.now() - shrunkAt > MIN_CHECKPOINT_GAP_MS
        ) {
          appends = 0
          shrunkAt = performance.now()
          shrinkLog(database)
        }
        return isApplied
      }),

    append: (runId, owner, { state, events }) =>
      use(() => {
        appends++
        return changes(APPEND_IF_OWNER, seal(state), seal(events), runId, owner)
      }),

    read: (runId, { from, events }) =>
      use(() => {
        const pages: JournalEntry[][] = []
        do pages.push(readPage(runId, from + pages.length * PAGE_SIZE, events))
        while (pages.at(-1)?.length === PAGE_SIZE)
        return pages.flat()
      }),

    delete: (runId) =>
      use(() =>
        transact(database, () => {
          changes(
            `DELETE FROM entries WHERE id IN (SELECT id FROM runs, entries WHERE run_id = ? AND ${OF_RUN})`,
            runId,
          )
          return changes('DELETE FROM runs WHERE run_id = ?', runId)
        }),
      ),

    listDue: ({ until, limit, offset }) =>
      use(() => {
        const end = offset + limit
        const found = rows<[string, string, number | null]>(
          LIST_DUE,
          Date.now(),
          end,
          until,
          end,
          limit,
          offset,
        )
        return found.map(([runId, flowName, wakeAt]) => ({
          runId,
          flowName,
          wakeAt: wakeAt ?? undefined,
        }))
      }),

    peek: (runIds) =>
      use(() =>
        rows<[string, number, number]>(PEEK, JSON.stringify(runIds)).map(([runId, revision, entryCount]) => ({
          runId,
          revision,
          entryCount,
        })),
      ),

    async close() {
      if (isClosed) return
      isClosed = true
      statements.clear()
      shrinkLog(database)
      database.close()
    },
  }
}
