import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { gate } from '../test-support/gate'
import { type ServerReply, serveModel } from '../test-support/serve-model'
import { temporaryFolder } from '../test-support/temporary-folder'
import { playAuthor, stageOf } from './test-support/play-author'
import { commitAll, serveGit } from './test-support/serve-git'
import { readPages, readTree, startTutorial } from './test-support/start-tutorial'

const SHOP = { 'shop/README.md': '# Shop', 'shop/cart.py': 'class Cart: pass' }
const STAGES = ['abstractions', 'relationships', 'order', '1', '2', '3']
const STALL = { text: 'Half', fault: 'stall' } as const
const REFUSAL = { status: 401 }

/** A project, and a model that gives `mishaps` to the first requests of one stage. */
async function prepare(stage: string, ...mishaps: ServerReply[]) {
  const reached = gate()
  const server = await serveModel((request) => {
    if (stageOf(request) !== stage) return playAuthor(request)
    reached.open()
    return mishaps.shift() ?? playAuthor(request)
  })
  const cwd = temporaryFolder(SHOP)
  return {
    cwd,
    server,
    reached: reached.opened,
    stages: () => server.requests.map(stageOf),
    start: (args: string[] = [], env = {}) =>
      startTutorial(['shop', ...args], { cwd, env: { ...server.env(), ...env } }),
  }
}

it.each([
  ['SIGKILL', 'relationships', null],
  ['SIGKILL', '3', null],
  ['SIGINT', '2', 130],
] as const)('after %s at %s, repeats only the request that was cut off', async (signal, stage, exitCode) => {
  const { cwd, server, reached, stages, start } = await prepare(stage, STALL)
  const first = start()
  await reached
  first.child.kill(signal)
  expect(await first.ended).toMatchObject({ exitCode })

  expect(await start().ended).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('Going on with') })
  expect(stages()).toEqual(STAGES.flatMap((each) => (each === stage ? [each, each] : each)))
  const cut = STAGES.indexOf(stage)
  expect(server.requests[cut + 1].messages).toEqual(server.requests[cut].messages)
  expect(server.requests.at(-1).text).toMatch(
    /Chapter 1 has explained: About Events.*Chapter 2 has explained: About Memory/s,
  )
  expect(readPages(join(cwd, 'output/shop'))).toEqual({
    '01_events.md': expect.stringContaining('The text of chapter 1.'),
    '02_memory.md': expect.stringContaining('The text of chapter 2.'),
    '03_engine.md': expect.stringContaining('The text of chapter 3.'),
    'index.md': expect.stringContaining('A small project.'),
  })
})

it('after 429s that outlast its attempts, goes on from that chapter, also with more attempts', async () => {
  const busy = { status: 429, headers: { 'retry-after': '0' } }
  const { server, stages, start } = await prepare('2', busy, busy)
  const failed = await start(['--attempts=2']).ended
  expect(failed).toMatchObject({ exitCode: 1, stdout: '' })
  expect(failed.stderr).toMatch(/Run the same command to go on.*error: .*HTTP 429.*Raise --attempts/s)

  expect(await start(['--max-output-tokens=900']).ended).toMatchObject({ exitCode: 0 })
  expect(stages()).toEqual(['abstractions', 'relationships', 'order', '1', '2', '2', '2', '3'])
  expect(server.requests.at(-1).body.max_tokens).toBe(900)
  expect(server.requests.at(-1).text).toMatch(
    /Chapter 1 has explained: About Events.*Chapter 2 has explained: About Memory/s,
  )
})

it('after a failure to write, asks the model nothing more', async () => {
  const { cwd, stages, start } = await prepare('none')
  const blocked = join(cwd, 'output/shop/index.md')
  mkdirSync(blocked, { recursive: true })
  const run = () => start(['--overwrite']).ended
  expect(await run()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('Cannot write to') })
  rmSync(blocked, { recursive: true })
  expect(await run()).toMatchObject({ exitCode: 0 })
  expect(stages()).toEqual(STAGES)
})

it.each([
  [['--language=French'], {}, 'had other options'],
  [[], { PACKFLOW_MODEL: 'another' }, 'another model'],
  [['--restart'], {}, 'Identifying'],
])('starts from the beginning given %o %o', async (args, env, note) => {
  const { stages, start } = await prepare('order', REFUSAL)
  await start().ended
  expect(await start(args, env).ended).toMatchObject({ exitCode: 0, stderr: expect.stringContaining(note) })
  expect(stages().slice(3)).toEqual(STAGES)
})

it('does not resume on a changed file, and does once the change is undone', async () => {
  const { cwd, server, stages, start } = await prepare('order', REFUSAL, REFUSAL)
  await start().ended
  writeFileSync(join(cwd, 'shop/cart.py'), 'class Cars: pass')
  expect((await start().ended).stderr).toContain('had other files, so this one starts from the beginning')
  expect(server.requests[3].text).toContain('class Cars')

  writeFileSync(join(cwd, 'shop/cart.py'), SHOP['shop/cart.py'])
  expect(await start().ended).toMatchObject({ exitCode: 0 })
  expect(stages().slice(6)).toEqual(['order', '1', '2', '3'])
})

it('does not take its own saved run for a change to the source', async () => {
  const { stages, start } = await prepare('order', REFUSAL)
  const args = ['--output=shop/docs', '--no-default-excludes']
  await start(args).ended
  await start(args).ended
  expect(stages().slice(3)).toEqual(['order', '1', '2', '3'])
})

it('leaves a run to the process that is still at it', async () => {
  const { reached, stages, start } = await prepare('order', STALL)
  start()
  await reached
  expect(await start(['--restart']).ended).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('Another process is writing this tutorial'),
  })
  expect(stages()).toHaveLength(3)
})

it('resumes on a private repository, whose token it never stores, prints or sends to the model', async () => {
  const token = 'private-token-0123456789'
  const { cwd, server, stages } = await prepare('2', REFUSAL)
  commitAll(join(cwd, 'shop'))
  const origin = await serveGit(cwd, token)
  const home = temporaryFolder({ '.gitconfig': '[credential]\nhelper = store' })
  const env = { ...server.env(), HOME: home, TMPDIR: home }

  const inAddress = `${origin.replace('//', `//me:${token}@`)}/shop`
  const failed = await startTutorial([inAddress], { cwd: home, env }).ended
  const saved = JSON.stringify(readTree(home))
  expect(saved).toContain('class Cart')
  const resumed = await startTutorial([`${origin}/shop`], { cwd: home, env: { ...env, GIT_TOKEN: token } })
    .ended

  expect([failed.exitCode, resumed.exitCode, stages().slice(5)]).toEqual([1, 0, ['2', '3']])
  expect(JSON.stringify([saved, readTree(home), failed, resumed, server.requests])).not.toContain(token)
  expect(readdirSync(home)).toEqual(['.gitconfig', 'output'])
})
