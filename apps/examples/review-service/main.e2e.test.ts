import { writeFileSync } from 'node:fs'
import { expect, it, vi } from 'vitest'
import { gate } from '../test-support/gate'
import { serveModel } from '../test-support/serve-model'
import { startApp } from '../test-support/start-process'
import { temporaryFolder } from '../test-support/temporary-folder'
import { apiClient } from './test-support/api-client'
import { scratchDatabase } from './test-support/scratch-database'

const WAITING = 'waiting_for_review'
const PATIENTLY = { timeout: 25_000 }

function launch(parameters: string[], env = {}, cwd?: string) {
  const started = startApp('review-service', ['--port', '0', ...parameters], { env, cwd })
  let output = ''
  for (const stream of [started.child.stdout, started.child.stderr])
    stream.on('data', (chunk) => {
      output += chunk
    })
  const printed = (pattern: RegExp) => vi.waitUntil(() => pattern.exec(output)?.[0], PATIENTLY)
  return { ...started, printed, connect: async () => apiClient(await printed(/http:\/\/127\.0\.0\.1:\d+/)) }
}

/** It holds back its reply to the task "slow" until `release`. */
async function startModel() {
  const asked: unknown[] = []
  const slow = gate()
  const server = await serveModel(async ({ messages }) => {
    const task = messages[1]?.content
    asked.push(task)
    if (task === 'slow') await slow.opened
    return `Draft of ${task}`
  })
  return { asked, release: slow.open, env: { PACKFLOW_MODEL: 'small', OPENAI_BASE_URL: server.url } }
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

it('takes its token from .env, and with no model says how to set one', async () => {
  const started = launch([], {}, temporaryFolder({ '.env': 'REVIEW_TOKEN=0123456789abcdef' }))
  const { url } = await started.connect()
  expect((await fetch(`${url}/api/tasks`)).status).toBe(401)
  expect(await started.printed(/.*Ollama.*/)).toContain('PACKFLOW_MODEL=llama3.2 OPENAI_BASE_URL=')
})

it('says in a line why it cannot start', { timeout: 90_000 }, async () => {
  const db = scratchDatabase()
  const { port } = new URL((await startModel()).env.OPENAI_BASE_URL)
  const failure = (pattern: RegExp) => ({ exitCode: 1, stdout: '', stderr: expect.stringMatching(pattern) })
  expect(await launch(['--db', db, '--port', port]).ended).toEqual(failure(/^error: .*port is in use.*\n$/))
  expect(await launch(['--db', db], { PACKFLOW_MODEL: 'small' }).ended).toEqual(failure(/has no API key/))
  writeFileSync(db, 'Some notes of mine, which are no database.')
  expect(await launch(['--db', db]).ended).toEqual(failure(/^error: .*not a Packflow run store.*\n$/))
})
