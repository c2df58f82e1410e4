// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { describe, expect, it, onTestFinished } from 'vitest'
import { flowOf, NODES } from '../test-support/sample-project'
import { packflow, project, start } from '../test-support/start-packflow'

const RUN = 'run flow.json --nodes nodes.ts'
const withFlow = (flow: object, more = {}) => project({ 'nodes.ts': NODES, 'flow.json': flow, ...more })
const greeting = flowOf('Greet', { greeting: '${GREETING:-Hi}' })

describe('a run', () => {
  it('prints its memory to standard output, and all else to standard error', async () => {
    const { exitCode, stdout, stderr } = await packflow(
      withFlow(greeting),
      `${RUN} --set name=007 --set name=42`,
    )
    expect([exitCode, stdout]).toEqual([0, "name: '42'\ntext: Hi 42\n"])
    expect(stderr).toMatch(/^logged by a node\nonly \(\d+ ms\)\nclosed\n$/)
  })

  it('takes .env, --input and then --set, and can trace', async () => {
    const dotenv = Buffer.from('\uFEFF# words\r\n  \r\nGREETING="Hé"\r\n', 'utf16le')
    const folder = withFlow(greeting, { '.env': dotenv, 'in.yaml': 'name: Ada\ntimes: 5' })
    const { stdout, stderr } = await packflow(folder, `${RUN} --input in.yaml --set times=2 --json --trace`)
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'completed',
      memory: { times: 2, text: 'Hé AdaHé Ada' },
    })
    expect(stderr).toMatch(/backpack_pack +only text/)
    const piped = await packflow(folder, `${RUN} --input -`, {
      stdin: '{"name":"Bo"}',
      env: { GREETING: 'Yo' },
    })
    expect(piped.stdout).toContain('text: Yo Bo')
  })

  it('keeps as text what no number can hold', async () => {
    const { stdout } = await packflow(withFlow(greeting), `${RUN} --json -s name=Ada -s sha=12e4567 -s n=1e3`)
    expect(JSON.parse(stdout).memory).toMatchObject({ sha: '12e4567', n: 1000 })
  })

  it('gets its dependencies, and prints what JSON cannot hold', async () => {
    const { stdout } = await packflow(withFlow(flowOf('Stored')), `${RUN} --json --set apiKey=sk-12345`)
    const at = '1970-01-01T00:00:00.000Z'
    expect(JSON.parse(stdout).memory).toEqual({
      loop: { self: '[Circular]' },
      big: '1',
      at,
      set: [1],
      run: '[Function run]',
      db: 'connected',
    })
  })

  it('asks its questions on the terminal', async () => {
    const folder = withFlow(flowOf('Confirm'))
    expect(await packflow(folder, RUN, { stdin: 'yes\n' })).toMatchObject({
      stdout: expect.stringMatching(/^answer: '?yes/),
      stderr: expect.stringContaining('only asks: Go on?'),
    })
    expect(await packflow(folder, RUN)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('Standard input ended'),
    })
  })

  it('has the LLM nodes without any module', async () => {
    const chunk = { choices: [{ delta: { content: 'Rye.' }, finish_reason: 'stop' }] }
    const server = createServer((_, response) => {
      response
        .writeHead(200, { 'content-type': 'text/event-stream' })
        .end(`data: ${JSON.stringify(chunk)}\n\ndata: [DONE]\n\n`)
    }).listen(0, '127.0.0.1')
    onTestFinished(() => void server.close())
    await once(server, 'listening')
    const env = { OPENAI_BASE_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1` }
    const flow = {
      ...flowOf('ChatNode', { model: 'small', prompt: 'Best {{topic}}?' }),
      dependencies: { llmClient: 'openai' },
    }
    const { stdout } = await packflow(project({ 'flow.json': flow }), 'run flow.json --set topic=bread', {
      env,
    })
    expect(stdout).toContain('response: Rye.')
  })
})

describe('a run that does not complete', () => {
  it('exits with 1 and names the node, with no secret', async () => {
    const folder = withFlow(flowOf('Fail', { password: '${PASS}' }))
    const { exitCode, stdout, stderr } = await packflow(folder, `${RUN} --json --set apiKey=sk-12345`, {
      env: { PASS: 'hunter2' },
    })
    expect([exitCode, stderr]).toEqual([
      1,
      'The run failed in the exec of "only": Refused *** and ***\nclosed\n',
    ])
    expect(JSON.parse(stdout)).toMatchObject({ status: 'failed', error: { nodeId: 'only' } })
  })

  it('exits with 130 on Ctrl-C, having closed its dependencies', async () => {
    const { child, ended } = start(withFlow(flowOf('Hang', { isBusy: true })), RUN)
    await once(child.stderr, 'data')
    child.kill('SIGINT')
    expect(await ended).toEqual({ exitCode: 130, stdout: '', stderr: 'hanging\nCancelled.\nclosed\n' })
  })

  it('says when it can never end', async () => {
    const { exitCode, stderr } = await packflow(withFlow(flowOf('Hang')), RUN)
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining('never settles')])
  })

  it.each([
    ['run gone.json', 'Cannot read gone.json. There is no such file'],
    [
      'run typo.json --nodes nodes.ts',
      'typo.json:5:7: nodes[0].type: Unknown node type: Gret. Did you mean "Greet"?',
    ],
    ['run flow.json --nodes gone.ts', 'Cannot load gone.ts'],
    ['run flow.json --nodes broken.ts', 'Cannot load broken.ts'],
    ['run flow.json --nodes empty.mjs', 'empty.mjs: It exports no node types'],
    [`${RUN} --set naem=Ada`, 'Did you mean "name"?\nThe input does not fit the flow:\n  - "name"'],
    [`${RUN} --set name`, '--set takes key=value'],
    [`${RUN} --set name=Ada --run-id=`, '1 to 200 printable characters'],
    ['rnu', 'Did you mean run?'],
  ])('exits with 2 and no stack for: %s', async (line, expected) => {
    const folder = withFlow(greeting, {
      'typo.json': flowOf('Gret'),
      'broken.ts': 'export class {',
      'empty.mjs': 'export {}',
    })
    const { exitCode, stdout, stderr } = await packflow(folder, line)
    expect([exitCode, stdout, stderr]).toEqual([2, '', expect.stringContaining(expected)])
    expect(stderr).not.toMatch(/\n\s+at /)
  })
})
