import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { redisUrl, scratchDatabase, scratchPrefix, sql } from '../../../../test-support/services/scratch'
import { openStudio } from '../test-support/open-studio'
import { callsIn, reviewProject } from '../test-support/review-project'
import { jsonOf, nextCommandIn, packflow, start } from '../test-support/start-packflow'

const SUBMIT = 'submit flow.json --nodes nodes.mjs --set topic=bread'

async function cluster(files: Record<string, string> = {}) {
  const db = await scratchDatabase()
  const folder = reviewProject({ '.env': `PACKFLOW_DB=${db}\nREDIS_URL=${redisUrl}`, ...files })
  const prefix = `--prefix ${scratchPrefix()}`
  async function startWorker(flags = '') {
    const worker = start(folder, `worker flow.json --nodes nodes.mjs ${prefix} ${flags}`.trim())
    await worker.printed('Serving flow.json')
    return worker
  }
  return { folder, prefix, startWorker }
}

it('keeps runs in Postgres for every command, and never prints the password', async () => {
  const url = new URL(await scratchDatabase())
  url.password ||= 'hunter2'
  const folder = reviewProject()
  const store = `--db ${url}`
  const missing = await packflow(folder, `runs list ${store}`)
  expect(missing).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('There is no run store') })
  expect(await sql("SELECT FROM pg_namespace WHERE nspname = 'packflow'", url.href)).toEqual([])

  const paused = await packflow(
    folder,
    `run flow.json --nodes nodes.mjs --set topic=bread --run-id one ${store}`,
  )
  expect(paused).toMatchObject({ exitCode: 3, stderr: expect.stringContaining(':***@') })
  const shown = await packflow(folder, `runs show one ${store}`)
  const forked = await packflow(folder, `fork one --nodes nodes.mjs --answer 3=yes ${store}`)
  expect(forked.stdout).toContain('published: true')
  const studio = await openStudio(folder, `${store} --flow flow.json --nodes nodes.mjs`)
  expect((await studio.answer('one', '3', 'yes')).ok).toBe(true)
  await expect.poll(studio.runs).toMatchObject({ runs: [{ status: 'completed' }, { status: 'completed' }] })
  const listed = await studio.runs()
  studio.child.kill('SIGTERM')
  const unknown = await packflow(folder, `runs list --json ${store}_typo`)
  expect(unknown.exitCode).toBe(2)
  expect(JSON.stringify([missing, paused, shown, forked, listed, await studio.ended, unknown])).not.toContain(
    `:${url.password}@`,
  )
})

it('has a worker run what is submitted, with its secrets, and take answers through the queue', async () => {
  const { folder, prefix, startWorker } = await cluster()
  const submitted = await packflow(folder, `${SUBMIT} --run-id one ${prefix}`)
  expect(submitted).toMatchObject({ exitCode: 0, stdout: 'one\n' })
  const worker = await startWorker('--set apiKey=sk-12345 --remote draft --remote-rate 100/s')
  const paused = await packflow(folder, `${SUBMIT} --run-id one --wait ${prefix}`)
  expect(paused.exitCode).toBe(3)
  const done = await packflow(folder, `${nextCommandIn(paused.stderr).replace('ANSWER', 'yes')} --wait`)
  expect(done).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('published: with a key of 8') })
  expect(callsIn(folder)).toEqual(['research', 'draft'])
  await worker.printed(/one paused[\s\S]*one completed/)
})

it('reports a failure to whoever waits, and queues the run again', async () => {
  const { folder, prefix, startWorker } = await cluster({ broken: '' })
  const worker = await startWorker('--max-unserved-ms 500')
  const failed = await packflow(folder, `submit flow.json --no-check --set topic=bread --wait ${prefix}`)
  expect(failed).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('out of ink') })
  rmSync(join(folder, 'broken'))
  expect(await jsonOf(folder, `${nextCommandIn(failed.stderr)} --wait`)).toMatchObject({ status: 'paused' })
  expect(await packflow(folder, `submit billing --wait ${prefix}`)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('no flow "billing", only "flow.json". Give its file to a worker'),
  })
  await worker.printed(/leaves run .* Give its file to a worker/)
})

it('gives a submitted run its params', async () => {
  const { folder, prefix, startWorker } = await cluster({
    'flow.json': '{ "version": "2.0.0", "nodes": [{ "type": "Show" }] }',
    'nodes.mjs': `import { Node } from 'packflow'
      export class Show extends Node { post(memory) { memory.user = this.params.user } }`,
  })
  await startWorker()
  const { memory } = await jsonOf(folder, `submit flow.json --no-check --param user=u7 --wait ${prefix}`)
  expect(memory).toEqual({ user: 'u7' })
})

it('hands a run on at SIGTERM, and leaves it running when a wait is interrupted', async () => {
  const { folder, prefix, startWorker } = await cluster({ hold: '' })
  const first = await startWorker()
  const waiting = start(folder, `${SUBMIT} --run-id one --wait ${prefix}`)
  await Promise.all([first.printed('holding'), waiting.printed('Waiting')])
  waiting.child.kill('SIGINT')
  expect(await waiting.ended).toMatchObject({ exitCode: 130, stdout: 'one\n' })
  first.child.kill('SIGTERM')
  await first.printed('Handing the runs on')
  rmSync(join(folder, 'hold'))
  expect((await first.ended).exitCode).toBe(0)
  await (await startWorker()).printed('one paused')
  expect(callsIn(folder)).toEqual(['research', 'draft'])
})

it.each([
  [`${SUBMIT} --set apiKey=sk-12345`, 'Give it to "packflow worker"'],
  ['submit flow.json --nodes nodes.mjs', 'The input does not fit'],
  ['worker flow.json --nodes nodes.mjs --remote drat', 'Correct it in --remote.'],
  ['worker flow.json --nodes nodes.mjs --set topic=bread', 'not named like a secret'],
])('refuses %s', async (line, expected) => {
  const { folder, prefix } = await cluster()
  expect(await packflow(folder, `${line} ${prefix}`)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(expected),
  })
})
