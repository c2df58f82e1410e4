import { join } from 'node:path'
import { AskNode, Flow } from '@packflow/core'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { describe, expect, it, onTestFinished } from 'vitest'
import { REVIEW_FLOW, reviewProject } from '../test-support/review-project'
import { flowOf } from '../test-support/sample-project'
import { jsonOf, nextCommandIn, packflow, project } from '../test-support/start-packflow'

const STORE = '--db runs.db --nodes nodes.mjs'
const RUN = `run flow.json ${STORE} --set topic=bread --run-id one`

describe('an error', () => {
  it.each([
    [RUN, 'Run "one" already exists. Resume it, or use another --run-id.'],
    [`fork one ${STORE} --before drat`, 'no step "drat". Give a step that "packflow runs show" lists'],
    [`resume one ${STORE} --flow new.json --allow-changes`, 'pass --rename review=newId.'],
    [
      `resume one ${STORE} --flow new.json --rename reveiw=x`,
      /^"reveiw" is not one node.*Correct it in --rename/,
    ],
  ])("of the library names the command's options: %s", async (line, expected) => {
    const folder = reviewProject({
      'new.json': JSON.stringify(REVIEW_FLOW).replaceAll('"review"', '"check"'),
    })
    await packflow(folder, RUN)
    expect((await packflow(folder, line)).stderr).toMatch(expected)
  })

  it.each(['', ' --db runs.db'])('of a node keeps its words:%s', async (flags) => {
    const message = 'Use another runId, or raise leaseMs'
    const folder = project({
      'flow.json': flowOf('Fail'),
      'nodes.mjs': `import { Node, PackflowError } from 'packflow'
        export class Fail extends Node {
          exec() { throw new PackflowError('RUN_EXISTS', '${message}') }
        }`,
    })
    const { error } = await jsonOf(folder, `run flow.json --nodes nodes.mjs${flags}`)
    expect(error.message).toBe(`The run failed in the exec of "only": ${message}`)
  })
})

it.each(['run', 'validate', 'graph'])('%s points to --nodes only when that was left out', async (command) => {
  const folder = reviewProject({ 'typo.json': flowOf('Drat') })
  expect((await packflow(folder, `${command} flow.json`)).stderr).toContain('with --nodes MODULE')
  const typo = await packflow(folder, `${command} typo.json --nodes nodes.mjs`)
  expect([typo.exitCode, typo.stderr]).toEqual([2, expect.not.stringContaining('--nodes')])
})

it.each(['run', 'graph', 'validate', 'worker --db runs.db'])(
  '%s says what to do with a module',
  async (command) => {
    const folder = project({
      'flows.mts': 'export const flow = make({ id: "a", b: [1, 2] }: any)\nconst x: y: z',
    })
    const { exitCode, stdout, stderr } = await packflow(folder, `${command} flows.mts`)
    expect([exitCode, stdout + stderr]).toEqual([
      2,
      expect.stringContaining('"packflow export flows.mts -o flow.yaml"'),
    ])
  },
)

it('answers a run whose flow is in code with the command that "runs show" gives', async () => {
  const folder = project({})
  const store = sqliteStore(join(folder, 'runs.db'))
  onTestFinished(() => store.close())
  const [runner, flow] = [new Runner({ store }), new Flow(new AskNode(), { id: 'review' })]
  await runner.start(flow, {}, { runId: 'one' })
  const { stdout } = await packflow(folder, 'runs show one --db runs.db')
  expect(stdout).toContain('The flow "review" is not a flow file')
  expect((await packflow(folder, nextCommandIn(stdout).replace('ANSWER', 'yes'))).exitCode).toBe(0)
  expect(await runner.recover([flow])).toMatchObject([{ status: 'completed' }])
})

it("each command to go on with names all of the run's secrets", async () => {
  const folder = reviewProject()
  const secrets = '--set apiKey=SECRET --set password=SECRET'
  await packflow(folder, `${RUN} --set apiKey=sk-12345 --set password=hunter2`)
  expect(nextCommandIn((await packflow(folder, `resume one ${STORE}`)).stderr)).toContain(secrets)
  const failed = await packflow(folder, `resume one ${STORE} --answer 3=yes`)
  expect(nextCommandIn(failed.stderr)).toBe(`resume one ${STORE} ${secrets}`)
  const { stdout } = await packflow(folder, 'runs show one --db runs.db')
  expect(stdout).toContain('Pass it again, with --set.')
  expect(nextCommandIn(stdout)).toBe(`resume one --db runs.db ${secrets}`)
})
