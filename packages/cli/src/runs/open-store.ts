import { existsSync, statSync } from 'node:fs'
import { Runner, type RunStore } from '@packflow/durable'
import type { StoreOptions } from '../commands/shared-options'
import { mistake } from '../process/command-error'
import { beforeExit } from '../process/lifetime'
import { isUrl, requireStoreAddress, showAddress } from './store-address'
import { warnIfKeyIsMissing, withStoreKeys } from './store-keys'

export interface OpenStore {
  address: string
  store: RunStore
  runner: Runner
}

/** The store that the options name, closed before the process exits. Only with `create` is a new one made. */
export async function openStore(options: StoreOptions, { create = false } = {}): Promise<OpenStore> {
  const address = requireStoreAddress(options)
  const plain = await (isUrl(address) ? openUrl : openFile)(address, create)
  beforeExit(() => plain.close())
  const store = withStoreKeys(plain)
  const runner = new Runner({ store, leaseMs: options.leaseMs })
  if (create) await warnIfKeyIsMissing(runner)
  return { address, store, runner }
}

async function openUrl(url: string, create: boolean): Promise<RunStore> {
  if (!/^postgres(ql)?:/i.test(url))
    throw mistake(`--db takes a SQLite file or a postgres:// URL, not ${showAddress(url)}.`)
  const { postgresStore } = await import('@packflow/durable/postgres')
  return postgresStore(url, { create })
}

async function openFile(path: string, create: boolean): Promise<RunStore> {
  if (path === ':memory:')
    throw mistake('A run in :memory: could never be resumed. Give --db a file, or leave it out.')
  const file = existsSync(path) ? statSync(path) : undefined
  if (file?.isDirectory()) throw mistake(`--db takes a file, and ${path} is a folder. Name a file in it.`)
  // SQLite would take an empty file for a new database, and write to it.
  if (!create && !file?.size)
    throw mistake(
      `There is no run store at ${path}. Check the path; "packflow run FLOW --db ${path}" makes one.`,
    )
  const { sqliteStore } = await import('@packflow/durable/sqlite')
  return sqliteStore(path, { create })
}
