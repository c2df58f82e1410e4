import { isUtf8 } from 'node:buffer'
import { existsSync, mkdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import Database from 'libsql'
import { StoreError } from '../store-error'
import { isBusy } from './explain-error'

export type Connection = InstanceType<typeof Database>

/** "Pkfl". It tells our files from any other SQLite database, which we must leave untouched. */
const APPLICATION_ID = 0x506b666c
const SCHEMA_VERSION = 1
const BUSY_TIMEOUT_MS = 10_000

// An entry's id is its run's number times 2^32 plus its index, so that a commit changes one B-tree.
const SCHEMA = `
  CREATE TABLE runs (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    run_id TEXT NOT NULL UNIQUE,
    flow_name TEXT NOT NULL,
    status TEXT NOT NULL,
    revision INTEGER NOT NULL DEFAULT 0,
    owner TEXT,
    lease_end INTEGER NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL,
    updated_at INTEGER NOT NULL,
    detail TEXT NOT NULL
  );
  CREATE INDEX runs_by_status ON runs (status, number);
  CREATE TABLE entries (id INTEGER PRIMARY KEY, state TEXT NOT NULL, events TEXT NOT NULL);
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${SCHEMA_VERSION};
`

// These were added without a new format. An earlier release never looks at them, and can still share the file.
const WAKE_INDEX = `
  ALTER TABLE runs ADD COLUMN wake_at INTEGER;
  CREATE INDEX runs_by_wake ON runs (wake_at) WHERE status = 'paused' AND wake_at NOT NULL;
`

export function openDatabase(path: string, synchronous: string, mayCreate: boolean): Connection {
  // The path is made absolute, since libsql would take one that looks like a URL for a server's address.
  const file = path === ':memory:' ? path : resolve(path)
  if (!mayCreate && !existsSync(file))
    throw new StoreError('NOT_A_STORE', `There is no run store at "${path}". Check the path.`)
  if (file !== ':memory:') mkdirSync(dirname(file), { recursive: true })
  const database = new Database(file)
  try {
    database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}; PRAGMA synchronous = ${synchronous}`)
    if (isBlank(database, path)) {
      transact(database, () => isBlank(database, path) && database.exec(SCHEMA + WAKE_INDEX))
    }
    if (!hasWakeIndex(database)) addWakeIndex(database)
    enableWal(database)
    return database
  } catch (error) {
    database.close()
    throw error
  }
}

/** Throws unless the database is empty or ours. */
function isBlank(database: Connection, path: string): boolean {
  const query =
    'SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version'
  const [[applicationId, version, tables]] = database.prepare(query).raw().all() as [[number, number, number]]
  if (applicationId === 0 && tables === 0) return true
  if (applicationId !== APPLICATION_ID) {
    throw new StoreError(
      'NOT_A_STORE',
      `"${path}" is another program's database, not a Packflow run store. Use a file of its own.`,
    )
  }
  if (version > SCHEMA_VERSION) {
    const message = `"${path}" is a run store of format ${version}, and this Packflow reads format ${SCHEMA_VERSION}. Upgrade Packflow to open it.`
    throw new StoreError('UNSUPPORTED_FORMAT_VERSION', message)
  }
  assertSchemaIsText(database)
  return false
}

function hasWakeIndex(database: Connection): boolean {
  return database.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'runs_by_wake'").raw().all().length > 0
}

function addWakeIndex(database: Connection): void {
  try {
    transact(database, () => hasWakeIndex(database) || database.exec(WAKE_INDEX))
  } catch (error) {
    // A read-only file can still be read, for which the index is not needed.
    if (!/readonly/i.test((error as Error).message)) throw error
  }
}

/** libsql ends the process on a column's name or type that is not UTF-8. */
function assertSchemaIsText(database: Connection): void {
  const statements = database
    .prepare('SELECT CAST(sql AS BLOB) FROM sqlite_schema WHERE sql NOT NULL')
    .raw()
    .all()
  if (!(statements as [Buffer][]).every(([sql]) => isUtf8(sql))) throw new Error('malformed schema')
}

/** Switching to WAL ignores the busy timeout. So if several processes open a new file at once, some must retry. */
function enableWal(database: Connection): void {
  for (const deadline = Date.now() + BUSY_TIMEOUT_MS; ; ) {
    try {
      database.exec('PRAGMA journal_mode = WAL')
      return
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)
    }
  }
}

export function transact<Result>(database: Connection, action: () => Result): Result {
  database.exec('BEGIN IMMEDIATE')
  try {
    const result = action()
    database.exec('COMMIT')
    return result
  } catch (error) {
    // After some errors, a full disk among them, SQLite has rolled back already.
    if (database.inTransaction) database.exec('ROLLBACK')
    throw error
  }
}

/** Folds the write-ahead log into the file, unless another process is using it. */
export function shrinkLog(database: Connection): void {
  try {
    database.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)')
  } catch {
    // The log still holds everything, and the next checkpoint will try again.
  } finally {
    database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`)
  }
}
