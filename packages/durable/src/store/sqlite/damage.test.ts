import { readFileSync, writeFileSync } from 'node:fs'
import { Flow, Node } from '@packflow/core'
import Database from 'libsql'
import { expect, test } from 'vitest'
import { Runner } from '../../index'
import { sqliteStore } from '../../sqlite'
import { scratchFile } from '../../test-support/scratch-file'

const PAGE_SIZE = 4096
const LOSE_LAST_ENTRY =
  'DELETE FROM entries WHERE id = (SELECT max(id) FROM entries WHERE id < 2 * 4294967296)'

/** The bytes of a store with the completed runs "first" and "second". */
async function storeOfTwoRuns() {
  const path = scratchFile()
  const store = sqliteStore(path)
  for (const runId of ['first', 'second'])
    await new Runner({ store }).start(
      new Flow(new Node(), { id: `${runId}Flow` }),
      { word: `${runId} word` },
      { runId },
    )
  await store.close()
  return readFileSync(path)
}

function runnerOn(bytes, sql) {
  const path = scratchFile()
  writeFileSync(path, bytes)
  if (sql) new Database(path).exec(sql)
  return new Runner({ store: sqliteStore(path) })
}

function overwrite(bytes, text, byte) {
  const changed = Buffer.from(bytes)
  for (let at = bytes.indexOf(text); at >= 0; at = bytes.indexOf(text, at + 1))
    changed[at + text.length - 1] = byte
  return changed
}

test.each([
  ['a changed letter in a value', (bytes) => runnerOn(overwrite(bytes, 'first word', 0x6b))],
  ['a byte that is not text', (bytes) => runnerOn(overwrite(bytes, 'first word', 0xff))],
  ['a changed letter in its record', (bytes) => runnerOn(overwrite(bytes, '"flowId":"first', 0x6b))],
  ['a byte in its record that is not text', (bytes) => runnerOn(overwrite(bytes, '"flowId":"first', 0xff))],
  ['an unknown status', (bytes) => runnerOn(bytes, "UPDATE runs SET status = 'kompleted' WHERE number = 1")],
  ['a lost entry', (bytes) => runnerOn(bytes, 'DELETE FROM entries WHERE id = 4294967297')],
  ['a lost last entry', (bytes) => runnerOn(bytes, LOSE_LAST_ENTRY)],
  ['a lost journal', (bytes) => runnerOn(bytes, 'DELETE FROM entries WHERE id < 2 * 4294967296')],
])('a run with %s is reported as damaged, can be deleted, and harms no other', async (_, damage) => {
  const runner = damage(await storeOfTwoRuns())
  await expect(runner.get('first')).rejects.toMatchObject({
    code: 'STORE_DAMAGED',
    message: expect.stringContaining('"first" is damaged'),
  })
  expect((await runner.list()).map(({ runId }) => runId)).toEqual(['second', 'first'])
  expect(await runner.delete('first')).toBe(true)
  expect((await runner.get('second')).memory).toEqual({ word: 'second word' })
})

test.each([
  ['events', (runner) => runner.events('first')],
  ['getBackpack', (runner) => runner.getBackpack('first')],
  ['fork', (runner) => runner.fork(new Flow(new Node(), { id: 'firstFlow' }), 'first')],
])('%s refuses a run that has lost its last entry', async (_, use) => {
  const runner = runnerOn(await storeOfTwoRuns(), LOSE_LAST_ENTRY)
  await expect(use(runner)).rejects.toMatchObject({ code: 'STORE_DAMAGED' })
})

test("a byte in a table's definition that is not text is reported as damage", async () => {
  const bytes = overwrite(await storeOfTwoRuns(), 'revision INTE', 0xff)
  expect(() => runnerOn(bytes)).toThrow(expect.objectContaining({ code: 'STORE_DAMAGED' }))
})

test('a file that is cut short, or has any page overwritten, gives the right value or a StoreError', async () => {
  const bytes = await storeOfTwoRuns()
  const starts = Array.from({ length: bytes.length / PAGE_SIZE }, (_, page) => page * PAGE_SIZE)
  const damaged = starts.flatMap((start) => [
    bytes.subarray(0, start + 100),
    ...[0, 0xa5].map((byte) => Buffer.from(bytes).fill(byte, start, start + PAGE_SIZE)),
  ])
  const outcomes = new Set()
  for (const file of damaged) {
    const read = async () => (await runnerOn(file).get('first')).memory.word
    outcomes.add(await read().catch(({ name, code }) => `${name} ${code}`))
  }
  expect(outcomes).toEqual(new Set(['first word', 'StoreError NOT_A_STORE', 'StoreError STORE_DAMAGED']))
})
