import { expect, it } from 'vitest'
import { jsonOf, nextCommandIn, packflow } from '../test-support/start-packflow'
import { waitingProject } from '../test-support/waiting-project'

const PLAIN = 'run summarize.yaml --nodes nodes.mjs --set docs=["a","b","c"]'
const RUN = `${PLAIN} --db runs.db`
const SLOW = { timeout: 120_000 }

it("reuses the flow's latest run, and says what was made and what was reused", SLOW, async () => {
  const folder = waitingProject()
  const first = await packflow(folder, `${RUN} --run-id one --reuse`)
  expect(first.stderr).toMatch(/no earlier run.*3 calls made, 0 reused/s)
  await packflow(folder, 'run contract.yaml --nodes nodes.mjs --db runs.db')
  const second = await packflow(folder, `${RUN} --set docs=["new","a","b","c"] --run-id two --reuse`)
  expect(second.stderr).toMatch(/Reusing run one.*1 call made, 3 reused[^\n]*\n$/s)
  expect((await packflow(folder, 'runs list --db runs.db')).stdout).toMatch(/^two .* 1 \+ 3 reused$/m)

  const fork = 'fork one --nodes nodes.mjs --db runs.db --before summarize --set docs=["new","d"] --reuse two'
  expect(await jsonOf(folder, fork)).toMatchObject({ reuse: 'two', usage: { calls: 1, reusedCalls: 1 } })
  const submit = 'submit summarize.yaml --no-check --db runs.db --reuse one'
  expect(await jsonOf(folder, submit)).toMatchObject({ reuse: 'one', status: 'running' })
})

it('pauses at a budget with the command that goes on, and repeats no call', SLOW, async () => {
  const folder = waitingProject({ 'prices.yaml': 'scripted: { input: 1000000, output: 0 }' })
  const { exitCode, stderr } = await packflow(folder, `${RUN} --budget calls=2 --prices prices.yaml`)
  expect([exitCode, stderr]).toEqual([3, expect.stringContaining('has reached its budget of calls=2')])
  const { status, usage } = await jsonOf(folder, nextCommandIn(stderr).replace('TOTAL', 'unlimited'))
  expect([status, usage.calls, usage.cost]).toEqual(['completed', 3, usage.inputTokens])
})

it('reports the usage of a plain run, which fails at its budget', SLOW, async () => {
  const folder = waitingProject()
  expect((await jsonOf(folder, PLAIN)).usage).toMatchObject({ calls: 3 })
  expect(await packflow(folder, `${PLAIN} --budget calls=2`)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/2 calls made.*Raise --budget, or add --db/s),
  })
})

it.each([
  ['--budget 50', 'takes calls=50'],
  ['--budget call=50', 'Did you mean "calls"'],
  ['--budget tokens=1,000', 'a whole number'],
  ['--budget tokens=1.000', 'a whole number'],
  ['--budget cost=5', 'Add --prices'],
  ['--prices prices.yaml', 'prices.yaml: The price of "scripted"'],
  ['--reuse', 'Add --db'],
])('refuses %s', async (flags, message) => {
  const folder = waitingProject({ 'prices.yaml': 'scripted: { input: $3, output: 15 }' })
  expect(await packflow(folder, `${PLAIN} ${flags}`)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  })
})
