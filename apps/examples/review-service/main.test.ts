import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import { expect, it, onTestFinished, vi } from 'vitest'
import { apiClient } from './test-support/api-client'
import { scratchDatabase } from './test-support/scratch-database'

const MAIN = fileURLToPath(new URL('../dist/review-service/main.js', import.meta.url))
const WAITING = 'waiting_for_review'
const PATIENTLY = { timeout: 25_000 }

/** Starts the built service. It inherits no environment, so a developer's own key is never used. */
function launch(parameters: string[], env = {}) {
  const child = spawn(process.execPath, [MAIN, '--port', '0', ...parameters], { env })
  onTestFinished(() => void child.kill('SIGKILL'))
  let output = ''
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => {
      output += chunk
    })
  const printed = (pattern: RegExp) => vi.waitUntil(() => pattern.exec(output)?.[0], PATIENTLY)
  const ended = once(child, 'close').then(([exitCode]) => ({ exitCode, output }))
  return { child, ended, printed, connect: async () => apiClient(await printed(/http:\/\/127\.0\.0\.1:\d+/)) }
}

/** An OpenAI-compatible server, which holds back its reply to the task "slow" until `release`. */
async function startModel() {
  const asked: string[] = []
  let release = () => {}
  const released = new Promise<void>((resolve) => {
    release = resolve
  })
  const server = createServer(async (request, response) => {
    const task = JSON.parse(await text(request)).messages[1].content
    asked.push(task)
    if (task === 'slow') await released
    const chunk = { choices: [{ delta: { content: `Draft of ${task}` }, finish_reason: 'stop' }] }
    response
      .writeHead(200, { 'content-type': 'text/event-stream' })
      .end(`data: ${JSON.stringify(chunk)}\n\ndata: [DONE]\n\n`)
  }).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close().closeAllConnections())
  await once(server, 'listening')
  const env = {
    PACKFLOW_MODEL: 'small',
    OPENAI_BASE_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
  }
  return { asked, release, env }
}

it('goes on after SIGKILL with every task, and repeats only the call that was cut off', {
  timeout: 90_000,
}, async () => {
  const model = await startModel()
  const parameters = ['--db', scratchDatabase()]
  const killed = launch(parameters, model.env)
  const before = await killed.connect()
  const waiting = await before.until(await before.submit('waiting'), WAITING)
  const approved = await before.until(await before.submit('approved'), WAITING)
  const slow = await before.until(await before.submit('slow'), 'running')
  await vi.waitUntil(() => model.asked.includes('slow'), PATIENTLY)
  expect(await before.review(approved, 'approved')).toBe(202)
  killed.child.kill('SIGKILL')
  await killed.ended

  model.release()
  const api = await launch(parameters, model.env).connect()
  expect(await api.get(`/tasks/${waiting.id}`)).toEqual(waiting)
  expect(await api.review(waiting, 'approved')).toBe(202)
  expect(await api.review(approved, 'approved')).toBe(409)
  await api.review(await api.until(slow, WAITING), 'approved')
  for (const task of [waiting, approved, slow])
    expect((await api.until(task, 'completed')).result).toBe(`Draft of ${task.text}`)
  const missed = await (await api.stream(slow, slow.eventId)).all()
  expect(missed.map(({ status }) => status)).toEqual([WAITING, 'running', 'completed'])
  expect(model.asked).toEqual(['waiting', 'approved', 'slow', 'slow'])
})

it('keeps on SIGTERM the draft under way, and goes on with no model', { timeout: 90_000 }, async () => {
  const model = await startModel()
  const parameters = ['--db', scratchDatabase()]
  const stopped = launch(parameters, model.env)
  const task = await (await stopped.connect()).submit('slow')
  await vi.waitUntil(() => model.asked.length > 0, PATIENTLY)
  stopped.child.kill('SIGTERM')
  await stopped.printed(/Stopping/)
  model.release()
  expect((await stopped.ended).exitCode).toBe(0)

  const restarted = launch(parameters)
  const api = await restarted.connect()
  await restarted.printed(/plain text transformation/)
  expect((await api.until(task, WAITING)).attempts).toEqual([{ draft: 'Draft of slow', draftedBy: 'small' }])
  expect(await (await fetch(api.url)).text()).toContain('<title>Review</title>')
})

it('says in a line why it cannot start', { timeout: 90_000 }, async () => {
  const db = scratchDatabase()
  const { port } = new URL((await startModel()).env.OPENAI_BASE_URL)
  const failure = (pattern: RegExp) => ({ exitCode: 1, output: expect.stringMatching(pattern) })
  expect(await launch(['--db', db, '--port', port]).ended).toEqual(failure(/^error: .*port is in use.*\n$/))
  expect(await launch(['--db', db], { PACKFLOW_MODEL: 'small' }).ended).toEqual(failure(/has no API key/))
  writeFileSync(db, 'Some notes of mine, which are no database.')
  expect(await launch(['--db', db]).ended).toEqual(failure(/^error: .*not a Packflow run store.*\n$/))
})
