import type { Dirent } from 'node:fs'
import { readdir, readFile, realpath, stat } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import { decodeText } from '@packflow/base'
import { describeFileError } from '@packflow/base/node'
import { PackflowError } from 'packflow'
import { isTutorialFolder } from '../output/tutorial-folder'
import { isExcludedByDefault } from './default-excludes'
import { holdsSecret, isSecretPath } from './find-secrets'
import { GitIgnore } from './git-ignore'
import { isWithin } from './is-within'
import { matchGlobs } from './match-globs'
import type { Repository, SkipReason } from './repository'

export interface ReadOptions {
  /** Globs. Default: every file. */
  include?: string[]
  exclude?: string[]
  /** Default true. */
  defaultExcludes?: boolean
  /** The size limit of one file, in bytes. */
  maxSize: number
  signal?: AbortSignal
}

/** The text files below a folder, in the same order on every system. It follows no link. */
export async function readFolder(folder: string, options: ReadOptions): Promise<Repository> {
  const { include = [], exclude = [], defaultExcludes = true, maxSize, signal } = options
  const isIncluded = include.length > 0 ? matchGlobs(include) : () => true
  const isExcluded = matchGlobs(exclude)
  const root = await realpath(folder)
  const repository: Repository = { files: [], skipped: [] }

  function judgeByName(path: string, isFolder: boolean, gitIgnore: GitIgnore): SkipReason | undefined {
    if (isSecretPath(path)) return 'may hold a secret'
    if (gitIgnore.ignores(join(root, path), isFolder)) return 'in .gitignore'
    if (isExcluded(path)) return 'matches --exclude'
    if (defaultExcludes && isExcludedByDefault(path)) return 'excluded by default'
    return undefined
  }

  /** Adds the file, or everything in the folder. If it skips the entry, it returns the reason. */
  async function take(entry: Dirent, path: string, gitIgnore: GitIgnore): Promise<SkipReason | undefined> {
    const place = join(root, path)
    if (entry.isSymbolicLink())
      return isWithin(root, await realpath(place)) ? 'link within the folder' : 'link that leaves the folder'
    if (entry.isDirectory()) {
      if (await isTutorialFolder(place)) return 'earlier tutorial'
      await walk(place, await gitIgnore.enter(place))
      return undefined
    }
    if (!isIncluded(path)) return 'matches no --include'
    // Reading a pipe or a device might never end.
    if (!entry.isFile()) return 'unreadable'
    if ((await stat(place)).size > maxSize) return 'over --max-size'
    const { text } = decodeText(await readFile(place))
    const reason = judgeByText(text)
    if (!reason) repository.files.push({ path, text })
    return reason
  }

  async function walk(parent: string, gitIgnore: GitIgnore): Promise<void> {
    const entries = await readdir(parent, { withFileTypes: true })
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      signal?.throwIfAborted()
      if (entry.name === '.git') continue
      const path = relative(root, join(parent, entry.name)).replaceAll(sep, '/')
      const reason =
        judgeByName(path, entry.isDirectory(), gitIgnore) ??
        (await take(entry, path, gitIgnore).catch(unlessFileError))
      if (reason) repository.skipped.push({ path: entry.isDirectory() ? `${path}/` : path, reason })
    }
  }

  try {
    await walk(root, await GitIgnore.at(root))
  } catch (cause) {
    unlessFileError(cause)
    throw new PackflowError('UNREADABLE_FOLDER', `Cannot read ${folder}. ${describeFileError(cause)}`, {
      cause,
    })
  }
  return repository
}

function unlessFileError(error: unknown): SkipReason {
  if (!(error as NodeJS.ErrnoException).syscall) throw error
  return 'unreadable'
}

function judgeByText(text: string): SkipReason | undefined {
  if (text.trim() === '') return 'empty'
  const controls = text.match(/[^\P{Cc}\s]/gu)?.length ?? 0
  if (text.includes('\0') || controls > 1 + text.length / 20) return 'binary'
  return holdsSecret(text) ? 'may hold a secret' : undefined
}
