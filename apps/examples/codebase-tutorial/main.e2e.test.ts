import { existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { estimateTokens } from '@packflow/llm'
import { describe, expect, it } from 'vitest'
import { parseMermaid } from '../../../packages/viz/src/test-support/parse-mermaid'
import { serveModel } from '../test-support/serve-model'
import { temporaryFolder } from '../test-support/temporary-folder'
import { playAuthor, stageOf } from './test-support/play-author'
import { readPages, startTutorial } from './test-support/start-tutorial'

const THIS_REPOSITORY = fileURLToPath(new URL('../../..', import.meta.url))
const SHOP = { 'shop/README.md': '# Shop', 'shop/cart.py': 'class Cart: pass' }

it.each(['openai', 'anthropic'] as const)(
  'writes a tutorial on this repository over %s, and repairs a malformed first answer',
  async (protocol) => {
    const malformed = '- name: Engine\n  description: The core: it runs flows\n  files: [0]'
    const server = await serveModel((request, index) => (index === 0 ? malformed : playAuthor(request)))
    const cwd = temporaryFolder()
    const args = [THIS_REPOSITORY, '--name=Packflow', '--language=Português']
    const { exitCode, stdout, stderr } = await startTutorial(args, { cwd, env: server.env(protocol) }).ended
    expect([exitCode, stdout], stderr).toEqual([0, `${join(cwd, 'output/Packflow/index.md')}\n`])

    const pages = readPages(join(cwd, 'output/Packflow'))
    expect(Object.keys(pages).sort()).toEqual(['01_events.md', '02_memory.md', '03_engine.md', 'index.md'])
    expect(pages['index.md']).toMatch(/^# Packflow\n\nA small project\./)
    expect(pages['index.md']).toContain('- **Engine** → **Memory**: uses')
    expect(pages['index.md']).toContain(
      '1. [Events](01_events.md)\n2. [Memory](02_memory.md)\n3. [Engine](03_engine.md)',
    )
    expect(await parseMermaid(/```mermaid\n(.*?)```/s.exec(pages['index.md'])[1])).toMatchObject({
      nodes: ['Engine', 'Memory', 'Events'],
      edges: [
        ['Engine', 'uses', 'Memory', 'normal'],
        ['Memory', 'uses', 'Events', 'normal'],
      ],
    })
    expect(pages['02_memory.md']).toBe(
      '# 2. Memory\n\nThe text of chapter 2.\n\n---\n\n← [Events](01_events.md) · [Packflow](index.md) · [Engine](03_engine.md) →\n',
    )

    const { requests } = server
    expect(requests.map(stageOf)).toEqual([
      'abstractions',
      'abstractions',
      'relationships',
      'order',
      '1',
      '2',
      '3',
    ])
    expect(requests[0].text).toMatch(/=== File 0: README\.md.*=== File \d+: packages\/core\/src\/engine\//s)
    expect(requests[0].text).not.toMatch(/^=== File \d+: .*(node_modules|\.test\.ts)/m)
    expect(requests[1].messages.slice(2)).toMatchObject([
      { content: malformed },
      { content: expect.stringContaining('Not valid YAML') },
    ])
    expect(requests[6].text).toMatch(
      /Chapter 1 has explained: About Events.*Chapter 2 has explained: About Memory/s,
    )
    for (const { messages } of requests) {
      expect(messages[0].content).toContain('Write in Português')
      expect(estimateTokens(messages)).toBeLessThanOrEqual(50_000)
    }
    expect(stderr).toMatch(
      /Identifying.*Attempt 1 of 5 failed.*Writing chapter 3 of 3: Engine.*7 model calls/s,
    )
  },
)

it('keeps each request within --max-tokens for a repository 100 times that, and reports what is left out', async () => {
  const code = 'export function step() {\n  return "値"\n}\n'.repeat(70)
  const files = Array.from({ length: 400 }, (_, index) => [`big/part-${index % 20}/file-${index}.ts`, code])
  expect(files.length * estimateTokens(code)).toBeGreaterThan(100 * 3000)
  const server = await serveModel((request, index) => {
    if (index === 0) return `not: [yaml${' at all'.repeat(3000)}`
    return playAuthor(request) + (/\d/.test(stageOf(request)) ? ' And more.'.repeat(3000) : '')
  })
  const cwd = temporaryFolder(Object.fromEntries(files))
  const { exitCode, stderr } = await startTutorial(['big', '--max-tokens=3000'], { cwd, env: server.env() })
    .ended

  expect([exitCode, server.requests.length], stderr).toEqual([0, 7])
  for (const { messages } of server.requests) expect(estimateTokens(messages)).toBeLessThanOrEqual(3000)
  const shown = server.requests[0].text.match(/=== File/g).length
  expect(stderr).toContain(`Left out, to stay within --max-tokens (${400 - shown}): part-`)
  expect(readPages(cwd)['output/big/index.md']).toContain(
    `from ${shown} of 400 files, ${shown} of them shortened.`,
  )
})

it('sends no secret, binary file or file behind a link, and reports each', async () => {
  const cwd = temporaryFolder({
    ...SHOP,
    'shop/.env': 'A=PRIVATE',
    'shop/a.bin': 'PRIVATE\0',
    outside: 'PRIVATE',
  })
  symlinkSync('../outside', join(cwd, 'shop/link.py'))
  const server = await serveModel((request) => playAuthor(request))
  const { exitCode, stderr } = await startTutorial(['shop'], { cwd, env: server.env() }).ended
  expect(exitCode).toBe(0)
  for (const { text } of server.requests) expect(text).not.toContain('PRIVATE')
  expect(stderr).toContain(`Skipped, may hold a secret (1): .env
Skipped, binary (1): a.bin
Skipped, link that leaves the folder (1): link.py`)
})

it('keeps the names that the model chooses inside the output folder', async () => {
  const cwd = temporaryFolder(SHOP)
  const names = ['../../escape', '/index', '..']
  const server = await serveModel((request) => playAuthor(request, names))
  await startTutorial(['shop', '--name=../up'], { cwd, env: server.env() }).ended
  expect(Object.keys(readPages(cwd)).sort()).toEqual([
    'output/up/01_chapter.md',
    'output/up/02_index.md',
    'output/up/03_escape.md',
    'output/up/index.md',
    ...Object.keys(SHOP),
  ])
})

it('replaces a tutorial only when told to, and then leaves no old chapter and does not read it as source', async () => {
  const cwd = join(temporaryFolder(SHOP), 'shop')
  const server = await serveModel((request, index) =>
    playAuthor(request, index < 5 ? ['Old', 'Older'] : ['New']),
  )
  const run = (...args: string[]) => startTutorial(['.', ...args], { cwd, env: server.env() }).ended
  await run()
  writeFileSync(join(cwd, 'output/shop/09_mine.md'), 'My notes')

  expect(await run()).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('index.md exists. Pass --overwrite'),
  })
  expect(server.requests).toHaveLength(5)
  expect((await run('--overwrite', '--no-reuse')).stderr).toContain(
    'Skipped, earlier tutorial (1): output/shop/',
  )
  expect(readdirSync(join(cwd, 'output/shop'))).toEqual(['01_new.md', '09_mine.md', 'index.md'])
})

it('lists the files and estimates the tokens in a dry run, which needs no model and writes nothing', async () => {
  const cwd = temporaryFolder({
    ...SHOP,
    'shop/big.py': 'x'.repeat(1001),
    'shop/old.py': 'x',
    'shop/a.js': 'x',
  })
  const args = 'shop --dry-run --include *.py --include *.md --exclude old.* --max-size 1kB'.split(' ')
  const { exitCode, stdout } = await startTutorial(args, { cwd }).ended
  expect(
    stdout.replace(/about \d{3} tokens/, 'about N tokens'),
  ).toBe(`Shown to the model, with the tokens of the whole file:
        2  README.md
        6  cart.py

Skipped, matches no --include:
  a.js

Skipped, over --max-size:
  big.py

Skipped, matches --exclude:
  old.py

Read 2 files: about 8 tokens.
The first request has about N tokens, from 2 files.
Without retries, a run makes at most 13 requests, of at most 50,000 tokens each.
`)
  expect([exitCode, readdirSync(cwd)]).toEqual([0, ['shop']])
})

describe('fails before any request', () => {
  it('with no model, and says how to set one', async () => {
    const cwd = temporaryFolder(SHOP)
    const { exitCode, stderr } = await startTutorial(['shop'], { cwd }).ended
    expect([exitCode, existsSync(join(cwd, 'output'))]).toEqual([1, false])
    expect(stderr).toMatch(/^error: No model is configured.*Ollama/s)
  })

  it.each([
    ['shpo', '"shpo" is neither a folder nor a git address'],
    ['shop --include=*.rs', 'No file is left to read'],
    ['shop --output=.', 'is the source'],
    ['shop --output=shop/cart.py', 'Part of that path is not a folder'],
    ['shop --max-size=big', 'Give a size such as'],
    ['shop --exclude=!*.py', 'Give a glob such as'],
    ['shop --tokn=PRIVATE', "unknown option '--tokn'"],
  ])('for %s', async (args, message) => {
    const server = await serveModel([])
    const options = { cwd: temporaryFolder(SHOP), env: server.env() }
    const { exitCode, stdout, stderr } = await startTutorial(args.split(' '), options).ended
    expect([exitCode, stdout, server.requests]).toEqual([1, '', []])
    expect(stderr).toContain(message)
  })
})
