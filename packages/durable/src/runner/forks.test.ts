import { AskNode, Flow, Node, ParallelFlow } from '@packflow/core'
import { expect, test } from 'vitest'
import { gate } from '../../../core/src/test-support/gate'
import { memoryStore, Runner } from '../index'
import { answerAll, newRunner } from '../test-support/answering'

/** Its first node, of the class `base`, sends a large amount to the director and any other to the clerk. */
function approvalByAmount(base, id) {
  class Route extends base {
    post(memory) {
      return memory.amount > 100 ? 'large' : 'small'
    }
  }
  return new Flow(
    new Route({ id }).on('small', new AskNode({ id: 'clerk' })).on('large', new AskNode({ id: 'director' })),
  )
}

test('allowChanges refuses numbered ids that have changed places', async () => {
  class Route extends Node {
    post() {
      return 'refund'
    }
  }
  class Act extends AskNode {
    post(memory) {
      memory.did = this.params.what
    }
  }
  function flowOf(actions) {
    const route = new Route()
    for (const what of actions) route.on(what, new Act({ params: { what } }))
    return new Flow(route)
  }
  const runner = newRunner()
  const run = await runner.start(flowOf(['refund', 'charge']))
  const outcome = await runner
    .resume(flowOf(['charge', 'refund']), run.runId, { allowChanges: true, answers: answerAll(run) })
    .then(
      ({ memory }) => memory.did,
      ({ code }) => code,
    )
  expect(outcome).toBe('GRAPH_CHANGED')
})

test("a fork's answer does not go to another node's question with the same step number", async () => {
  const flow = approvalByAmount(Node, 'route')
  const runner = newRunner()
  const run = await runner.start(flow, { amount: 5 })
  const fork = await runner.fork(flow, run.runId, {
    before: 'route',
    set: { amount: 5000 },
    answers: answerAll(run),
  })
  expect([fork.status, fork.pending[0]?.nodeId]).toEqual(['paused', 'director'])
})

test('renames are enough for a node whose class, and so its id, was renamed', async () => {
  class Review extends AskNode {}
  class Approve extends AskNode {}
  const runner = newRunner()
  const { runId } = await runner.start(new Flow(new Review()))
  const { pending } = await runner.resume(new Flow(new Approve()), runId, { renames: { Review: 'Approve' } })
  expect(pending).toMatchObject([{ nodeId: 'Approve' }])
})

test('a fork from where the run is now sets a local value', async () => {
  class Start extends Node {
    post(memory) {
      memory.local.tone = 'casual'
    }
  }
  class Ask extends AskNode {
    post(memory) {
      memory.used = memory.tone
    }
  }
  const flow = new Flow(new Start().on('default', new Ask()))
  const runner = newRunner()
  const run = await runner.start(flow)
  const fork = await runner.fork(flow, run.runId, { set: { tone: 'formal' }, answers: answerAll(run) })
  expect(fork.memory.used).toBe('formal')
})

test('recover finds the flow of an interrupted fork among several without ids', async () => {
  class Work extends Node {
    exec() {}
  }
  const flows = [new Flow(new Node()), new Flow(new Work())]
  const store = memoryStore()
  const { runId } = await new Runner({ store }).start(flows[1])
  const append = () => Promise.reject(new Error('crash'))
  const crashing = new Runner({ store: { ...store, append, delete: append } })
  await expect(crashing.fork(flows[1], runId, { before: 'Work' })).rejects.toThrow('crash')
  expect(await new Runner({ store }).recover(flows)).toMatchObject([
    { status: 'completed', error: undefined },
  ])
})

test("a fork's answer does not go to another node's question after the fork has paused once", async () => {
  const flow = approvalByAmount(AskNode, 'confirm')
  const runner = newRunner()
  const first = await runner.start(flow, { amount: 5 })
  const atClerk = await runner.resume(flow, first.runId, { answers: answerAll(first) })
  const fork = await runner.fork(flow, first.runId, {
    before: 'confirm',
    set: { amount: 5000 },
    answers: answerAll(atClerk),
  })
  const end = await runner.resume(flow, fork.runId, { answers: answerAll(fork) })
  expect([end.status, end.pending[0]?.nodeId]).toEqual(['paused', 'director'])
})

test("a running fork does not list the original's question before it has asked its own", async () => {
  const [drafting, drafted] = [gate(), gate()]
  class Draft extends Node {
    prep(memory) {
      return memory.amount
    }
    async exec(amount) {
      if (amount === 5) return
      drafting.open()
      await drafted.passed
    }
  }
  class Approve extends AskNode {
    prep(memory) {
      return `Pay ${memory.amount}?`
    }
  }
  const flow = new Flow(new Draft().on('default', new Approve()))
  const runner = newRunner()
  const { runId } = await runner.start(flow, { amount: 5 })
  const forking = runner.fork(flow, runId, { runId: 'fork', before: 'Draft', set: { amount: 5000 } })
  await drafting.passed
  const shown = await runner.get('fork')
  drafted.open()
  expect([shown.pending.map(({ question }) => question), (await forking).status]).toEqual([[], 'paused'])
})

test("a fork's answer reaches a node that has been renamed", async () => {
  const flowWith = (id) => new Flow(new Node({ id: 'draft' }).on('default', new AskNode({ id })))
  const runner = newRunner()
  const run = await runner.start(flowWith('old'))
  const fork = await runner.fork(flowWith('new'), run.runId, {
    before: 'draft',
    renames: { old: 'new' },
    answers: answerAll(run),
  })
  expect(fork.status).toBe('completed')
})

test("a fork's set reaches the global store when only one branch has the key as a local", async () => {
  class Split extends Node {
    post() {
      this.trigger('own', { tone: 'casual' })
      this.trigger('shared')
    }
  }
  class Write extends AskNode {
    post(memory) {
      memory[this.params.to] = memory.tone
    }
  }
  const flow = new ParallelFlow(
    new Split()
      .on('own', new Write({ params: { to: 'own' } }))
      .on('shared', new Write({ params: { to: 'shared' } })),
  )
  const runner = newRunner()
  const run = await runner.start(flow, { tone: 'plain' })
  const fork = await runner.fork(flow, run.runId, { set: { tone: 'formal' }, answers: answerAll(run) })
  expect(fork.memory.shared).toBe('formal')
})

test("a fork's set of a local value still holds after the join", async () => {
  class Split extends Node {
    post(memory) {
      memory.local.tone = 'casual'
    }
  }
  class Merge extends Node {
    post(memory) {
      memory.used = memory.tone
    }
  }
  const split = new Split().on('default', new AskNode())
  split.join(new Merge())
  const flow = new Flow(split)
  const runner = newRunner()
  const run = await runner.start(flow)
  const fork = await runner.fork(flow, run.runId, { set: { tone: 'formal' }, answers: answerAll(run) })
  expect(fork.memory.used).toBe('formal')
})
