import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { Runner } from '../index'
import { sqliteStore } from '../sqlite'
import { scratchFile } from '../test-support/scratch-file'

const PROGRAM = fileURLToPath(new URL('../test-support/work-in-process.mjs', import.meta.url))
const PATIENTLY = { timeout: 20_000, interval: 10 }

function scratchStore() {
  const path = scratchFile()
  const store = sqliteStore(path)
  onTestFinished(() => store.close())
  writeFileSync(`${path}.log`, '')
  /** Resolves with the function that kills the process. */
  async function launch(settings) {
    const child = spawn(process.execPath, [PROGRAM, JSON.stringify({ path, ...settings })], {
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    const exited = once(child, 'exit')
    const kill = async () => void (child.kill('SIGKILL') && (await exited))
    onTestFinished(kill)
    await once(child.stdout, 'data')
    return kill
  }
  const log = () =>
    readFileSync(`${path}.log`, 'utf8')
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
  return { runner: new Runner({ store }), launch, log }
}

test('a run sleeps across a SIGKILL, and one of two new processes wakes it, at the time that was fixed', async () => {
  const { runner, launch, log } = scratchStore()
  const kill = await launch()
  const runId = await runner.create('nap')
  await expect.poll(async () => (await runner.get(runId)).status, PATIENTLY).toBe('paused')
  await kill()
  const { wakeAt } = await runner.get(runId)
  await Promise.all([launch(), launch()])
  const readyAt = Date.now()
  await expect.poll(async () => (await runner.get(runId)).status, PATIENTLY).toBe('completed')
  expect(log()).toMatchObject([{ runId, nodeId: 'woke' }])
  // A sleep that had begun again would end two seconds after the processes were ready.
  expect(log()[0].time).toSatisfy((time) => time >= wakeAt && time < Math.max(wakeAt, readyAt) + 1500)
})

test('of an answer and its deadline exactly one wins, each of a hundred times, even if the clocks differ', async () => {
  const { runner, launch, log } = scratchStore()
  await Promise.all([launch(), launch()])
  // This process's clock is behind, so it still takes answers while the others are recording deadlines.
  const { now } = Date
  Date.now = () => now() - 300
  onTestFinished(() => void Object.assign(Date, { now }))
  async function race(index) {
    const runId = await runner.create('race')
    for await (const { type } of runner.watch(runId)) if (type === 'run_end') break
    const [question = { id: '1', deadlineAt: 0 }] = (await runner.get(runId)).pending
    await sleep(Math.max(0, question.deadlineAt - now() + (index === 0 ? -1500 : index * 4 - 50)))
    const outcome = await runner.answer(runId, { [question.id]: 'yes' }).then(
      () => 'answered',
      ({ code }) => (code === 'DEADLINE_PASSED' ? 'timed out' : code),
    )
    return `${runId} ${outcome}`
  }
  const outcomes = await Promise.all(Array.from({ length: 100 }, (_, index) => race(index)))
  await expect.poll(() => runner.list({ status: 'completed' }), PATIENTLY).toHaveLength(100)
  expect(
    log()
      .map(({ runId, nodeId }) => `${runId} ${nodeId}`)
      .sort(),
  ).toEqual(outcomes.sort())
  expect(new Set(log().map(({ nodeId }) => nodeId))).toEqual(new Set(['answered', 'timed out']))
})

test('two processes share a schedule and start one run per tick, also once one has been killed', async () => {
  const { runner, launch, log } = scratchStore()
  const settings = { schedules: [{ flow: 'tick', cron: '* * * * * *' }] }
  const [kill] = await Promise.all([launch(settings), launch(settings)])
  await expect.poll(() => log().length, PATIENTLY).toBeGreaterThanOrEqual(2)
  const whileShared = log().map(({ runId }) => runId)
  await kill()
  await expect
    .poll(async () => (await runner.list()).length, PATIENTLY)
    .toBeGreaterThanOrEqual(whileShared.length + 2)
  const ticks = (await runner.list()).map(({ runId }) => Date.parse(runId.slice('tick@'.length))).sort()
  expect(ticks).toEqual(ticks.map((_, index) => ticks[0] + index * 1000))
  expect(new Set(whileShared).size).toBe(whileShared.length)
})
