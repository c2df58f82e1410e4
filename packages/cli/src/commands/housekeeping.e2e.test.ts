import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { jsonOf, packflow } from '../test-support/start-packflow'
import { waitingProject } from '../test-support/waiting-project'

const DB = '--db runs.db'
const MARK = { 'mark.yaml': 'version: 2.0.0\nnodes: [{ type: Mark }]' }
const SLOW = { timeout: 120_000 }

it('prunes the runs that ended long enough ago, and none that waits', SLOW, async () => {
  const folder = waitingProject(MARK)
  await packflow(folder, `run mark.yaml --nodes nodes.mjs ${DB}`)
  await packflow(folder, `run contract.yaml --nodes nodes.mjs ${DB} --run-id waiting`)
  expect(await jsonOf(folder, `runs prune --older-than 1h ${DB}`)).toEqual({ count: 0 })
  expect(await jsonOf(folder, `runs prune --older-than 0s ${DB}`)).toEqual({ count: 1 })
  expect(await jsonOf(folder, `runs list ${DB}`)).toMatchObject([{ runId: 'waiting' }])
})

it('encrypts a store with the keys of the environment', SLOW, async () => {
  const folder = waitingProject(MARK)
  const [old, next] = ['a', 'b'].map((digit) => digit.repeat(64))
  const withKey = (line: string, key?: string) =>
    packflow(folder, `${line} ${DB}`, { env: { PACKFLOW_STORE_KEY: key } })
  await withKey('run mark.yaml --nodes nodes.mjs --run-id one --set note=confidential', old)
  const files = readdirSync(folder).filter((name) => name.startsWith('runs.db'))
  expect(files.map((name) => readFileSync(join(folder, name), 'latin1')).join()).not.toContain('confidential')

  expect((await withKey('runs show one', `${next},${old}`)).stdout).toContain('note: confidential')
  expect((await withKey('runs show one')).stderr).toContain('Set PACKFLOW_STORE_KEY')
  expect((await withKey('runs show one', next)).stderr).toContain('not in PACKFLOW_STORE_KEY')
  expect((await withKey('run mark.yaml --nodes nodes.mjs')).stderr).toContain('will not be encrypted')
  expect(await withKey('run mark.yaml --nodes nodes.mjs', '')).toMatchObject({ exitCode: 2 })
  expect(await withKey('runs list', 'hunter2')).toMatchObject({
    exitCode: 2,
    stderr: expect.not.stringContaining('hunter2'),
  })
})
