import { execFile } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'

const folder = import.meta.dirname
const examples = readdirSync(folder).filter((name) => /^[\w-]+\.ts$/.test(name))
const index = readFileSync(join(folder, '../docs/examples.md'), 'utf8')

test.each(examples)('%s is short, is listed, and prints its output', { timeout: 90_000 }, async (name) => {
  const source = readFileSync(join(folder, name), 'utf8')
  expect(source.split('\n').length).toBeLessThan(80)
  expect(index).toContain(`(../examples/${name})`)

  const options = { cwd: folder, env: {} }
  const printed = await promisify(execFile)(process.execPath, ['--import', 'tsx', name], options)
  const stdout = source.split('// Output:\n')[1].replace(/^\/\/ /gm, '')
  expect(printed).toEqual({ stdout, stderr: '' })
})
