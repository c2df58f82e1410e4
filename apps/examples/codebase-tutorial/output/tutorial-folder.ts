import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { lstat, mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { describeFileError } from '@packflow/base/node'
import { PackflowError } from 'packflow'
import type { Page } from './render-pages'

export const INDEX = 'index.md'
/** The start of an index's last line. It is how the app recognizes a folder that it has written. */
export const CREDIT = 'Written by a language model, through codebase-tutorial,'
/** The folder, inside a tutorial's, that holds its stored runs. */
export const PROGRESS_FOLDER = '.tutorial-runs'
/** The folder in which earlier releases stored an interrupted run. */
export const OLD_PROGRESS_FOLDER = '.unfinished-tutorial'

const CHAPTER_FILE = /^\d\d_.*\.md$/

/** Writes the pages to their destination, and returns its location. After a crash it is called again. */
export type TutorialWriter = (pages: Page[], signal: AbortSignal) => Promise<string>

/** Writes to a folder, and removes the chapters of a tutorial that was there. Other files stay. */
export function folderWriter(folder: string): TutorialWriter {
  return async (pages) => {
    const names = pages.map(({ fileName }) => fileName)
    const stray = names.find((name) => name !== basename(name) || name.startsWith('.'))
    if (stray !== undefined) throw new PackflowError('INVALID_PAGE', `"${stray}" is not a plain file name.`)
    try {
      await mkdir(folder, { recursive: true })
      const oldIndex = await readOwnIndex(folder)
      const stale = (await readdir(folder)).filter(
        (name) => CHAPTER_FILE.test(name) && oldIndex?.includes(`](${name})`) && !names.includes(name),
      )
      for (const name of stale) await rm(join(folder, name))
      for (const { fileName, markdown } of pages) await replaceFile(folder, fileName, markdown)
    } catch (cause) {
      throw unwritable(folder, cause)
    }
    return join(folder, INDEX)
  }
}

/** Whether the folder holds a tutorial of ours, finished or not. */
export async function isTutorialFolder(folder: string): Promise<boolean> {
  const hasRuns = [PROGRESS_FOLDER, OLD_PROGRESS_FOLDER].some((name) => existsSync(join(folder, name)))
  return hasRuns || (await readOwnIndex(folder)) !== undefined
}

/** A file in the folder that a tutorial might replace, if there is one. */
export async function findPage(folder: string): Promise<string | undefined> {
  const names = await readdir(folder).catch(() => [])
  return names.sort().findLast((name) => name === INDEX || CHAPTER_FILE.test(name))
}

export function unwritable(folder: string, cause: unknown): PackflowError {
  return new PackflowError('UNWRITABLE_FOLDER', `Cannot write to ${folder}. ${describeFileError(cause)}`, {
    cause,
  })
}

async function readOwnIndex(folder: string): Promise<string | undefined> {
  const path = join(folder, INDEX)
  if (!(await lstat(path).catch(() => undefined))?.isFile()) return undefined
  const text = await readFile(path, 'utf8')
  return text.includes(`\n${CREDIT}`) ? text : undefined
}

/**
 * Replaces a file by renaming. So a crash never leaves half a page, and a symbolic link is replaced, not
 * followed.
 */
async function replaceFile(folder: string, name: string, text: string): Promise<void> {
  const draft = join(folder, `.${randomUUID()}.tmp`)
  try {
    await writeFile(draft, text, { flag: 'wx' })
    await rename(draft, join(folder, name))
  } finally {
    await rm(draft, { force: true })
  }
}
