import { EventStreamer, Flow, jsonLinesSink, Node } from 'packflow'
import { expect, it } from 'vitest'
import { openStudio } from '../test-support/open-studio'
import { reviewProject } from '../test-support/review-project'
import { packflow } from '../test-support/start-packflow'

const RUN = 'run flow.json --nodes nodes.mjs --db runs.db --set topic=bread --run-id one'

it('only reads a store, until it is given code', async () => {
  const folder = reviewProject()
  await packflow(folder, RUN)
  const reader = await openStudio(folder, '--db runs.db')
  expect(await (await fetch(reader.origin)).text()).toMatch(/<!doctype html>/i)
  expect((await reader.answer('one', '3', 'yes')).ok).toBe(false)
  reader.child.kill('SIGINT')
  expect(await reader.ended).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('only reads') })

  const studio = await openStudio(folder, '--db runs.db --nodes nodes.mjs')
  expect((await studio.answer('one', '3', 'yes')).ok).toBe(true)
  await expect
    .poll(studio.runs, { timeout: 20_000 })
    .toMatchObject({ runs: [{ runId: 'one', status: 'completed' }] })
})

it('shows a trace', async () => {
  const lines: string[] = []
  const eventStreamer = new EventStreamer()
  eventStreamer.subscribe(
    '*',
    jsonLinesSink((line) => lines.push(line)),
  )
  await new Flow(new Node()).run({}, { eventStreamer, runId: 'traced' })
  const studio = await openStudio(reviewProject({ 'trace.jsonl': lines.join('') }), 'trace.jsonl')
  expect(await studio.runs()).toMatchObject({ runs: [{ runId: 'traced', status: 'completed' }] })
})

it.each([
  ['studio', 'either a store'],
  ['studio runs.db', 'Write --db runs.db'],
  ['studio --db typo.db', 'There is no run store'],
  ['studio gone.jsonl', 'gone.jsonl'],
  ['studio gone.jsonl --host 0.0.0.0', 'Set PACKFLOW_STUDIO_TOKEN'],
])('%s is a mistake', async (line, expected) => {
  expect(await packflow(reviewProject(), line)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(expected),
  })
})
