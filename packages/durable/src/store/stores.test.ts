import { writeFileSync } from 'node:fs'
import Database from 'libsql'
import { describe, expect, test } from 'vitest'
import { encryptedStore, memoryStore } from '../index'
import { sqliteStore } from '../sqlite'
import { scratchFile } from '../test-support/scratch-file'
import { runStoreChecks } from '../testing'

describe.each([
  ['memoryStore', memoryStore],
  ['sqliteStore', () => sqliteStore(scratchFile())],
  ['encryptedStore', () => encryptedStore(sqliteStore(scratchFile()), { keys: [new Uint8Array(32)] })],
])('%s', (_, createStore) => {
  test.each(runStoreChecks)('$name', async ({ run }) => {
    const store = createStore()
    await run(store).finally(() => store.close())
  })
})

test.each([
  ['text', (path) => writeFileSync(path, 'not a database '.repeat(100)), 'NOT_A_STORE'],
  [
    "another program's database",
    (path) => new Database(path).exec('CREATE TABLE notes (text)'),
    'NOT_A_STORE',
  ],
  [
    'a newer format',
    (path) => sqliteStore(path) && new Database(path).exec('PRAGMA user_version = 2'),
    'UNSUPPORTED_FORMAT_VERSION',
  ],
])('sqliteStore refuses %s', (_, make, code) => {
  const path = scratchFile()
  make(path)
  expect(() => sqliteStore(path)).toThrow(expect.objectContaining({ code }))
})
