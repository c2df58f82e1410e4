import { readFileSync } from 'node:fs'
import { Flow, Node } from '@packflow/core'
import { expect, test } from 'vitest'
import { recordRun, replayRun } from '../index'
import { answerFlow } from '../test-support/answer-flow'

const STORED = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8')
const secrets = { key: 'sk-live-123' }
const REPLIES = [
  { text: 'Explain tides!', at: new Date(0) },
  { text: 'Explain moons!', at: new Date(0) },
]

function noModel() {
  throw new Error('An exec was called')
}

test('a replay gives the recorded results with no exec called, and the fixture holds no secret', async () => {
  const model = async (prompt) => ({ text: `${prompt}!`, at: new Date(0) })
  const recorded = await recordRun(
    answerFlow(model),
    { topics: ['tides', 'moons'] },
    { secrets, onAsk: () => 'yes' },
  )
  const fixture = JSON.stringify(recorded)
  expect(fixture).not.toContain(secrets.key)
  const { memory } = await replayRun(answerFlow(noModel), fixture, { secrets: { key: 'any other' } })
  expect(memory.replies).toEqual(REPLIES)
})

test.each([
  ['as it was stored', STORED],
  ['with a byte-order mark and CRLF', `\uFEFF${STORED.replaceAll('\n', '\r\n')}`],
])('a fixture of format 1 replays %s', async (_, fixture) => {
  expect((await replayRun(answerFlow(noModel), fixture, { secrets })).memory.replies).toEqual(REPLIES)
})

test.each([
  ['prompt', { verb: 'Define' }, /"Chat".*input has changed[\s\S]*- "Explain tides"\s+\+ "Define tides"/],
  ['route', { approval: 'ok' }, /"Approve".*route has changed.\s+- .*publish\s+\+ .*drop/],
])('a changed %s fails the replay with the difference', async (_, change, difference) => {
  await expect(replayRun(answerFlow(noModel, change), STORED, { secrets })).rejects.toThrow(difference)
})

test('a recorded error takes its edge again', async () => {
  class Fail extends Node {
    exec() {
      throw new RangeError('too long')
    }
  }
  class Handle extends Node {
    post(memory) {
      memory.problem = `${memory.error.name}: ${memory.error.message}`
    }
  }
  const flow = new Flow(new Fail().onError(new Handle()))
  expect((await replayRun(flow, await recordRun(flow))).memory).toEqual({ problem: 'RangeError: too long' })
})

test.each([
  ['cut short', STORED.slice(0, 200), 'INVALID_FIXTURE'],
  ['of another kind', '{"nodes":[]}', 'INVALID_FIXTURE'],
  ['of a newer format', { ...JSON.parse(STORED), version: 2 }, 'UNSUPPORTED_FORMAT_VERSION'],
])('a fixture that is %s is refused', async (_, fixture, code) => {
  await expect(replayRun(answerFlow(noModel), fixture)).rejects.toMatchObject({ code })
})
