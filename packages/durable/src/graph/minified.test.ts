import { AskNode, Flow, Node } from '@packflow/core'
import { expect, test } from 'vitest'
import { answerAll, newRunner } from '../test-support/answering'

const named = (name, Base) => Object.defineProperty(class extends Base {}, 'name', { value: name })

/** One flow as a build with these class names makes it. */
function build([flow, ask, node], { id, payId = 'pay' } = {}) {
  const [Outer, Ask, Pay] = [named(flow, Flow), named(ask, AskNode), named(node, Node)]
  const review = new Outer(new Ask({ id: 'approve' }), { id: 'review' })
  review.next(new Pay(payId ? { id: payId } : {}))
  return new Outer(review, { id })
}

async function answered(runner, flow, options) {
  const run = await runner.start(flow, {}, options)
  await runner.answer(run.runId, answerAll(run))
  return run.runId
}

test.each([
  ['an id', 'order'],
  ['no id', undefined],
])('a build with other class names recovers the runs of a flow that has %s', async (_, id) => {
  const runner = newRunner()
  const { runId } = await runner.start(build(['Flow', 'Approve', 'Pay'], { id }))
  const run = await runner.resume(build(['e', 't', 'n'], { id }), runId)
  await runner.answer(runId, answerAll(run))
  const flows = [new Flow(new Node()), build(['t', 'n', 'e'], { id })]
  expect(await runner.recover(flows)).toMatchObject([{ runId, status: 'completed' }])
})

test('a run that no flow fits is reported and left, although a flow of another name has its graph', async () => {
  const runner = newRunner()
  const flow = build(['e', 't', 'n'])
  await answered(runner, flow, { flowName: 'refund' })
  const [{ status, error }] = await runner.recover({ refunds: flow })
  expect([status, error.code]).toEqual(['running', 'UNKNOWN_FLOW'])
  expect(error.message).toContain('Did you mean "refunds"?')
})

test('an id that came from a class name is named as the cause, and renames mends it for many runs', async () => {
  const runner = newRunner()
  await answered(runner, build(['e', 't', 'n'], { id: 'order', payId: '' }))
  await answered(runner, new Flow(new AskNode(), { id: 'other' }))
  const flows = [build(['a', 'b', 'c'], { id: 'order' }), new Flow(new AskNode(), { id: 'other' })]
  const [{ error }] = await runner.check(flows, { flowName: 'order' })
  expect(error.message).toContain('The id "n" came from a class name')
  const runs = await runner.recover(flows, { renames: { n: 'pay' } })
  expect(runs.map(({ status }) => status)).toEqual(['completed', 'completed'])
})

test("the steps that a library's flow declares as added do not strand its runs", async () => {
  class Grown extends Flow {
    static [Symbol.for('packflow.addedSteps')] = ['split']
  }
  const runner = newRunner()
  const run = await runner.start(new Flow(new Flow(new AskNode({ id: 'ask' }), { id: 'agent' })))
  const grown = (id) =>
    new Flow(new Grown(new AskNode({ id: 'ask' }).onError(new Flow(new Node(), { id })), { id: 'agent' }))
  const resume = (id) => runner.resume(grown(id), run.runId, { answers: answerAll(run) })
  await expect(resume('other')).rejects.toMatchObject({ code: 'GRAPH_CHANGED' })
  expect((await resume('split')).status).toBe('completed')
})
