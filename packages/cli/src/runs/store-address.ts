import type { StoreOptions } from '../commands/shared-options'
import { hidePasswords } from '../output/hide-passwords'
import { mistake } from '../process/command-error'

/** `--db`, or else `PACKFLOW_DB`. */
export function findStoreAddress({ db }: StoreOptions): string | undefined {
  if (db?.trim() === '') throw mistake('--db is empty. Give it a file, as in --db runs.db.')
  return db ?? (process.env.PACKFLOW_DB?.trim() || undefined)
}

export function requireStoreAddress(options: StoreOptions): string {
  const address = findStoreAddress(options)
  if (address === undefined) throw mistake('Say where the runs are: add --db runs.db, or set PACKFLOW_DB.')
  return address
}

export function isUrl(address: string): boolean {
  // A Postgres URL with a missing slash counts too. Otherwise it would be taken for a path, and its password would
  // name a folder.
  return /^\s*([a-z][a-z\d+.-]+:\/\/|postgres(ql)?:)/i.test(address)
}

export function showAddress(address: string): string {
  return isUrl(address) ? hidePasswords(address.replace(/\s/g, encodeURIComponent)) : address
}
