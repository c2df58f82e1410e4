import { symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterEach, expect, it, vi } from 'vitest'
import { temporaryFolder } from '../../test-support/temporary-folder'
import { commitAll, git, serveGit } from '../test-support/serve-git'
import { parseSource } from './parse-source'
import { readRepository } from './read-repository'

const TOKEN = 'the-right-token'

afterEach(() => vi.unstubAllEnvs())

/** `main`, tagged `v1`, and the branch `fix/cart`, on which src/cart.py differs. */
async function serveShop() {
  const root = temporaryFolder({ 'owner/shop/README.md': 'Shop', 'owner/shop/src/cart.py': 'first' })
  const folder = join(root, 'owner/shop')
  symlinkSync(temporaryFolder({ 'a.py': 'outside' }), join(folder, 'away'))
  commitAll(folder)
  git(folder, 'tag', 'v1')
  git(folder, 'switch', '--create', 'fix/cart')
  writeFileSync(join(folder, 'src/cart.py'), 'fixed')
  git(folder, 'commit', '--all', '--message=Fix')
  git(folder, 'switch', 'main')
  return { folder, url: `${await serveGit(root, TOKEN)}/owner/shop` }
}

async function read(address: string, token = TOKEN): Promise<Record<string, string>> {
  const { files } = await readRepository(parseSource(address, temporaryFolder(), { token }), { maxSize: 100 })
  return Object.fromEntries(files.map(({ path, text }) => [path, text]))
}

it('reads the default branch, or the branch, tag or commit and the folder that an address names', async () => {
  const { url, folder } = await serveShop()
  const main = { 'README.md': 'Shop', 'src/cart.py': 'first' }
  const commit = git(folder, 'rev-parse', 'fix/cart').trim()
  expect(await read(url)).toEqual(main)
  expect(await read(pathToFileURL(folder).href)).toEqual(main)
  expect(await read(`${url}/tree/v1`)).toEqual(main)
  expect(await read(`${url}/tree/fix/cart/src`)).toEqual({ 'cart.py': 'fixed' })
  expect(await read(`${url}/tree/${commit}/src`)).toEqual({ 'cart.py': 'fixed' })
})

it.each([
  ['/tree/main/none', 'has no folder "none" at main'],
  ['/tree/main/away', 'has no folder "away"'],
  ['/tree/main/README.md', 'has no folder "README.md"'],
  ['/tree/none', /Cannot fetch.*none/s],
])('explains %s', async (suffix, message) => {
  await expect(read((await serveShop()).url + suffix)).rejects.toThrow(message)
})

it('hides a refused token that the server repeats', async () => {
  const error = await read((await serveShop()).url, 'PRIVATE').catch((thrown) => thrown)
  expect(error.message).toMatch(/set GITHUB_TOKEN or GIT_TOKEN.*No access for x-access-token:\*\*\*/s)
  expect(error.cause).toBeUndefined()
})

it("uses git's own credentials for the user that an address names, and does not repeat the name", async () => {
  const { url } = await serveShop()
  const as = (user: string) => url.replace('//', `//${user}@`)
  const saved = ['bob:wrong', `alice:${TOKEN}`].map((user) => `${as(user).replace('/owner/shop', '')}\n`)
  const files = { '.gitconfig': '[credential]\nhelper = store', '.git-credentials': saved.join('') }
  vi.stubEnv('HOME', temporaryFolder(files))
  expect(await read(as('alice'), '')).toEqual({ 'README.md': 'Shop', 'src/cart.py': 'first' })

  const { message } = await read(as('PRIVATE'), '').catch((thrown) => thrown)
  expect(message).toContain(`could not read Password for '${new URL(url).origin}'`)
})

it("leaves the user's repository alone when run from a git hook", async () => {
  const { url } = await serveShop()
  const own = temporaryFolder({ 'mine.txt': 'Mine' })
  commitAll(own)
  vi.stubEnv('GIT_DIR', join(own, '.git'))
  vi.stubEnv('GIT_WORK_TREE', own)
  expect(await read(url)).toHaveProperty(['README.md'])
  expect(git(own, 'ls-files')).toBe('mine.txt\n')
})

it('says so when git is not installed', async () => {
  const { url } = await serveShop()
  vi.stubEnv('PATH', temporaryFolder())
  await expect(read(url)).rejects.toThrow('needs git')
})
