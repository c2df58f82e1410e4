import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const path = (name) => fileURLToPath(new URL(name, import.meta.url))
const PACKFLOW = path('../../../packages/cli/bin.js')
const saved = JSON.parse(readFileSync(path('research-pipeline.json'), 'utf8'))

function jsonFrom(...parameters) {
  const env = { ...process.env, YOUTUBE_API_KEY: '', PACKFLOW_MODEL: '' }
  return JSON.parse(execFileSync(process.execPath, parameters, { env, encoding: 'utf8', stdio: 'pipe' }))
}

test('the file is the export of the flow, with no empty params or edges', () => {
  expect(jsonFrom(PACKFLOW, 'export', path('research-nodes.ts'))).toEqual(saved)
  expect(saved.nodes.filter(({ params }) => Object.keys(params).length === 0)).toEqual([])
  expect(saved.edges.length).toBeGreaterThan(0)
})

test("running the file gives the app's result", () => {
  const { outliers, statistics } = jsonFrom(path('../dist/youtube-research/main.js'), '--json')
  const { memory } = jsonFrom(
    PACKFLOW,
    'run',
    path('research-pipeline.json'),
    '--nodes',
    path('research-nodes.ts'),
    '--json',
  )
  const scores = (videos) => videos.map(({ id, score }) => [id, score])
  expect(outliers.length).toBeGreaterThan(0)
  expect([scores(memory.findings.outliers), memory.findings.statistics]).toEqual([
    scores(outliers),
    statistics,
  ])
})
