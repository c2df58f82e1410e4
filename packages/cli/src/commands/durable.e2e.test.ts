import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { describe, expect, it } from 'vitest'
import { callsIn, REVIEW_FLOW, reviewProject, TWO_QUESTIONS } from '../test-support/review-project'
import { jsonOf, nextCommandIn, packflow, start } from '../test-support/start-packflow'

const STORE = '--db runs.db --nodes nodes.mjs'
const RUN = `run flow.json ${STORE} --set topic=bread --run-id one`
const RESUME = `resume one ${STORE}`

describe('a stored run', () => {
  it('pauses with the command that answers it, which needs no flow file and repeats no step', async () => {
    const folder = reviewProject()
    const paused = await packflow(folder, `run flow.json ${STORE} --set topic=bread`)
    expect(paused).toMatchObject({ exitCode: 3, stdout: '' })
    expect(paused.stderr).toContain('[3] review asks: Publish "On bread"?')
    const done = await packflow(folder, nextCommandIn(paused.stderr).replace('ANSWER', 'yes'))
    expect(done).toMatchObject({ exitCode: 0, stdout: 'topic: bread\ndraft: On bread\npublished: true\n' })
    expect(callsIn(folder)).toEqual(['research', 'draft'])
  })

  it('is found from another folder and by PACKFLOW_DB, and refuses answers that it cannot take', async () => {
    const folder = reviewProject()
    await packflow(folder, RUN)
    mkdirSync(join(folder, 'inner'))
    const resume = (flags: string) =>
      packflow(join(folder, 'inner'), `resume one --nodes ../nodes.mjs --json ${flags}`, {
        env: { PACKFLOW_DB: '../runs.db' },
      })
    expect(await resume('--answer 3=maybe')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('"yes"|"no"'),
    })
    const again = await resume('--answer review=no')
    expect(JSON.parse(again.stdout)).toMatchObject({
      status: 'paused',
      pending: [{ id: '5', nodeId: 'review' }],
    })
    expect(await resume('--answer 3=yes')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('already has an answer'),
    })
  })

  it('takes the answers to parallel questions apart, each as its schema wants it', async () => {
    const folder = reviewProject({ 'flow.json': TWO_QUESTIONS })
    const [left, right] = (await jsonOf(folder, RUN)).pending
    expect(await jsonOf(folder, `${RESUME} --answer ${right.id}=42`)).toMatchObject({
      status: 'paused',
      pending: [left],
    })
    expect((await jsonOf(folder, `${RESUME} --answer left=true`)).memory).toMatchObject({
      left: 'true',
      right: '42',
    })
  })

  it('goes on from a failure', async () => {
    const folder = reviewProject({ broken: '' })
    const failed = await packflow(folder, `${RUN} --json`)
    expect(failed.exitCode).toBe(1)
    expect(JSON.parse(failed.stdout)).toMatchObject({
      status: 'failed',
      runId: 'one',
      error: { nodeId: 'draft' },
    })
    rmSync(join(folder, 'broken'))
    expect((await packflow(folder, nextCommandIn(failed.stderr))).exitCode).toBe(3)
    expect(callsIn(folder)).toEqual(['research', 'draft', 'draft'])
  })

  it('never stores or prints a secret, and says how to give it again', async () => {
    const folder = reviewProject()
    const paused = await packflow(folder, `${RUN} --set apiKey=sk-12345`)
    expect(paused.stderr).toContain('--set apiKey=SECRET')
    const failed = await packflow(folder, `${RESUME} --answer 3=yes`)
    const done = await packflow(folder, nextCommandIn(failed.stderr).replace('SECRET', 'sk-12345'))
    expect(done.stdout).toContain('published: with a key of 8')
    const stored = readdirSync(folder).filter((name) => name.startsWith('runs.db'))
    expect(
      JSON.stringify([paused, failed, done]) + stored.map((name) => readFileSync(join(folder, name))),
    ).not.toContain('sk-12345')
  })

  it('shows how its flow has changed, and goes on with --flow and --rename', async () => {
    const folder = reviewProject({
      'new.json': JSON.stringify(REVIEW_FLOW).replaceAll('"review"', '"check"'),
    })
    await packflow(folder, RUN)
    const line = `${RESUME} --flow new.json --answer 3=yes`
    expect(await packflow(folder, line)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/\+ .*check[\s\S]*--rename oldId=newId or --allow-changes/),
    })
    expect((await packflow(folder, `${line} --rename review=check`)).exitCode).toBe(0)
  })

  it.each(['left', 'first'])('reads the answer to a renamed node by its schema, as %s=42', async (name) => {
    const folder = reviewProject({
      'flow.json': TWO_QUESTIONS,
      'new.json': JSON.stringify(TWO_QUESTIONS).replaceAll('"left"', '"first"'),
    })
    await packflow(folder, RUN)
    const line = `${RESUME} --flow new.json --rename left=first --answer ${name}=42 --answer right=x`
    expect(await jsonOf(folder, line)).toMatchObject({ status: 'completed', memory: { first: '42' } })
  })

  it('loads no code that the store names', async () => {
    const folder = reviewProject()
    const store = sqliteStore(join(folder, 'runs.db'))
    await new Runner({ store }).create('nodes.mjs', {}, { runId: 'code' })
    await new Runner({ store }).create('flow.json', {}, { runId: 'data' })
    await store.close()
    expect((await packflow(folder, 'resume code --db runs.db')).stderr).toContain('Name it with --flow')
    expect((await packflow(folder, 'resume data --db runs.db')).stderr).toContain('Add the --nodes')
  })

  it('is forked before a step, with other values and answers, and stays as it was', async () => {
    const folder = reviewProject()
    await packflow(folder, RUN)
    const original = await jsonOf(folder, `${RESUME} --answer 3=yes`)
    expect(
      await jsonOf(folder, `fork one ${STORE} --before draft --set topic=tea --answer review=yes`),
    ).toMatchObject({
      status: 'completed',
      forkedFrom: { runId: 'one' },
      memory: { draft: 'On tea', published: true },
    })
    expect(await jsonOf(folder, 'resume one --db runs.db')).toEqual(original)
    expect(callsIn(folder)).toEqual(['research', 'draft', 'draft'])
  })
})

describe('an interrupted run', () => {
  it('goes on in a fork after it was cancelled at a question', async () => {
    const folder = reviewProject()
    await packflow(folder, RUN)
    await packflow(folder, `${RESUME} --answer review=no`)
    await packflow(folder, 'runs cancel one --db runs.db')
    expect(await jsonOf(folder, `fork one ${STORE} --answer review=yes`)).toMatchObject({
      status: 'completed',
    })
    expect((await packflow(folder, `fork one ${STORE} --before draft --answer review=yes`)).stderr).toContain(
      'Answer them by id: 3, 5.',
    )
  })

  it('ends its step on Ctrl-C, and is resumed at once', async () => {
    const folder = reviewProject({ hold: '' })
    const { child, printed, ended } = start(folder, RUN)
    await printed('holding')
    child.kill('SIGINT')
    await printed('Stopping')
    rmSync(join(folder, 'hold'))
    const { exitCode, stderr } = await ended
    expect(exitCode).toBe(130)
    expect(await packflow(folder, nextCommandIn(stderr))).toMatchObject({
      exitCode: 3,
      stderr: expect.not.stringContaining('Waiting'),
    })
    expect(callsIn(folder)).toEqual(['research', 'draft'])
  })

  it('aborts its step on a second signal, and is still not cancelled', async () => {
    const { child, printed, ended } = start(reviewProject({ hold: '' }), `${RUN} --json`)
    await printed('holding')
    child.kill('SIGTERM')
    await printed('Stopping')
    // Sooner, it would count as the same key press.
    await setTimeout(600)
    child.kill('SIGTERM')
    const { exitCode, stdout } = await ended
    expect([exitCode, JSON.parse(stdout)]).toMatchObject([143, { status: 'running', isActive: false }])
  })

  it('is left to a process that lives, and taken from one that was killed', async () => {
    const folder = reviewProject({ hold: '' })
    const { child, printed, ended } = start(folder, `${RUN} --lease-ms 3000`)
    await printed('holding')
    expect(await packflow(folder, RESUME)).toMatchObject({
      exitCode: 4,
      stderr: expect.stringContaining('another process'),
    })
    expect((await packflow(folder, 'runs delete one --db runs.db')).exitCode).toBe(4)
    child.kill('SIGKILL')
    await ended
    rmSync(join(folder, 'hold'))
    expect((await packflow(folder, RESUME)).exitCode).toBe(3)
    expect(callsIn(folder)).toEqual(['research', 'draft', 'draft'])
  })

  it('gets an answer from another process while a branch is running', async () => {
    const flow = JSON.stringify(TWO_QUESTIONS).replace('"Code","id":"right"', '"Draft","id":"right"')
    const folder = reviewProject({ 'flow.json': flow, hold: '' })
    const { printed, ended } = start(folder, `${RUN} --lease-ms 3000`)
    await printed('holding')
    await expect
      .poll(() => jsonOf(folder, 'runs show one --db runs.db'), { timeout: 20_000 })
      .toMatchObject({ pending: [{ nodeId: 'left' }] })
    expect(await packflow(folder, `${RESUME} --answer left=blue`)).toMatchObject({
      exitCode: 4,
      stderr: expect.stringContaining('The answers are stored'),
    })
    rmSync(join(folder, 'hold'))
    expect(await ended).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('left: blue') })
  })

  it('is cancelled from another process', async () => {
    const folder = reviewProject({ hold: '' })
    const { printed, ended } = start(folder, RUN)
    await printed('holding')
    expect((await packflow(folder, 'runs cancel one --db runs.db')).exitCode).toBe(0)
    expect(await ended).toMatchObject({ exitCode: 5, stderr: expect.stringContaining('packflow fork one') })
  })
})

describe('at a terminal', () => {
  const atTerminal = (folder: string, line: string) =>
    start(folder, line, { PATH: process.env.PATH }, { terminal: true })

  it('each question is asked until its answer fits', async () => {
    const { child, printed, ended } = atTerminal(reviewProject(), RUN)
    await printed('review asks')
    child.stdin.write('\nmaybe\n')
    await printed(/Type an answer[\s\S]*"yes"\|"no"/)
    child.stdin.write('no\n')
    await printed(/review → no[\s\S]*review asks/)
    child.stdin.write('yes\n')
    expect(await ended).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('published: true') })
  })

  it.each([
    ['Ctrl-C', '\x03', 130],
    ['Ctrl-D', '\x04', 3],
  ])('%s leaves the run paused', async (_, key, exitCode) => {
    const { child, printed, ended } = atTerminal(reviewProject(), RUN)
    await printed('> ')
    child.stdin.write(key)
    expect(await ended).toMatchObject({ exitCode, stdout: expect.stringContaining('Run one is paused') })
  })

  it('--no-ask does not ask', async () => {
    expect((await atTerminal(reviewProject(), `${RUN} --no-ask`).ended).exitCode).toBe(3)
  })
})

describe('runs', () => {
  it('lists, shows and deletes, with no flow and no code', async () => {
    const folder = reviewProject()
    await packflow(folder, RUN)
    writeFileSync(join(folder, 'broken'), '')
    await packflow(folder, `${RUN} --run-id=-two`)
    expect((await packflow(folder, 'runs list --db runs.db')).stdout).toMatch(
      /^RUN .*\n-two +failed +flow.json .* out of ink\none +paused +flow.json .* waits at review\n$/,
    )
    expect(await jsonOf(folder, 'runs list --db runs.db --status paused')).toMatchObject([{ runId: 'one' }])
    expect((await packflow(folder, 'runs show --db runs.db -- -two')).stdout).toMatch(
      /Error +draft: out of ink[\s\S]*2 +draft +failed[\s\S]*topic: bread[\s\S]*resume --db runs.db -- -two/,
    )
    expect((await jsonOf(folder, 'runs show one --db runs.db')).steps).toMatchObject([
      { stepId: '1', status: 'completed' },
      { stepId: '2', status: 'completed' },
      { stepId: '3', status: 'asked' },
    ])
    expect((await packflow(folder, 'runs delete one none --db runs.db')).stderr).toContain('no run "none"')
    expect(await jsonOf(folder, 'runs delete one --db runs.db')).toEqual({ deleted: ['one'] })
    expect(await jsonOf(folder, 'runs list --db runs.db')).toMatchObject([{ runId: '-two' }])
  })

  it.each([
    'runs list',
    'runs show one',
    'runs cancel one',
    'runs delete one',
    'resume one',
    'fork one',
    'run gone.json',
  ])('%s makes no database for a mistyped path', async (command) => {
    const folder = reviewProject()
    expect((await packflow(folder, `${command} --db typo/runs.db`)).exitCode).toBe(2)
    expect(existsSync(join(folder, 'typo'))).toBe(false)
  })

  it.each([
    ['runs list', 'add --db runs.db, or set PACKFLOW_DB'],
    ['runs list --db flow.json', 'is not a Packflow run store'],
    ['runs list --db empty', 'There is no run store'],
    ['runs list --db .', 'is a folder'],
    [`${RUN} --db :memory:`, 'could never be resumed'],
    ['runs list --db mysql://me:hunter2@127.0.0.1/x', 'mysql://me:***@127.0.0.1/x'],
    ['runs list --db postgres:/me:hunter2@127.0.0.1/x', 'needs a URL such as'],
    ['submit flow.json --db runs.db --prefix app', 'or set REDIS_URL'],
    ['worker flow.json --db runs.db --redis 127.0.0.1', '--redis takes a URL'],
    ['worker flow.json --remote-rate 10', '10/s or 500/min'],
    ['runs list --bd=postgres://me:hunter2@127.0.0.1/x', 'postgres://me:***@127.0.0.1/x'],
  ])('%s is a mistake', async (line, expected) => {
    expect(await packflow(reviewProject({ empty: '' }), line)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(expected),
    })
  })
})
