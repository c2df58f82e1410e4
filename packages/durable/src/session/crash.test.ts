import {
  AskNode,
  BackpackNode,
  BatchNode,
  defineFlow,
  Flow,
  Node,
  ParallelBatchNode,
  ParallelFlow,
} from '@packflow/core'
import fc from 'fast-check'
import { beforeEach, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { arbitraryFlow } from '../../../core/src/test-support/random-flow/arbitrary-flow'
import { initialStore } from '../../../core/src/test-support/random-flow/behaviour'
import { buildFlow } from '../../../core/src/test-support/random-flow/build-flow'
import { chain, forkTo, splitter, step, withPhases, writer } from '../../../core/src/test-support/step'
import { finishAfterCut } from '../test-support/cut-run'

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))

/** What the nodes of random flows have done, in order, with 'crash' where the process died. */
let happenings = []

async function finish(flow, input, cut, lands) {
  happenings = []
  return { ...(await finishAfterCut(flow, input, cut, lands, () => happenings.push('crash'))), happenings }
}

const keysOf = (list, kind) => list.filter((each) => each.kind === kind).map(({ key }) => key)

/** Each exec of the whole run was done once, or twice if the crash came before its visit's `post`. */
function expectSameExecs(cutRun, wholeRun, mostRepeats, label) {
  const execs = keysOf(cutRun, 'exec')
  expect([...new Set(execs)].sort(), label).toEqual(keysOf(wholeRun, 'exec').sort())
  const crash = cutRun.indexOf('crash')
  const [before, after] = [cutRun.slice(0, Math.max(crash, 0)), cutRun.slice(crash + 1)]
  const repeats = after.filter(({ kind, key }) => kind === 'exec' && keysOf(before, 'exec').includes(key))
  expect(execs.length - new Set(execs).size, label).toBe(repeats.length)
  expect(repeats.length, label).toBeLessThanOrEqual(mostRepeats)
  expect(
    repeats.filter(({ visit }) => keysOf(before, 'post').includes(visit)),
    label,
  ).toEqual([])
}

async function expectEveryCutToEndAlike(flow, input, view, isSequential = false) {
  const whole = await finish(flow, input)
  const memory = view(whole.run.memory)
  for (let cut = 1; cut <= whole.writes; cut++) {
    for (const lands of [false, true]) {
      const { run, stored, happenings } = await finish(flow, input, cut, lands)
      const label = `cut ${cut}, which ${lands ? 'lands' : 'is lost'}`
      expect([run.status, view(run.memory), view(stored.memory)], label).toEqual([
        whole.run.status,
        memory,
        memory,
      ])
      expectSameExecs(happenings, whole.happenings, isSequential ? Number(!lands) : Infinity, label)
    }
  }
}

/** By its spec, a plain node, a batch of two items or a question. Each notes its execs and posts. */
const nodeMaker = (batchClass) => (spec, phases) => {
  const kinds = [Node, batchClass, spec.failsIn === 'exec' ? Node : AskNode]
  const nodeClass = kinds[(spec.ticks.prep + spec.ticks.post + spec.edges.length) % kinds.length]
  const noting = {
    prep(memory) {
      const visit = this.idempotencyKey
      const given = () => (nodeClass === batchClass ? [visit, visit] : visit)
      return phases.prep.call(this, memory)?.then?.(given) ?? given()
    },
    post(memory, _, result) {
      happenings.push({ kind: 'post', key: this.idempotencyKey })
      memory.log.push(`${spec.id} got ${result}`)
      return phases.post.call(this, memory)
    },
  }
  async function exec(visit) {
    happenings.push({ kind: 'exec', key: this.idempotencyKey, visit })
    await phases.exec()
    return this.idempotencyKey
  }
  return new (withPhases(nodeClass, nodeClass === AskNode ? noting : { ...noting, exec }))({ id: spec.id })
}

const neverFails = (spec) => ({
  ...spec,
  maxVisits: 15,
  nodes: spec.nodes.map((node) => ({
    ...node,
    failsIn: undefined,
    inner: node.inner && neverFails(node.inner),
  })),
})

test.each([
  ['sequential', arbitraryFlow({ parallel: false }), BatchNode, (memory) => memory],
  [
    'parallel',
    arbitraryFlow().map(neverFails),
    ParallelBatchNode,
    (memory) => ({ ...memory, log: memory.log.toSorted() }),
  ],
])(
  'a random %s flow that is cut at any write ends as a plain run does, and repeats no finished exec',
  { timeout: 180_000 },
  async (kind, specs, batchClass, view) => {
    const property = fc.asyncProperty(specs, async (spec) => {
      const flow = buildFlow(spec, nodeMaker(batchClass))
      const plain = initialStore()
      const isCompleted = await flow.run(plain, { runId: 'run', onAsk: () => 'yes' }).then(
        () => true,
        () => false,
      )
      fc.pre(isCompleted && plain.log.length <= 30)
      expect(view((await finish(flow, initialStore())).run.memory)).toEqual(view(plain))
      await expectEveryCutToEndAlike(flow, initialStore(), view, kind === 'sequential')
    })
    await fc.assert(property, { seed: 5, numRuns: 30, endOnFailure: true })
  },
)

test('aliases, fields, mappings, items and questions survive a cut at any write', async () => {
  class Pick extends BatchNode {
    prep(memory) {
      memory.preps++
      this.task = memory.tasks[0]
      this.luck = Math.random()
      memory.luck = this.luck
      return memory.tasks
    }
    exec = ({ name }) => name.toUpperCase()
    post(memory, tasks, names) {
      this.task.isDone = true
      tasks.push({ name: names.join('') })
      memory.isSameLuck = memory.luck === this.luck
    }
  }
  class Confirm extends AskNode {
    prep = (memory) => memory.todo
    post(_memory, todo, answer) {
      todo.push({ name: answer })
    }
  }
  const flow = new Flow(new Pick().on('default', new Flow(new Confirm()), { mappings: { tasks: 'todo' } }))
  const input = { preps: 0, tasks: [{ name: 'a' }, { name: 'b' }] }
  const tasks = [{ name: 'a', isDone: true }, { name: 'b' }, { name: 'AB' }, { name: 'yes' }]
  expect((await finish(flow, input)).stored.memory).toMatchObject({
    preps: 1,
    isSameLuck: true,
    tasks,
    todo: tasks,
  })
  await expectEveryCutToEndAlike(flow, input, ({ luck: _, ...memory }) => memory)
})

test("half of one branch's post is never applied twice", async () => {
  class Slow extends Node {
    async post(memory) {
      memory.log.push('first half')
      await new Promise((resolve) => setTimeout(resolve, 30))
      memory.log.push('second half')
    }
  }
  class Quick extends Node {
    exec = async () => 'quick'
    post(memory, _, word) {
      memory.log.push(word)
    }
  }
  const start = new Node()
  start.next(new Slow())
  start.next(new Quick()).next(new Quick())
  await expectEveryCutToEndAlike(new ParallelFlow(start), { log: [] }, ({ log }) => log.toSorted())
})

test.each([false, true])(
  'values that a sub-flow hands back survive a cut at any write (isolated: %s)',
  async (isolated) => {
    const count = writer('count', (memory) => {
      memory.local.double = memory.item * 2
      memory.visits.push('visit')
    })
    const work = step('work', { exec: async () => 'done' })
    count.on('default', work, { mappings: { visits: 'mapped' }, allowConflicts: true })
    const tally = writer('tally', (memory) =>
      Object.assign(memory.local, { tally: isolated && memory.mapped.length }),
    )
    const inner = defineFlow({
      start: forkTo(count, chain(new AskNode(), tally)),
      isolated,
      inputs: { item: z.number(), visits: z.array(z.string()) },
      localOutputs: { double: z.number(), tally: z.unknown() },
    })
    const split = splitter('split', [1, 2])
    split.next(inner)
    split.join(writer('collect', (memory) => Object.assign(memory, { all: memory.branches })))
    const flow = new ParallelFlow(split)
    const plain = { visits: [] }
    await flow.run(plain, { onAsk: () => 'yes' })
    expect(plain.all).toEqual([1, 2].map((item) => ({ item, double: item * 2, tally: isolated && 1 })))
    expect((await finish(flow, { visits: [] })).stored.memory).toEqual(plain)
    await expectEveryCutToEndAlike(flow, { visits: [] }, (memory) => memory)
  },
)

test('what an exec packs is applied once, wherever it is cut off', async () => {
  const phases = {
    async exec() {
      this.pack('count', this.unpack('count') + 1)
      // Long enough for its events to be written while it is under way.
      await new Promise((resolve) => setTimeout(resolve, 110))
    },
  }
  const start = forkTo(
    new (withPhases(BackpackNode, phases))(),
    chain(step('a', { exec: async () => {} }), step('b')),
  )
  await expectEveryCutToEndAlike(new ParallelFlow(start), { count: 0 }, (memory) => memory)
})
