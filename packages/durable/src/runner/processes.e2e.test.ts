import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { Runner } from '../index'
import { sqliteStore } from '../sqlite'
import { scratchFile } from '../test-support/scratch-file'

const PROGRAM = fileURLToPath(new URL('../test-support/run-in-process.mjs', import.meta.url))
const PAUSED = { status: 'paused', log: ['planned', 'drafted', 'de', 'fr'] }
const POINTS = ['draft.prep', 'draft.exec', 'draft.post', 'translate.de', 'translate.fr', 'translate.post']
const PATIENTLY = { timeout: 20_000 }

/** `end` is what the program printed last, or the signal that killed it. */
function launch(settings, limits = '') {
  const child = spawn('sh', [
    '-c',
    `${limits} exec "$@"`,
    'sh',
    process.execPath,
    PROGRAM,
    JSON.stringify(settings),
  ])
  onTestFinished(() => void child.kill('SIGKILL'))
  let output = ''
  child.stdout.on('data', (text) => {
    output += text
  })
  const end = once(child, 'close').then(
    ([, signal]) => signal ?? JSON.parse(output.trim().split('\n').at(-1)),
  )
  return { child, end }
}

const logOf = (path) =>
  existsSync(`${path}.log`) ? readFileSync(`${path}.log`, 'utf8').trim().split('\n') : []
const pointsOf = (path) => logOf(path).map((line) => line.split(' ')[0])

async function leaseToEnd(path) {
  const store = sqliteStore(path)
  await expect.poll(async () => (await store.get('run')).leaseLeftMs, PATIENTLY).toBe(0)
  await store.close()
}

test.each(POINTS)(
  'after SIGKILL in %s, a new process repeats that phase alone, with the same key',
  async (at) => {
    const path = scratchFile()
    expect(await launch({ path, method: 'start', at }).end).toBe('SIGKILL')
    await leaseToEnd(path)
    expect(await launch({ path }).end).toMatchObject(PAUSED)
    expect(pointsOf(path)).toEqual(POINTS.flatMap((point) => (point === at ? [point, point] : point)))
    expect(new Set(logOf(path)).size).toBe(POINTS.length)
  },
)

test('a pause three flows deep is answered in a new process, whose answer outlives it', async () => {
  const path = scratchFile()
  const { question } = await launch({ path, method: 'start' }).end
  expect(await launch({ path, answers: { [question]: 'yes' }, at: 'publish.post' }).end).toBe('SIGKILL')
  await leaseToEnd(path)
  expect(await launch({ path }).end).toEqual({ status: 'completed', log: [...PAUSED.log, 'yes'] })
  expect(pointsOf(path)).toEqual([...POINTS, 'publish.post', 'publish.post'])
})

async function race(contenders) {
  const launched = contenders.map((settings) => launch({ ...settings, awaitsGo: true }))
  await Promise.all(launched.map(({ child }) => once(child.stdout, 'data')))
  for (const { child } of launched) child.stdin.end('go')
  const ends = await Promise.all(launched.map(({ end }) => end))
  expect(ends.map(({ name }) => name).filter(Boolean)).toEqual(
    contenders.slice(1).map(() => 'RunConflictError'),
  )
  return ends.find(({ status }) => status)
}

test('of processes that race to start one run in a new file, and then to answer it, one wins each time', async () => {
  const path = scratchFile()
  const { question } = await race([1, 2, 3].map(() => ({ path, method: 'start' })))
  const winner = await race(['a', 'b', 'c'].map((answer) => ({ path, answers: { [question]: answer } })))
  expect(pointsOf(path)).toEqual([...POINTS, 'publish.post'])
  expect((await new Runner({ store: sqliteStore(path) }).get('run')).memory.log).toEqual(winner.log)
})

test('a process that wakes after its lease was taken over commits nothing', async () => {
  const path = scratchFile()
  const frozen = launch({ path, method: 'start', at: 'draft.exec', signal: 'SIGSTOP', padding: 3 })
  await expect.poll(() => pointsOf(path), PATIENTLY).toContain('draft.exec')
  await leaseToEnd(path)
  expect(await launch({ path }).end).toMatchObject(PAUSED)
  frozen.child.kill('SIGCONT')
  expect(await frozen.end).toMatchObject({ name: 'RunConflictError', code: 'LEASE_LOST' })
  expect(await new Runner({ store: sqliteStore(path) }).get('run')).toMatchObject({
    status: 'paused',
    memory: { log: PAUSED.log, text: '' },
  })
})

test('a disk with no room gives a clear error, harms no other run, and the run goes on once there is room', async () => {
  const path = scratchFile()
  const { question } = await launch({ path, method: 'start', runId: 'other' }).end
  const { name, message } = await launch({ path, method: 'start', padding: 3e6 }, 'ulimit -f 1000;').end
  expect([name, message]).toEqual(['StoreError', expect.stringMatching(/runs\.db.*disk.*resume the run/)])
  expect((await launch({ path, runId: 'other', answers: { [question]: 'yes' } }).end).status).toBe(
    'completed',
  )
  expect(await launch({ path, padding: 3e6 }).end).toMatchObject(PAUSED)
})
