import { mkdtemp, realpath, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PackflowError } from 'packflow'
import { isWithin } from './is-within'
import type { GitSource, LocalSource } from './parse-source'
import { type ReadOptions, readFolder } from './read-folder'
import type { Repository } from './repository'
import { runGit } from './run-git'

/** Reads a folder in place, or one commit of a git repository through a temporary folder. */
export async function readRepository(
  source: LocalSource | GitSource,
  options: ReadOptions,
): Promise<Repository> {
  if ('folder' in source) return readFolder(source.folder, options)
  const cwd = await realpath(await mkdtemp(join(tmpdir(), 'codebase-tutorial-')))
  try {
    return await readFolder(await checkOut(source, cwd, options.signal), options)
  } finally {
    await rm(cwd, { recursive: true, force: true, maxRetries: 3 })
  }
}

/** Returns the folder that the address names. */
async function checkOut(source: GitSource, cwd: string, signal?: AbortSignal): Promise<string> {
  const { url, tree } = source
  const git = (...args: string[]) => runGit(source, args, { cwd, signal })
  await git('init', '--quiet')
  const { ref, path } = tree
    ? splitTree(tree, await git('ls-remote', '--heads', '--tags', '--', url))
    : { ref: 'HEAD', path: '' }
  // Unlike a shallow clone, a fetch can take a commit as well as a branch or tag.
  await git('fetch', '--quiet', '--depth=1', '--', url, ref)
  await git('checkout', '--quiet', 'FETCH_HEAD')

  const folder = await realpath(join(cwd, path)).catch(() => undefined)
  if (folder && isWithin(cwd, folder) && (await stat(folder)).isDirectory()) return folder
  throw new PackflowError('INVALID_SOURCE', `${url} has no folder "${path}" at ${ref}. Check the address.`)
}

/** A branch's name may hold slashes, so only the server's list can tell where it ends. */
function splitTree(tree: string, listing: string): { ref: string; path: string } {
  const names = listing.match(/(?<=\trefs\/(?:heads|tags)\/).+/g) ?? []
  const ref = names.find((name) => `${tree}/`.startsWith(`${name}/`)) ?? tree.replace(/\/.*/s, '')
  return { ref, path: tree.slice(ref.length + 1) }
}
