import { AskNode, BatchFlow, defineFlow, defineNode, Flow, Node, ParallelFlow } from '@packflow/core'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { memoryStore, Runner } from '../index'
import { answerAll, newRunner } from '../test-support/answering'
import { chain } from '../test-support/waiting-flows'

const email = { email: z.string() }
const ask = (id = 'ask') => new AskNode({ id })
const needs = (id, inputs) => defineNode({ id, inputs, exec: () => {} })
const writes = (id, list = 'outputs') =>
  defineNode({ id, [list]: email, exec: () => ({ email: 'a@example.com' }) })

describe('a required input is added behind a paused step', () => {
  async function paused() {
    const pay = vi.fn(() => ({ paid: true }))
    const order = (inputs) =>
      chain(
        'order',
        ask(),
        defineNode({ id: 'pay', outputs: { paid: z.boolean() }, exec: pay }),
        needs('receipt', inputs),
      )
    const store = memoryStore()
    const runner = new Runner({ store })
    const run = await runner.start(order({}), {}, { runId: 'run' })
    const resume = (options) => runner.resume(order(email), 'run', { answers: answerAll(run), ...options })
    return { store, runner, pay, order, resume }
  }

  test('resume refuses before any node runs and changes nothing, until set supplies it', async () => {
    const { store, pay, resume } = await paused()
    const before = await store.get('run')
    const error = await resume().catch((thrown) => thrown)
    expect(error).toMatchObject({ code: 'UNMET_INPUTS', findings: [{ nodeId: 'receipt', key: 'email' }] })
    expect(error.message).toMatch(/ask → pay → receipt nothing writes it[\s\S]*\{ set: \{ "email": … \} \}/)
    await expect(resume({ set: { email: 7 } })).rejects.toThrow('needs "email" to be string')
    expect([await store.get('run'), pay.mock.calls]).toEqual([before, []])
    expect(await resume({ set: { email: 'a@example.com' } })).toMatchObject({
      status: 'completed',
      memory: { email: 'a@example.com', paid: true },
    })
    await expect(resume({ answers: {}, set: { email: '' } })).rejects.toMatchObject({ code: 'RUN_ENDED' })
  })

  test('check says which runs are stranded and why, and runs and changes nothing', async () => {
    const { store, runner, pay, order } = await paused()
    await runner.start(order({}), { email: 'a@example.com' }, { runId: 'has it' })
    await runner.start(chain('removed', ask()), {}, { runId: 'no flow' })
    await runner.start(chain('order', ask('other')), {}, { runId: 'other graph' })
    await runner.create('order', {}, { runId: 'not begun' })
    await runner.cancel(await runner.create('removed'))
    const before = await store.list({})
    const checks = await runner.check([order(email)])
    expect(
      Object.fromEntries(checks.map(({ runId, canFinish, error }) => [runId, canFinish || error.code])),
    ).toEqual({
      run: 'UNMET_INPUTS',
      'has it': true,
      'no flow': 'UNKNOWN_FLOW',
      'other graph': 'GRAPH_CHANGED',
      'not begun': true,
    })
    expect([await store.list({}), pay.mock.calls]).toEqual([before, []])
    expect(await runner.check([order(email)], { status: 'paused', flowName: 'removed' })).toHaveLength(1)
  })
})

class Undeclared extends Node {
  post(memory) {
    memory.email = 'a@example.com'
  }
}

class Split extends Node {
  post() {
    this.fanOut('default', this.params.parts)
  }
}

class Items extends BatchFlow {
  prep() {
    return [{ item: 1 }, { item: 2 }]
  }
}

function fanOut(parts, branch, join = new Node({ id: 'join' })) {
  const split = new Split({ id: 'split', params: { parts } })
  branch.reduce((last, node) => last.next(node), split)
  split.join(join)
  return new ParallelFlow(split, { id: 'flow' })
}

function fork(Kind, ...branches) {
  const start = new Node({ id: 'start' })
  for (const branch of branches) branch.reduce((last, node) => last.next(node), start)
  return new Kind(start, { id: 'flow' })
}

const isolated = (inputs, ...nodes) =>
  defineFlow({ id: 'own', isolated: true, inputs, start: chain('inner', ...nodes) && nodes[0] })
const given = { email: 'a@example.com' }

// `reader` gains the input. What `check` says must be what `resume` then does.
test.each([
  ['a node behind the run needs it', true, (reader) => chain('flow', reader, ask())],
  ['a loop leads back to that node', false, (reader) => chain('flow', reader, ask().on('yes', reader))],
  ['a node ahead writes it', true, (reader) => chain('flow', ask(), writes('w'), reader)],
  [
    'a node ahead writes it without declaring it',
    true,
    (reader) => chain('flow', ask(), new Undeclared(), reader),
  ],
  ['the local store has it', true, (reader) => chain('flow', writes('w', 'localOutputs'), ask(), reader)],
  ['it is a secret', true, (reader) => chain('flow', ask(), reader), {}, { secrets: given }],
  [
    'a mapping ahead gives it',
    true,
    (reader) => chain('flow', ask().on('yes', reader, { mappings: { to: 'email' } })),
    { to: 'a@example.com' },
  ],
  [
    'the rest of its sub-flow writes it',
    true,
    (reader) => chain('flow', chain('sub', ask(), writes('w')), reader),
  ],
  ['it comes after its sub-flow', false, (reader) => chain('flow', chain('sub', ask()), reader)],
  [
    "its sub-flow's default gives it",
    true,
    (reader) =>
      chain('flow', new Flow(ask().on('yes', reader), { inputs: { email: z.string().default('') } })),
  ],
  [
    'the next item of a batch flow needs it',
    false,
    (reader) => chain('flow', new Items(reader.on('default', ask()))),
  ],
  ['each branch has it', true, (reader) => fanOut([given, given], [ask(), reader])],
  ['one branch lacks it', false, (reader) => fanOut([given, {}], [ask(), reader])],
  ['the branches write it for their join', true, (reader) => fanOut([{}, {}], [ask(), writes('w')], reader)],
  ["only the branches' local stores have it", false, (reader) => fanOut([given], [ask()], reader)],
  ['an earlier sibling writes it', true, (reader) => fork(Flow, [ask(), writes('w')], [reader])],
  ['no sibling writes it', false, (reader) => fork(Flow, [ask(), reader], [new Node()])],
  ['its isolated flow was given it', true, (reader) => chain('flow', isolated(email, ask(), reader)), given],
  [
    'only the memory outside its isolated flow has it',
    false,
    (reader) => chain('flow', isolated({}, ask(), reader)),
    given,
  ],
  ['an isolated flow behind the run needs it', true, (reader) => chain('flow', isolated({}, reader), ask())],
])('where %s, the run can finish: %s', async (_, canFinish, build, input = {}, options = {}) => {
  const runner = newRunner()
  const { runId } = await runner.start(build(needs('reader', {})), input, options)
  const flow = build(needs('reader', email))
  expect(await runner.check([flow])).toMatchObject([
    { canFinish, error: canFinish ? undefined : { code: 'UNMET_INPUTS' } },
  ])
  if (!canFinish)
    return expect(runner.resume(flow, runId, options)).rejects.toMatchObject({ code: 'UNMET_INPUTS' })
  let run = await runner.get(runId)
  while (run.status === 'paused')
    run = await runner.resume(flow, runId, { ...options, answers: answerAll(run) })
  expect(run.status).toBe('completed')
})

test('a node behind the run that now writes the input does not supply it', async () => {
  const runner = newRunner()
  await runner.start(chain('flow', needs('first', {}), ask(), needs('reader', {})))
  expect(await runner.check([chain('flow', writes('first'), ask(), needs('reader', email))])).toMatchObject([
    { canFinish: false },
  ])
})

test('an output that the flow now promises must be within reach', async () => {
  const runner = newRunner()
  const flow = (outputs) =>
    defineFlow({
      id: 'flow',
      start: defineNode({ outputs: {}, exec: () => Promise.reject(new Error('429')) }),
      outputs,
    })
  await runner.start(flow({}))
  expect(await runner.check([flow(email)])).toMatchObject([
    { status: 'failed', error: { findings: [{ kind: 'missing-output' }] } },
  ])
})

test('what the flow lacked before the change, on a route that may not be taken, is only a warning', async () => {
  const runner = newRunner()
  const flow = (inputs) =>
    chain('flow', ask().on('no', needs('apologize', email)).on('yes', needs('ship', inputs)))
  const run = await runner.start(flow({}), { address: 'Quay 1' })
  const changed = flow({ address: z.string() })
  expect(await runner.check([changed])).toMatchObject([
    { canFinish: true, warnings: [expect.stringContaining('"apologize"')] },
  ])
  expect((await runner.resume(changed, run.runId, { answers: answerAll(run) })).status).toBe('completed')
})

test('allowChanges vouches for a node that writes a key without naming it', async () => {
  class Merge extends AskNode {
    post(memory, _question, answer) {
      Object.assign(memory, answer)
    }
  }
  const runner = newRunner()
  const flow = (inputs) => chain('flow', new Merge(), needs('reader', inputs))
  const { runId, pending } = await runner.start(flow({}))
  const resume = (options) =>
    runner.resume(flow(email), runId, { answers: { [pending[0].id]: given }, ...options })
  await expect(resume()).rejects.toThrow('{ allowChanges: true } if a node does write it')
  expect((await resume({ allowChanges: true })).status).toBe('completed')
})

test('an isolated flow cannot be renamed under a run that is inside it', async () => {
  const runner = newRunner()
  const flow = (id) => chain('flow', defineFlow({ id, isolated: true, start: ask() }))
  const { runId } = await runner.start(flow('old'))
  await expect(runner.resume(flow('new'), runId, { renames: { old: 'new' } })).rejects.toThrow(
    'stored under that id',
  )
})
