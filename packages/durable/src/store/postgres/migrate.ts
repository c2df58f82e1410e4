import { StoreError } from '../store-error'

type Query = (text: string) => Promise<{ rows: Record<string, unknown>[] }>

/** "Pkfl", the key of the advisory lock that lets one process migrate at a time. */
const LOCK_KEY = 0x506b666c

/** The nth takes the tables from format n to n + 1. A released one never changes. */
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

async function formatOf(query: Query, name: string): Promise<number> {
  if ((await query(hasFormatTable(name))).rows.length === 0) return 0
  return Number((await query(`SELECT version FROM "${name}".packflow_format`)).rows[0]?.version ?? 0)
}

/**
 * One message, and so one transaction, which the server finishes by itself: a process that freezes cannot
 * keep the lock. Each step looks again at what the lock's last holder has done.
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
    SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
    SELECT pg_advisory_xact_lock(${LOCK_KEY});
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
