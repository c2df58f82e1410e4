import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { EventStreamer, Flow, jsonLinesSink, Node } from 'packflow'
import { expect, it } from 'vitest'
import { openStudio } from '../test-support/open-studio'
import { reviewProject } from '../test-support/review-project'
import { packflow, project } from '../test-support/start-packflow'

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
  ['studio --db runs.db --watch', '--watch needs something'],
  ['studio gone.jsonl', 'gone.jsonl'],
  ['studio gone.jsonl --host 0.0.0.0', 'Set PACKFLOW_STUDIO_TOKEN'],
])('%s is a mistake', async (line, expected) => {
  expect(await packflow(reviewProject(), line)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(expected),
  })
})

const ONE_STEP = { version: '2.0.0', nodes: [{ type: 'Greet', id: 'greet' }], edges: [] }
const GREET = 'class Greet extends Node { post(memory) { memory.text = word } }'
const ESM = (from: string) =>
  `import { Node } from 'packflow'\nimport { word } from '${from}'\nexport ${GREET}`

it.each([
  ['nodes.mjs', ESM('./word.mjs'), 'word.mjs', 'export const word ='],
  ['nodes.ts', ESM('./word'), 'word.ts', 'export const word: string ='],
  [
    'nodes.cjs',
    `const { Node } = require('packflow'), { word } = require('./word.cjs')\nexports.Greet = ${GREET}`,
    'word.cjs',
    'exports.word =',
  ],
])(
  '--watch runs what %s imports as it was last saved, and nothing while that is broken',
  async (nodes, code, imported, start) => {
    const folder = project({ 'flow.json': ONE_STEP, [nodes]: code, [imported]: `${start} 'hello'` })
    const { origin, runs } = await openStudio(folder, `--db new.db --flow flow.json --nodes ${nodes} --watch`)
    async function greet() {
      const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"input":{}}' }
      const { runId, code } = await (await fetch(`${origin}/api/start?flowName=flow.json`, init)).json()
      if (code) return code
      await expect
        .poll(async () => (await runs()).runs[0], { timeout: 20_000 })
        .toMatchObject({ runId, status: 'completed' })
      return (await (await fetch(`${origin}/api/value?run=${runId}&key=text&version=1`)).json()).text
    }
    expect(await greet()).toBe('hello')
    writeFileSync(join(folder, imported), `${start} 'broken`)
    expect(await greet()).toBe('FLOWS_NOT_LOADED')
    expect((await runs()).source.warning).toContain(`Cannot load ${nodes}`)
    writeFileSync(join(folder, imported), `${start} 'howdy'`)
    expect(await greet()).toBe('howdy')
  },
)
