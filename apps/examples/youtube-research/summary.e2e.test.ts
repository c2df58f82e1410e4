import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { gate } from '../test-support/gate'
import { serveModel } from '../test-support/serve-model'
import { temporaryFolder } from '../test-support/temporary-folder'
import { API_KEY, channelWithHit, startFakeYouTube } from './test-support/fake-youtube'
import { startCommand } from './test-support/start-command'

const answer = (rank: number, summary = 'They promise a shortcut.') =>
  JSON.stringify({ summary, patterns: [{ pattern: 'A constraint in the title', ranks: [1, rank] }] })

it.each(['openai', 'anthropic'] as const)(
  'says over %s why the outliers worked, once a malformed answer and a rank that is none are repaired',
  async (protocol) => {
    const server = await serveModel([
      '{"summary": "They',
      answer(99),
      answer(2, '<b>Short</b>\u001b[2Jcuts.'),
    ])
    const cwd = temporaryFolder()
    const { exitCode, stdout, stderr } = await startCommand(['--html', 'a.html'], {
      cwd,
      env: server.env(protocol),
    }).ended
    expect(exitCode).toBe(0)
    expect(stderr).toContain('--no-summary')
    expect(stdout).toContain(
      'Why they may have worked\n<b>Short</b>cuts.\n- A constraint in the title (#1, #2)',
    )
    expect(stdout).toContain(`Written by the model ${server.env(protocol).PACKFLOW_MODEL}`)
    expect(server.requests.map(({ messages }) => messages.at(-1).content)).toEqual([
      expect.stringContaining('"rank":1,"title":"Sourdough with no starter'),
      expect.stringContaining('Not valid JSON'),
      expect.stringContaining('Ranks go from 1 to'),
    ])
    const page = readFileSync(join(cwd, 'a.html'), 'utf8')
    expect(page).toContain('<li>A constraint in the title (#1, #2)</li>')
    expect(page).not.toContain('<b>')
  },
)

it('takes the model from .env, and puts the summary of a search in the JSON', async () => {
  const server = await serveModel([answer(1)])
  const { baseUrl } = await startFakeYouTube(channelWithHit('a', 500))
  const cwd = temporaryFolder({ '.env': `PACKFLOW_MODEL=local\nOPENAI_BASE_URL=${server.url}` })
  const env = { YOUTUBE_API_KEY: API_KEY, YOUTUBE_API_BASE_URL: baseUrl }
  const { stdout, stderr } = await startCommand(['bread', '--json'], { cwd, env }).ended
  expect(JSON.parse(stdout).explanation).toEqual({
    ...JSON.parse(answer(1)),
    model: 'local',
    outliersShown: 1,
  })
  expect(stderr).toMatch(/^The top outliers go to local[^\n]+\n$/)
})

it('keeps the ranking when the model fails', async () => {
  const server = await serveModel([{ status: 401 }])
  const { exitCode, stdout } = await startCommand([], { env: server.env() }).ended
  expect(exitCode).toBe(0)
  expect(stdout).toMatch(/Sourdough with no starter.*There is no summary\..*HTTP\s401/s)
  expect(stdout).not.toContain('Why they may have worked')
})

it.each([
  [{ status: 429, headers: { 'retry-after': '3600' } }, 1, 'Too Many Requests. Try again later.'],
  [{ status: 429, headers: { 'retry-after': '0' } }, 3, 'Too Many Requests. Try again later.'],
  ['Luck.', 3, 'If it keeps happening, use a stronger model.'],
])('after %j, gives up at attempt %i with advice in its own terms', async (reply, attempts, advice) => {
  const server = await serveModel(() => reply)
  const { exitCode, stdout } = await startCommand(['--json'], { env: server.env() }).ended
  expect([exitCode, server.requests.length]).toEqual([0, attempts])
  expect(JSON.parse(stdout).notes.at(-1).slice(-advice.length)).toBe(advice)
})

it("prints a search's ranking when Ctrl-C ends the wait for the model", async () => {
  const asked = gate()
  const server = await serveModel(() => {
    asked.open()
    return { fault: 'stall' }
  })
  const { baseUrl } = await startFakeYouTube(channelWithHit('a', 500))
  const env = { ...server.env(), YOUTUBE_API_KEY: API_KEY, YOUTUBE_API_BASE_URL: baseUrl }
  const { child, ended } = startCommand(['bread', '--json'], { env })
  await asked.opened
  child.kill('SIGINT')
  const { exitCode, stdout, stderr } = await ended
  expect([exitCode, JSON.parse(stdout).outliers.length]).toEqual([130, 1])
  expect(stderr).toMatch(/Cancelled\.\n$/)
})

it.each([['--no-summary'], ['--threshold=9999']])('calls no model with %s', async (option) => {
  const server = await serveModel([])
  const { exitCode, stdout } = await startCommand([option], { env: server.env() }).ended
  expect([exitCode, server.requests]).toEqual([0, []])
  expect(stdout).not.toContain('summary')
})

it('with no model, says how to set one and gives no summary', async () => {
  const { stdout } = await startCommand([]).ended
  expect(stdout).toMatch(/PACKFLOW_MODEL.*Ollama/s)
  expect(stdout).not.toContain('Why they may have worked')
})
