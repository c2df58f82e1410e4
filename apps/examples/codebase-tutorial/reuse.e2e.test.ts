import { existsSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { serveModel } from '../test-support/serve-model'
import { temporaryFolder } from '../test-support/temporary-folder'
import { playAuthor, stageOf } from './test-support/play-author'
import { readPages, startTutorial } from './test-support/start-tutorial'

const PARTS = ['cart', 'stock', 'tax', 'users', 'mail']
const SHOP = Object.fromEntries(PARTS.map((part) => [`shop/${part}.py`, `class ${part}: pass`]))

/** Like a real model, it never words a reply the same way twice, but repeats a list when it is asked to. */
async function prepare() {
  let count = 0
  const author = { additions: [] as string[], refuses: '' }
  const server = await serveModel((request) => {
    const stage = stageOf(request)
    if (stage === author.refuses) return { status: 401 }
    const { content } = request.messages[1]
    count++
    if (/\d/.test(stage)) return `Reply ${count}.`
    if (stage === 'relationships') return JSON.stringify({ summary: `Reply ${count}.`, details: [] })
    if (stage === 'order') return playAuthor(request, [...PARTS, ...author.additions])
    const entryOf = (name) => ({
      name,
      description: `Reply ${count}.`,
      files: [Number(new RegExp(`File (\\d+): ${name}`).exec(content)[1])],
    })
    const earlier = /^\[\{"name".*$/m.exec(content)
    return JSON.stringify([
      ...(earlier ? JSON.parse(earlier[0]) : PARTS.map(entryOf)),
      ...author.additions.map(entryOf),
    ])
  })
  const cwd = temporaryFolder(SHOP)
  async function run(...args: string[]) {
    const before = server.requests.length
    const { stderr } = await startTutorial(['shop', '--overwrite', ...args], { cwd, env: server.env() }).ended
    const asked = server.requests.slice(before).map(stageOf)
    return { stderr, asked, pages: readPages(join(cwd, 'output/shop')) }
  }
  return { cwd, author, run }
}

it('after a change to one file, asks for the plan, the summary and the one chapter that shows it', async () => {
  const { cwd, run } = await prepare()
  const first = await run()
  expect(first.asked).toHaveLength(8)

  // It becomes the longest file, which changes the numbers of the others.
  writeFileSync(join(cwd, 'shop/tax.py'), 'class tax:\n  rate = 0.2')
  const second = await run()
  expect(second.asked).toEqual(['abstractions', 'relationships', '3'])
  expect(second.stderr).toContain('3 model calls made, 4 reused')
  const changed = Object.keys(second.pages).filter((page) => second.pages[page] !== first.pages[page])
  expect(changed.sort()).toEqual(['03_tax.md', 'index.md'])

  expect(await run()).toMatchObject({ asked: [], pages: second.pages })
}, 120_000)

it('writes every chapter again when the contents have changed', async () => {
  const { cwd, author, run } = await prepare()
  await run()
  writeFileSync(join(cwd, 'shop/search.py'), 'class search: pass')
  author.additions = ['search']
  expect((await run()).asked).toEqual([
    'abstractions',
    'relationships',
    'order',
    '1',
    '2',
    '3',
    '4',
    '5',
    '6',
  ])
}, 120_000)

it('with --no-reuse, takes nothing from the last run and keeps no copy of the source', async () => {
  const { cwd, run } = await prepare()
  await run()
  expect((await run('--no-reuse')).asked).toHaveLength(8)
  expect(existsSync(join(cwd, 'output/shop/.tutorial-runs'))).toBe(false)
}, 120_000)

it('goes on with a run that is in the folder of the first release', async () => {
  const { cwd, author, run } = await prepare()
  author.refuses = '5'
  await run()
  renameSync(join(cwd, 'output/shop/.tutorial-runs'), join(cwd, 'output/shop/.unfinished-tutorial'))
  author.refuses = ''
  expect((await run()).asked).toEqual(['5'])
}, 120_000)
