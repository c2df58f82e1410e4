import { execFile } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'
import { describe, expect, onTestFinished, test } from 'vitest'
import { jsonOf, packflow, project, start } from '../test-support/start-packflow'

const FILES = {
  'flows.ts': `
    import { defineFlow, defineNode, Flow } from 'packflow'
    import { z } from 'zod'
    const inputs = { text: z.string() }
    const outputs = { loud: z.string() }
    const exec = ({ text }) => (console.log('noise'), { loud: text.toUpperCase() })
    export const shout = defineFlow({ start: defineNode({ id: 'shout', inputs, outputs, exec }), inputs, outputs })
    export const hang = new Flow(defineNode({ exec: (_, { signal }) => new Promise((end) => signal.onabort = () => end()) }))`,
  'ask.v2.json': {
    version: '2.0.0',
    description: 'Asks for a word',
    nodes: [{ id: 'ask', type: 'Ask', params: {} }],
    edges: [],
  },
  'nodes.ts': `import { AskNode } from 'packflow'\nexport class Ask extends AskNode {}`,
}

async function serve(cwd, line, env) {
  const server = start(cwd, `serve ${line} --port 0`, env)
  const url = /^http\S+$/m.exec(await server.printed(/^http\S+$/m))[0]
  const post = (path, body, headers) =>
    fetch(url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    })
  return { ...server, post }
}

describe('serve', () => {
  test('serves modules and flow files, and the other commands can finish their runs', async () => {
    const cwd = project(FILES)
    const { post, child, ended } = await serve(cwd, 'flows.ts ask.v2.json --nodes nodes.ts')
    expect((await (await post('/flows/shout/runs?wait', { text: 'hi' })).json()).output).toEqual({
      loud: 'HI',
    })
    expect(
      (await post('/flows/shout/runs', { text: 'hi' }, { origin: 'https://other.example' })).status,
    ).toBe(401)
    const { runId } = await (await post('/flows/ask-v2/runs?wait', {})).json()
    child.kill('SIGTERM')
    expect((await ended).exitCode).toBe(0)
    expect((await jsonOf(cwd, `resume ${runId} --db runs.db --nodes nodes.ts --answer ask=yes`)).status).toBe(
      'completed',
    )
  })

  test('gives each run the budget', async () => {
    const cwd = project({
      'essay.ts': `
        import { ChatNode } from '@packflow/llm'
        import { scriptedModel } from '@packflow/llm/testing'
        import { Flow } from 'packflow'
        const step = () => new ChatNode({ model: scriptedModel(['Words']), prompt: 'Write' })
        export default new Flow(step().on('default', step()))`,
    })
    const { post } = await serve(cwd, 'essay.ts --budget calls=1')
    const run = await (await post('/flows/essay/runs?wait', {})).json()
    expect(run).toMatchObject({ status: 'paused', usage: { calls: 1 } })
  })

  test('takes up a run that a crash has cut off', async () => {
    const cwd = project(FILES)
    const first = await serve(cwd, 'flows.ts --lease-ms 500')
    const { runId } = await (await first.post('/flows/hang/runs', {})).json()
    first.child.kill('SIGKILL')
    await (await serve(cwd, 'flows.ts')).printed(`${runId} running`)
  })

  test('needs a token beyond loopback, and then asks every request for it', async () => {
    const cwd = project(FILES)
    const refused = await packflow(cwd, 'serve flows.ts --host 0.0.0.0')
    expect(refused).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('Set PACKFLOW_SERVE_TOKEN'),
    })
    const token = 'a-token-of-some-length'
    const { post } = await serve(cwd, 'flows.ts', { PACKFLOW_SERVE_TOKEN: token })
    const statusWith = async (given) =>
      (await post('/flows/shout/runs?wait', { text: '' }, { authorization: `Bearer ${given}` })).status
    expect([await statusWith('wrong'), await statusWith(token)]).toEqual([401, 200])
  })
})

test('mcp serves the official client, whatever a node logs', async () => {
  const cwd = project(FILES)
  const bin = fileURLToPath(new URL('../../bin.js', import.meta.url))
  const args = [bin, 'mcp', 'flows.ts', 'ask.v2.json', '--nodes', 'nodes.ts']
  const errors = []
  const client = Object.assign(new Client({ name: 'test', version: '1' }), {
    onerror: (error) => errors.push(error),
  })
  await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd, stderr: 'ignore' }))
  onTestFinished(() => client.close())

  const { tools } = await client.listTools()
  expect(tools.map(({ name }) => name).sort()).toEqual(['ask-v2', 'hang', 'packflow_answer', 'shout'])
  expect(tools.find(({ name }) => name === 'ask-v2').description).toBe('Asks for a word')
  expect(
    (await client.callTool({ name: 'shout', arguments: { text: 'hi' } })).structuredContent.output,
  ).toEqual({ loud: 'HI' })
  expect((await client.callTool({ name: 'ask-v2' })).structuredContent).toMatchObject({
    status: 'paused',
    pending: [{ nodeId: 'ask' }],
  })
  expect(errors).toEqual([])
})

test('mcp ends when its client has gone', async () => {
  expect(await packflow(project(FILES), 'mcp flows.ts')).toMatchObject({ exitCode: 0, stdout: '' })
})

describe('init', () => {
  test('writes a project that runs, serves and passes its tests with no key', {
    timeout: 120_000,
  }, async () => {
    const cwd = project({})
    expect((await packflow(cwd, 'init')).stdout).toContain('npm install')
    const { scripts } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'))
    const env = { PATH: [join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter) }
    const run = async (script) => (await promisify(execFile)(script, { cwd, env, shell: true })).stdout
    expect(await run(scripts.start)).toContain("queue: 'billing'")
    expect(await run(scripts.test)).toMatch(/pass 2\b/)

    const { post } = await serve(cwd, scripts.serve.replace('packflow serve ', ''))
    const { output } = await (await post('/flows/triage/runs?wait', { ticket: 'The site is down' })).json()
    expect(output.queue).toBe('on-call')

    const flow = join(cwd, 'flow.ts')
    writeFileSync(flow, readFileSync(flow, 'utf8').replace('Classify', 'Sort'))
    await expect(run(scripts.test)).rejects.toMatchObject({
      stdout: expect.stringContaining('REPLAY_MISMATCH'),
    })
    await run(scripts.record)
    expect(await run(scripts.test)).toMatch(/pass 2\b/)
  })

  test('overwrites nothing', async () => {
    const cwd = project({ 'package.json': '{}' })
    expect(await packflow(cwd, 'init')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('has package.json already'),
    })
    expect(readdirSync(cwd).sort()).toEqual(['node_modules', 'package.json'])
    expect((await packflow(cwd, 'init New/Éclair')).stdout).toContain('cd "New/Éclair"')
  })
})
