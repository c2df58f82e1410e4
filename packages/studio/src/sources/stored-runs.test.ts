import { AskNode, Flow, Node } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { expect, onTestFinished, test, vi } from 'vitest'
import { openStudio } from '../test-support/open-studio'
import { chainFlow, gate, refundFlow, TICKET } from '../test-support/sample-flows'

const run = 'run'

async function start(flow, input: object = { ticket: TICKET }, options = {}) {
  const store = memoryStore()
  const runner = new Runner({ store })
  await runner.start(flow, input, { runId: run, ...options })
  const studio = await openStudio({ store, flows: [flow], ...options })
  const settles = (status: string, runId = run) =>
    expect
      .poll(async () => (await studio.get('run', { run: runId })).status, { timeout: 10_000 })
      .toBe(status)
  return { ...studio, store, runner, settles }
}

test('an answer that does not fit is refused, and one that does finishes the run', async () => {
  const { get, act, settles, runner } = await start(refundFlow({ amount: '490' }))
  const { questions, steps } = await get('run', { run })
  expect(questions).toMatchObject([{ nodeId: 'approve', question: { text: 'Refund 490 dollars?' } }])
  expect(steps.at(-1).status).toBe('waiting')
  const answer = (json: string) => act(run, { action: 'answer', questionId: questions[0].id, json })
  expect((await answer('yes')).message).toContain('Text needs double quotes')
  expect((await answer('"maybe"')).code).toBe('CONTRACT_VIOLATION')
  expect(await answer('"yes"')).toEqual({ runId: run })
  await settles('completed')
  expect((await runner.get(run)).memory.verdict).toBe('yes')
})

test('a pause takes no time on the clock of the run', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: 1e12 })
  onTestFinished(() => void vi.useRealTimers())
  const ask = new AskNode()
  ask.next(chainFlow({ slow: () => void vi.setSystemTime(Date.now() + 250) }))
  const flow = new Flow(ask)
  const { get, runner } = await start(flow)
  vi.setSystemTime(1e12 + 86_400_000)
  await runner.resume(flow, run, { answers: { 1: 'yes' } })
  expect(await get('run', { run })).toMatchObject({
    totals: { durationMs: 250 },
    pauses: [{ at: 0, ms: 86_400_000 }],
  })
})

test('a resumed step keeps its earlier failure among its attempts', async () => {
  let isUp = false
  const { get, act, settles } = await start(refundFlow({ amount: '49', isBankUp: () => isUp }))
  isUp = true
  await act(run, { action: 'resume' })
  await settles('completed')
  const step = await get('step', { run, step: '4' })
  expect(step.error).toBeUndefined()
  expect(step.failedAttempts.items).toMatchObject([{ attempt: 1, message: 'The bank is down' }])
})

test("a failure of the flow's own post is over once the run is resumed", async () => {
  let isUp = false
  class Reporting extends Flow {
    post() {
      if (!isUp) throw new Error('No printer')
    }
  }
  const { get, act, settles } = await start(new Reporting(new Node()))
  await settles('failed')
  isUp = true
  await act(run, { action: 'resume' })
  await settles('completed')
  expect((await get('run', { run })).steps.map(({ status }) => status)).toEqual(['completed', 'completed'])
})

test("a fork's edit is a version of its own, which the step reads, and the original is unchanged", async () => {
  const { get, act, settles } = await start(refundFlow())
  const { runId } = await act(run, { action: 'fork', before: '3', edit: { key: 'reply', json: '"49"' } })
  await settles('completed', runId)
  expect((await get('run', { run: runId })).forkedFrom).toEqual({ runId: run, before: '3' })
  expect((await get('step', { run: runId, step: '2' })).writes.items).toMatchObject([
    { version: 1, preview: '"$49.00"' },
  ])
  expect((await get('step', { run: runId, step: '3' })).reads.items).toEqual([
    { key: 'reply', version: 2, nodeId: '$input', preview: '"49"' },
  ])
  expect((await get('compare', { run: runId, other: run })).firstStepId).toBe('3')
  await settles('failed')
  expect((await act(run, { action: 'fork', before: 'nowhere' })).code).toBe('UNKNOWN_STEP')
})

test("another runner's run is followed step by step, and can be cancelled", async () => {
  const [first, second] = [gate(), gate()]
  const flow = chainFlow({ a: () => {}, b: () => first.passed, c: () => second.passed, d: () => {} })
  const store = memoryStore()
  const ending = new Runner({ store }).start(flow, {}, { runId: run })
  const { get, act } = await openStudio({ store, flows: [flow] })
  const changed = async (since = '') =>
    (await get('run', { run, since })).steps?.map(({ nodeId, status }) => `${nodeId} ${status}`)
  await expect.poll(changed, { timeout: 10_000 }).toEqual(['a completed', 'b running'])
  const { cursor } = await get('run', { run })
  first.open()
  await expect.poll(() => changed(cursor), { timeout: 10_000 }).toEqual(['b completed', 'c running'])
  await act(run, { action: 'cancel' })
  second.open()
  expect((await ending).status).toBe('cancelled')
  expect(await changed(cursor)).toEqual(['b completed', 'c aborted'])
})

test('closing frees the run that the studio was driving, which another can resume', async () => {
  const blocked = gate()
  class Work extends Node {
    exec = () => blocked.passed
  }
  const ask = new AskNode()
  ask.next(new Work())
  const flow = new Flow(ask)
  const { act, close, store } = await start(flow)
  await act(run, { action: 'answer', questionId: '1', json: '1' })
  await close()
  blocked.open()
  const next = await openStudio({ store, flows: [flow] })
  expect(await next.get('run', { run })).toMatchObject({
    status: 'interrupted',
    actions: expect.arrayContaining(['resume']),
  })
  await next.act(run, { action: 'resume' })
  await expect.poll(async () => (await store.get(run)).status, { timeout: 10_000 }).toBe('completed')
})

test('a fork is given the secrets', async () => {
  const seen: string[] = []
  const { act, settles } = await start(
    chainFlow({ a: (memory) => seen.push(memory.pin) }),
    {},
    { secrets: { pin: '12345' } },
  )
  await settles('completed', (await act(run, { action: 'fork', before: '1' })).runId)
  expect(seen).toEqual(['12345', '12345'])
})

test("without the flow's code a run has its graph, and nothing can change it", async () => {
  const { store } = await start(refundFlow())
  const { get, act } = await openStudio({ store, flows: [chainFlow({ a: () => {} })] })
  expect((await get('flow', { run })).flow.nodes.map(({ id }) => id)).toContain('approve')
  expect(await get('run', { run })).toMatchObject({
    actions: [],
    notice: expect.stringContaining('"refund-request"'),
  })
  expect((await act(run, { action: 'cancel' })).code).toBe('READ_ONLY')
  expect((await store.get(run)).status).toBe('failed')
})

test('of two flows with no id, the one that the run was on is used', async () => {
  const flows = ['first', 'second'].map((id) => new Flow(new AskNode({ id })))
  const { store } = await start(flows[1])
  const { act } = await openStudio({ store, flows })
  expect(await act(run, { action: 'answer', questionId: '1', json: '1' })).toEqual({ runId: run })
})

test('a run with no events still has its Backpack, and a damaged run hides no other', async () => {
  const store = memoryStore()
  await new Runner({ store, storeEvents: false }).start(
    chainFlow({ a: (memory) => (memory.out = 1) }),
    {},
    { runId: run },
  )
  await store.create({ runId: 'damaged', flowName: 'x', status: 'completed', detail: '{' }, [])
  const { get } = await openStudio({ store })
  expect((await get('runs')).runs.map(({ runId }) => runId)).toEqual(['damaged', run])
  expect((await get('run', { run: 'damaged' })).message).toContain('"damaged"')
  expect((await get('run', { run })).notice).toContain('storeEvents')
  expect((await get('backpack', { run })).keys.items).toMatchObject([{ key: 'out', nodeId: 'a' }])
})

test('the error and the question of a run with no events hold no secret', async () => {
  class Confirm extends AskNode {
    prep = (memory) => `Use ${memory.apiKey}?`
  }
  const refused = chainFlow({
    a: (memory) => {
      throw new Error(`${memory.apiKey} is no valid key`)
    },
  })
  const store = memoryStore()
  const runner = new Runner({ store, storeEvents: false })
  await runner.start(refused, { apiKey: 'sk-123456' }, { runId: 'failed' })
  await runner.start(new Flow(new Confirm()), { apiKey: 'sk-123456' }, { runId: 'paused' })
  const { get } = await openStudio({ store })
  expect((await get('run', { run: 'failed' })).failure.message).toBe('*** is no valid key')
  expect((await get('run', { run: 'paused' })).questions[0].question.text).toBe('Use ***?')
})
