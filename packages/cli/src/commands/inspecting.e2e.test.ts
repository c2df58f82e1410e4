import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { flowOf, NODES } from '../test-support/sample-project'
import { packflow, project } from '../test-support/start-packflow'

describe('validate', () => {
  const files = {
    'nodes.cjs': "exports.Plain = class extends require('packflow').Node {}",
    'good.json': { $schema: './flow.schema.json', ...flowOf('Plain') },
    'island.yaml': 'version: 2.0.0\nnodes:\n  - type: Plain\n  - type: Plain\n',
    'bad.json': '{\n  "version": 2.0.0\n}',
  }

  it('reports on every file', async () => {
    const { exitCode, stdout } = await packflow(
      project(files),
      'validate bad.json good.json island.yaml -n nodes.cjs',
    )
    expect(exitCode).toBe(2)
    expect(stdout.trim().split('\n')).toEqual([
      expect.stringMatching(/^bad.json:2:\d+: Invalid JSON/),
      'bad.json is not valid: 1 error.',
      'good.json is valid.',
      expect.stringContaining('island.yaml:4:5: nodes[1]: warning: Node "Plain-2" never runs'),
      'island.yaml is valid: 1 warning.',
    ])
  })

  it('fails on a warning only if strict', async () => {
    const folder = project(files)
    expect((await packflow(folder, 'validate island.yaml -n nodes.cjs')).exitCode).toBe(0)
    const { exitCode, stdout } = await packflow(folder, 'validate island.yaml -n nodes.cjs --strict --json')
    expect([exitCode, JSON.parse(stdout)]).toMatchObject([
      2,
      { valid: false, files: [{ warnings: [{ line: 4 }] }] },
    ])
  })
})

describe('export', () => {
  it('writes a file that runs', async () => {
    const folder = project({ 'nodes.ts': NODES })
    expect(await packflow(folder, 'export nodes.ts -o flow.yaml')).toEqual({
      exitCode: 0,
      stdout: '',
      stderr: 'Wrote flow.yaml.\n',
    })
    expect(readFileSync(join(folder, 'flow.yaml'), 'utf8')).toContain('greeting: Hi')
    expect((await packflow(folder, 'run flow.yaml -n nodes.ts -s name=Ada')).stdout).toContain('text: Hi Ada')
  })

  it('takes types from another module, and asks which of several flows', async () => {
    const folder = project({
      'nodes.ts': "import { Node } from 'packflow'\nexport class Step extends Node {}",
      'set.ts': "import { Step } from './nodes'\nexport default { Renamed: Step }",
      'flows.ts':
        "import { Flow } from 'packflow'\nimport { Step } from './nodes.js'\nexport const a = new Flow(new Step()), b = new Flow(a)",
    })
    expect(await packflow(folder, 'export flows.ts')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('--name: a, b'),
    })
    const { stdout } = await packflow(folder, 'export flows.ts --name a -n set.ts')
    expect(JSON.parse(stdout).nodes).toEqual([{ type: 'Renamed', id: 'Step', params: {} }])
  })
})

describe('a module', () => {
  const REQUIRE = "const { Flow, Node } = require('packflow')\nclass Step extends Node {}\n"

  it('may assign its nodes and dependencies to module.exports', async () => {
    const folder = project({
      'nodes.cjs': `${REQUIRE}module.exports = { nodes: { Step }, dependencies() { console.log('filled') } }`,
      'flow.json': flowOf('Step'),
    })
    expect(await packflow(folder, 'validate flow.json -n nodes.cjs')).toEqual({
      exitCode: 0,
      stdout: 'flow.json is valid.\n',
      stderr: 'filled\n',
    })
  })

  it.each([
    'module.exports = { main: new Flow(new Step()), Step }',
    'module.exports = { flow: () => new Flow(new Step()), Step }',
    'exports.Step = Step\nexports.dependencies = () => {}\nexports.build = () => new Flow(new Step())',
  ])('has one flow to export in: %s', async (code) => {
    const { stdout } = await packflow(project({ 'flow.cjs': REQUIRE + code }), 'export flow.cjs')
    expect(JSON.parse(stdout).nodes).toEqual([{ type: 'Step', id: 'Step', params: {} }])
  })
})

it('nodes lists each type with its params and contracts', async () => {
  const { stdout } = await packflow(project({ 'nodes.ts': NODES }), 'nodes -n nodes.ts')
  expect(stdout).toContain(`Greet
  params   greeting: string  (The first word)
  inputs   name: string
           times?: number = 1
  outputs  text: string`)
})

it('schema includes the registered nodes', async () => {
  const { definitions } = JSON.parse(
    (await packflow(project({ 'nodes.ts': NODES }), 'schema -n nodes.ts')).stdout,
  )
  expect(definitions.node.properties.type.enum).toEqual(expect.arrayContaining(['Flow', 'Greet', 'ChatNode']))
  expect(definitions['type:Greet'].properties.params.required).toEqual(['greeting'])
})

describe('--output', () => {
  it.each([
    'export nodes.ts -o nodes.ts',
    'export nodes.ts -o link.json',
    'schema -n nodes.ts -o ./nodes.ts',
  ])('does not replace the code: %s', async (line) => {
    const folder = project({ 'nodes.ts': NODES })
    symlinkSync('nodes.ts', join(folder, 'link.json'))
    expect(await packflow(folder, line)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('would replace the module nodes.ts'),
    })
    expect(readFileSync(join(folder, 'nodes.ts'), 'utf8')).toBe(NODES)
  })

  it('takes - for standard output', async () => {
    const { stdout } = await packflow(project({ 'nodes.ts': NODES }), 'export nodes.ts -o -')
    expect(JSON.parse(stdout).nodes).toMatchObject([{ type: 'Greet' }])
  })
})
