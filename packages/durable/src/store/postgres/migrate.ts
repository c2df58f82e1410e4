import { StoreError } from '../store-error'

type Query = (text: string) => Promise<{ rows: Record<string, unknown>[] }>

/** "Pkfl", the key of the advisory lock that lets one process migrate at a time. */
const LOCK_KEY = 0x506b666c
const LOCK = `SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${LOCK_KEY});`

/** Migration n takes the tables from format n to n + 1. Once released, a migration never changes. */
const MIGRATIONS: ((schema: string) => string)[] = [
  // The free space lets a commit rewrite its run's row within the page, and so touch none of its indexes.
  (schema) => `
    CREATE TABLE ${schema}.runs (
      number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      run_id text NOT NULL UNIQUE,
      flow_name text NOT NULL,
      status text NOT NULL,
      revision integer NOT NULL DEFAULT 0,
      entry_count integer NOT NULL,
      write_id uuid NOT NULL,
      owner text,
      lease_end timestamptz,
      created_at timestamptz NOT NULL DEFAULT now(),
      updated_at timestamptz NOT NULL DEFAULT now(),
      detail text NOT NULL
    ) WITH (fillfactor = 80);
    CREATE INDEX runs_by_status ON ${schema}.runs (status, number);
    CREATE INDEX runs_by_flow ON ${schema}.runs (flow_name, number);
    CREATE TABLE ${schema}.entries (
      run_number bigint NOT NULL REFERENCES ${schema}.runs ON DELETE CASCADE,
      position integer NOT NULL,
      write_id uuid,
      state text NOT NULL,
      events text NOT NULL,
      PRIMARY KEY (run_number, position),
      CONSTRAINT written_once UNIQUE (run_number, write_id)
    );`,
]

/** These were added without a new format. An earlier release never looks at them, and can still share the tables. */
const ADDED_INDEXES = {
  runs_by_wake: (schema: string): string => `
    ALTER TABLE ${schema}.runs ADD COLUMN IF NOT EXISTS wake_at bigint;
    CREATE INDEX IF NOT EXISTS runs_by_wake ON ${schema}.runs (wake_at) WHERE status = 'paused' AND wake_at IS NOT NULL;`,
  // The unique index sorts by the database's language, in which a prefix is not a range.
  runs_by_prefix: (schema: string): string =>
    `CREATE INDEX IF NOT EXISTS runs_by_prefix ON ${schema}.runs (run_id COLLATE "C");`,
}

/** The user does not own the tables, or the server is a replica. */
const MAY_NOT_ALTER = ['42501', '25006']

const hasFormatTable = (name: string): string =>
  `SELECT FROM pg_catalog.pg_tables WHERE schemaname = '${name}' AND tablename = 'packflow_format'`

/** Brings the schema's tables to the current format. If they are in it already, it needs no right to create. */
export async function migrate(query: Query, name: string, place: string, mayCreate: boolean): Promise<void> {
  let format = await formatOf(query, name)
  if (format === 0 && !mayCreate) {
    const message = `There is no run store in the schema "${name}" of ${place}. Check the URL.`
    throw new StoreError('NOT_A_STORE', message)
  }
  if (format < MIGRATIONS.length) {
    await query(script(name))
    format = await formatOf(query, name)
  }
  if (format > MIGRATIONS.length) {
    const message = `The run store in ${place} has format ${format}, and this Packflow reads format ${MIGRATIONS.length}. Upgrade Packflow to open it.`
    throw new StoreError('UNSUPPORTED_FORMAT_VERSION', message)
  }
}

/** Returns whether the index is there. A user who may not add it can still do all that needs no timer. */
export async function addIndex(
  query: Query,
  name: string,
  index: keyof typeof ADDED_INDEXES,
): Promise<boolean> {
  const find = `SELECT FROM pg_catalog.pg_indexes WHERE schemaname = '${name}' AND indexname = '${index}'`
  if ((await query(find)).rows.length > 0) return true
  try {
    await query(`${LOCK} ${ADDED_INDEXES[index](`"${name}"`)}`)
    return true
  } catch (error) {
    if (MAY_NOT_ALTER.includes((error as { code?: string }).code ?? '')) return false
    throw error
  }
}

async function formatOf(query: Query, name: string): Promise<number> {
  if ((await query(hasFormatTable(name))).rows.length === 0) return 0
  return Number((await query(`SELECT version FROM "${name}".packflow_format`)).rows[0]?.version ?? 0)
}

/**
 * The migrations as one message, and so one transaction. The server finishes it by itself, so a frozen process
 * cannot keep the lock. Each step checks the format again, since the lock's last holder may have done it.
 */
function script(name: string): string {
  const schema = `"${name}"`
  const steps = MIGRATIONS.map(
    (migration, from) => `
      IF (SELECT version FROM ${schema}.packflow_format) = ${from} THEN
        ${migration(schema)}
        UPDATE ${schema}.packflow_format SET version = ${from + 1};
      END IF;`,
  )
  return `
    ${LOCK}
    DO $$ BEGIN
      IF NOT EXISTS (SELECT FROM pg_catalog.pg_namespace WHERE nspname = '${name}') THEN
        CREATE SCHEMA ${schema};
      END IF;
      IF NOT EXISTS (${hasFormatTable(name)}) THEN
        CREATE TABLE ${schema}.packflow_format (version integer PRIMARY KEY);
        INSERT INTO ${schema}.packflow_format VALUES (0);
      END IF;
      ${steps.join('')}
    END $$`
}
