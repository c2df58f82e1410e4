import { join } from 'node:path'
import { expect, it } from 'vitest'
import { temporaryFolder } from '../../test-support/temporary-folder'
import { parseSource } from './parse-source'

const parse = (text: string, tokens = {}) => parseSource(text, temporaryFolder(), tokens)
const SHOP = 'https://github.com/owner/shop'
const BARE = 'bare'.repeat(10)

it.each([
  [`${SHOP}/`, { url: SHOP }],
  [`${SHOP}.git`, { url: `${SHOP}.git` }],
  ['github.com/owner/shop?tab=readme#top', { url: SHOP }],
  [`${SHOP}/tree/fix/a%20b/src/`, { url: SHOP, tree: 'fix/a b/src' }],
  ['https://git.example/a/b/shop/-/tree/main', { url: 'https://git.example/a/b/shop', tree: 'main' }],
  ['git@github.com:owner/shop.git', { url: 'git@github.com:owner/shop.git' }],
  ['ssh://git:PRIVATE@git.example/shop', { url: 'ssh://git@git.example/shop' }],
  ['file:///a/b/tree/shop/.git', { url: 'file:///a/b/tree/shop/.git' }],
])('reads %s', (text, source) => {
  expect(parse(text)).toEqual({ name: 'shop', ...source })
})

it('prefers a folder to an address', () => {
  const cwd = temporaryFolder({ 'github.com/owner/shop/a.go': '' })
  expect(parseSource('github.com/owner/shop', cwd)).toEqual({
    name: 'shop',
    folder: join(cwd, 'github.com/owner/shop'),
  })
})

it.each([
  [SHOP, { githubToken: 'hub' }, 'hub'],
  [SHOP, { githubToken: 'hub', token: 'given' }, 'given'],
  ['https://me:a%2Fb@git.example/shop', {}, 'a/b'],
  [`https://${BARE}@github.com/owner/shop`, { githubToken: 'hub' }, BARE],
  [`https://${BARE}@git.example/shop`, {}, BARE],
  ['https://glpat-short@git.example/shop', {}, 'glpat-short'],
  ['https://octocat@github.com/owner/shop', { githubToken: 'hub' }, 'hub'],
  ['https://alice@git.example/shop', { githubToken: 'hub' }, undefined],
  ['https://github.com.example/owner/shop', { githubToken: 'hub' }, undefined],
  ['http://github.com/owner/shop', { githubToken: 'hub' }, undefined],
])('gives %s, of %o, the token %s, and keeps it out of the address', (text, tokens, password) => {
  const { credentials, url } = parse(text, tokens)
  expect(credentials?.password).toBe(password)
  expect(url).not.toContain('@')
})

it.each([
  ['http://me:PRIVATE@git.example/shop', 'plain HTTP'],
  ['htps://me:PRIVATE@git.example/shop', 'neither a folder'],
  [`${'PRIVATE'.repeat(50)}@git.example/shop`, 'neither a folder'],
  ['ext::sh', 'neither a folder'],
  ['', 'neither a folder'],
])('refuses a source without repeating its token (%#)', (text, message) => {
  expect(() => parse(text)).toThrow(message)
  expect(() => parse(text)).not.toThrow('PRIVATE')
})
