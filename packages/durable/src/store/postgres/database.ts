import { createHash } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { PackflowError } from '@packflow/base'
import pg from 'pg'
import { StoreError } from '../store-error'
import { explainError, isTransient } from './explain-error'
import { addIndex, migrate } from './migrate'

/** What the store needs of a `pg.Pool`. */
export interface PostgresPool {
  query(statement: {
    text: string
    name?: string
    values?: unknown[]
  }): Promise<{ rows: Record<string, unknown>[] }>
}

export interface DatabaseSettings {
  schema: string
  create: boolean
  reconnectMs: number
  prepare: boolean
}

interface Statement {
  text: string
  values: unknown[]
  /** It is worth preparing. */
  isFrequent?: boolean
}

/** The store's tables, once they are ready. */
export interface Tables {
  hasWakeIndex: boolean
  /** Only a store that is listed by prefix pays for this index. */
  addPrefixIndex(): Promise<void>
  rows(statement: Statement): Promise<Record<string, unknown>[]>
}

const FIRST_WAIT_MS = 20
const MAX_WAIT_MS = 500
/** A prepared statement already exists, or does not exist. It has not run in either case. */
const STATEMENT_NAME_STATES = ['42P05', '26000']

/** A pool whose tables are ready before the first statement, and which waits out a restart of the server. */
export class Database {
  private readonly pool: PostgresPool
  private readonly ownPool: pg.Pool | undefined
  private readonly place: string
  private migration: Promise<Tables> | undefined
  private prepares: boolean
  private hasConnected = false
  private closing: Promise<void> | undefined
  private readonly busy = new Set<Promise<unknown>>()

  constructor(
    source: string | PostgresPool,
    private readonly settings: DatabaseSettings,
  ) {
    this.prepares = settings.prepare
    this.place = typeof source === 'string' ? describeUrl(source) : "the pool's database"
    this.ownPool = typeof source === 'string' ? openPool(source) : undefined
    this.pool = this.ownPool ?? (source as PostgresPool)
  }

  /**
   * Calls `action` again if the connection fails, with `isRepeat` set. The answer to a statement may have
   * been lost after it took effect, so an action must be safe to repeat.
   */
  use<Result>(action: (tables: Tables, isRepeat: boolean) => Promise<Result>): Promise<Result> {
    if (this.closing)
      return Promise.reject(new StoreError('STORE_FAILED', `The run store in ${this.place} has been closed.`))
    const result = this.persist(action).finally(() => this.busy.delete(result))
    this.busy.add(result)
    return result
  }

  /** Lets the calls under way end. A pool that the user gave stays open. */
  close(): Promise<void> {
    this.closing ??= Promise.allSettled(this.busy).then(() => this.ownPool?.end())
    return this.closing
  }

  private async persist<Result>(
    action: (tables: Tables, isRepeat: boolean) => Promise<Result>,
  ): Promise<Result> {
    let deadline: number | undefined
    for (let waitMs = FIRST_WAIT_MS; ; waitMs = Math.min(waitMs * 2, MAX_WAIT_MS)) {
      try {
        return await action(await this.migrated(), deadline !== undefined)
      } catch (error) {
        deadline ??= performance.now() + this.settings.reconnectMs
        // A server that has never answered is most likely a wrong URL, which is best reported at once.
        const mayRepeat = this.hasConnected && !this.closing && performance.now() < deadline
        if (!mayRepeat || !isTransient(error)) throw explainError(this.place, error)
      }
      await sleep(waitMs * (0.5 + Math.random() / 2))
    }
  }

  /** Behind a transaction pooler, a statement may reach a connection that lacks its name, or has it already. */
  private async query({ text, values, isFrequent }: Statement): ReturnType<PostgresPool['query']> {
    if (!isFrequent || !this.prepares) return this.pool.query({ text, values })
    try {
      return await this.pool.query({ text, values, name: nameOf(text) })
    } catch (error) {
      if (!STATEMENT_NAME_STATES.includes((error as { code?: string }).code ?? '')) throw error
      this.prepares = false
      return this.pool.query({ text, values })
    }
  }

  private migrated(): Promise<Tables> {
    this.migration ??= this.openTables().catch((error) => {
      this.migration = undefined
      throw error
    })
    return this.migration
  }

  private async openTables(): Promise<Tables> {
    const { schema, create } = this.settings
    const query = (text: string): ReturnType<PostgresPool['query']> => this.pool.query({ text })
    await migrate(query, schema, this.place, create)
    const hasWakeIndex = await addIndex(query, schema, 'runs_by_wake')
    this.hasConnected = true
    let isPrefixIndexTried = false
    const addPrefixIndex = async (): Promise<void> => {
      if (!isPrefixIndexTried) await addIndex(query, schema, 'runs_by_prefix')
      isPrefixIndexTried = true
    }
    return { hasWakeIndex, addPrefixIndex, rows: async (statement) => (await this.query(statement)).rows }
  }
}

const names = new Map<string, string>()

/** A statement is named after its text, since stores of other schemas and versions may share the pool. */
function nameOf(text: string): string {
  if (!names.has(text))
    names.set(text, `packflow_${createHash('sha256').update(text).digest('hex').slice(0, 24)}`)
  return names.get(text) as string
}

function openPool(connectionString: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    fallback_application_name: 'packflow',
    allowExitOnIdle: true,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  })
  // The pool drops an idle connection that breaks. With no listener, that error would end the process.
  return pool.on('error', () => {})
}

/** Without the user, the password and the query, which may hold one too. */
function describeUrl(url: string): string {
  // A socket's URL may name a user and no host, which `URL` refuses.
  const parsable = url.replace('@/', '@localhost/')
  if (/^postgres(ql)?:\/\//i.test(url) && URL.canParse(parsable)) {
    const { protocol, host, pathname } = new URL(parsable)
    // An "@" after the host is the end of a password that has been taken apart.
    if (!/^[^?]*@|#/.test(parsable.replace(/^[^/]*\/\/[^/?#]*/, ''))) return `${protocol}//${host}${pathname}`
  }
  throw new PackflowError(
    'INVALID_OPTION',
    'postgresStore needs a URL such as postgres://user:password@host:5432/database. Percent-encode any of / ? # in the password.',
  )
}
