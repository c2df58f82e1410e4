import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { reviewProject } from '../test-support/review-project'
import { packflow } from '../test-support/start-packflow'

const GRAPH = 'graph flow.json --nodes nodes.mjs'

it('draws a flow in each format, running no node', async () => {
  const folder = reviewProject()
  expect((await packflow(folder, `${GRAPH} --direction TB`)).stdout).toMatch(/^flowchart TB[\s\S]*↺ no/)
  expect(JSON.parse((await packflow(folder, `${GRAPH} --format json`)).stdout).links).toHaveLength(4)
  await packflow(folder, `${GRAPH} --output flow.html`)
  expect(readFileSync(join(folder, 'flow.html'), 'utf8')).toMatch(/^<!doctype html>[\s\S]*<title>flow/i)
  expect(existsSync(join(folder, 'calls.log'))).toBe(false)
})

it.each([
  ['--format png', 'mermaid, json, html'],
  ['--output ./flow.json', 'would replace the flow file'],
  ['--output nodes.mjs', 'would replace the module nodes.mjs'],
])('refuses %s', async (flags, expected) => {
  expect(await packflow(reviewProject(), `${GRAPH} ${flags}`)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(expected),
  })
})
