import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { temporaryFolder } from '../../test-support/temporary-folder'
import { readTree } from '../test-support/start-tutorial'
import { folderWriter } from './tutorial-folder'

const write = (folder: string, fileName: string) =>
  folderWriter(folder)([{ fileName, markdown: 'New' }], new AbortController().signal)

it('replaces a link, and not the file that it leads to', async () => {
  const root = temporaryFolder({ 'mine.md': 'Mine', 'out/other.md': 'Other' })
  symlinkSync('../mine.md', join(root, 'out/index.md'))
  await write(join(root, 'out'), 'index.md')
  expect(readTree(root)).toEqual({ 'mine.md': 'Mine', 'out/other.md': 'Other', 'out/index.md': 'New' })
})

it.each(['../a.md', 'sub/a.md', '..'])('refuses a page named %s', async (name) => {
  const root = temporaryFolder()
  await expect(write(join(root, 'out'), name)).rejects.toThrow('not a plain file name')
  expect(readTree(root)).toEqual({})
})
