import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { jsonOf, nextCommandIn, packflow, start } from '../test-support/start-packflow'
import { contractFlow, napFlow, waitingProject } from '../test-support/waiting-project'

const DB = '--db runs.db'
const CODE = `--nodes nodes.mjs ${DB}`
const SLOW = { timeout: 120_000 }

it('says which topic a run waits on and until when, and takes a message once', SLOW, async () => {
  const folder = waitingProject()
  const { exitCode, stderr } = await packflow(folder, `run contract.yaml ${CODE} --run-id one`)
  expect(exitCode).toBe(3)
  expect(stderr).toMatch(/waits for a message on the topic "signed"\.\nIts deadline is .* \(in 3 d\)/)
  expect(stderr).toContain(`packflow send one signed BODY ${DB}`)
  expect((await packflow(folder, `runs list ${DB}`)).stdout).toMatch(/waits on "signed" until \d{4}-/)

  expect((await packflow(folder, `send one singed ${DB}`)).stderr).toMatch(/is kept .* Did you mean "signed"/)
  const send = (by: string) => jsonOf(folder, `send one signed {"by":"${by}"} --id e1 ${DB}`)
  expect([await send('Ann'), await send('Bob')]).toMatchObject([
    { delivery: 'answered' },
    { delivery: 'duplicate' },
  ])
  expect(await jsonOf(folder, `resume one ${CODE}`)).toMatchObject({
    memory: { signature: { by: 'Ann' }, filed: true },
    unread: ['singed'],
  })
})

it('says how long a run sleeps, and leaves it asleep when it is resumed early', SLOW, async () => {
  const folder = waitingProject({ 'nap.yaml': napFlow(7_200_000) })
  const { stderr } = await packflow(folder, `run nap.yaml ${CODE} --run-id one`)
  expect(stderr).toMatch(/Run one sleeps until .* \(in 2 h\)/)
  const { status, wakeAt, createdAt } = await jsonOf(folder, nextCommandIn(stderr))
  expect([status, Math.round((Date.parse(wakeAt) - Date.parse(createdAt)) / 3_600_000)]).toEqual([
    'paused',
    2,
  ])
})

it('works with no Redis: on schedules, sleeps, submitted runs and messages', SLOW, async () => {
  const folder = waitingProject({
    'nap.yaml': napFlow(100),
    'schedules.yaml': 'schedules: [{ flow: ./nap.yaml, cron: "*/2 * * * * *" }]',
  })
  const worker = start(folder, `worker nap.yaml contract.yaml ${CODE} --schedules schedules.yaml`)
  await worker.printed(/nap\.yaml@\S+ paused.*nap\.yaml@\S+ completed/s)
  const submit = `submit contract.yaml ${CODE} --run-id one --wait`
  expect([await jsonOf(folder, submit), await jsonOf(folder, submit)]).toMatchObject(
    Array(2).fill({ status: 'paused', pending: [{ topic: 'signed' }] }),
  )
  expect((await jsonOf(folder, `send one signed Ann ${DB} --wait`)).memory).toEqual({
    signature: 'Ann',
    filed: true,
  })
  worker.child.kill('SIGTERM')
  expect(await worker.ended).toMatchObject({ exitCode: 0 })
})

it.each([
  ['{ flow: contract.yaml, cron: "0 25 * * *" }', 'wrong "cron"'],
  ['{ flow: contact.yaml, cron: "0 9 * * *" }', 'Did you mean "contract.yaml"'],
  ['{ flow: contract.yaml, cron: "0 9 * * *", input: { apiKey: x } }', 'has the secret "apiKey"'],
])('refuses the schedule %s', async (schedule, message) => {
  const folder = waitingProject({ 'schedules.yaml': `schedules: [${schedule}]` })
  expect(await packflow(folder, `worker contract.yaml ${CODE} --schedules schedules.yaml`)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  })
})

it('gives a line to the next question of a plain run once a deadline has passed', SLOW, async () => {
  const folder = waitingProject({
    'two.yaml': `version: 2.0.0
nodes:
  - { type: AskNode, id: first, deadlineMs: 50 }
  - { type: AskNode, id: second, params: { question: And now?, outputKey: answer } }
edges: [{ from: first, to: second, condition: timeout }]`,
  })
  const run = start(folder, 'run two.yaml')
  await run.printed('second asks: And now?')
  run.child.stdin.end('tea\n')
  expect(await run.ended).toMatchObject({ exitCode: 0, stdout: 'answer: tea\n' })
})

it('finds a run that a change would strand, which resume --set then finishes', SLOW, async () => {
  const folder = waitingProject()
  await packflow(folder, `run contract.yaml ${CODE} --run-id one`)
  expect(await packflow(folder, `check contract.yaml ${CODE}`)).toMatchObject({ exitCode: 0 })
  expect(await jsonOf(folder, `check summarize.yaml ${CODE}`)).toMatchObject([
    { error: { code: 'UNKNOWN_FLOW' } },
  ])

  writeFileSync(join(folder, 'contract.yaml'), contractFlow({ last: 'Bill' }))
  const { exitCode, stdout } = await packflow(folder, `check contract.yaml ${CODE}`)
  expect(exitCode).toBe(1)
  expect(stdout).toMatch(/^one .* would be stranded:.*"currency".*--set currency=VALUE.*1 of 1 /s)
  const { memory } = await jsonOf(folder, `resume one ${CODE} --set currency=EUR --answer sign=Ann`)
  expect(memory.billed).toBe('EUR')
})
