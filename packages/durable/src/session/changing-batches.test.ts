import { AskNode, BatchFlow, BatchNode, Flow, ParallelBatchFlow } from '@packflow/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { chain, step, withPhases } from '../../../core/src/test-support/step'
import { memoryStore, Runner } from '../index'
import { finishAfterCut } from '../test-support/cut-run'

const batchFlow = (prep, start, base = BatchFlow) => new (withPhases(base, { prep }))(start)

/** Runs it plainly, and then durably with a cut at each write. Returns the plain memory and the cut runs. */
async function runEveryWay(flow, input, landings = (cut) => [cut % 2 === 0]) {
  const plain = structuredClone(input)
  await flow.run(plain, { onAsk: () => 'yes' })
  const whole = await finishAfterCut(flow, input)
  const runs = [whole.run]
  for (let cut = 1; cut <= whole.writes; cut++)
    for (const lands of landings(cut)) runs.push((await finishAfterCut(flow, input, cut, lands)).run)
  return { plain, runs }
}

test('a batch over a Set from which finished jobs are deleted does every job once, across a failure', async () => {
  let hasFailed = false
  const work = step('work', {
    exec() {
      if (this.params.id !== 4 || hasFailed) return
      hasFailed = true
      throw new Error('once')
    },
    post(memory) {
      memory.done.push(this.params.id)
      for (const job of memory.jobs) if (job.id === this.params.id) memory.jobs.delete(job)
    },
  })
  const flow = batchFlow((memory) => memory.jobs, work)
  const ids = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
  const runner = new Runner({ store: memoryStore() })
  const { runId, status } = await runner.start(flow, { jobs: new Set(ids.map((id) => ({ id }))), done: [] })
  expect(status).toBe('failed')
  expect(await runner.resume(flow, runId)).toMatchObject({ status: 'completed', memory: { done: ids } })
})

test('a batch whose collection its items change at random ends as a plain run does, wherever it is cut', {
  timeout: 120_000,
}, async () => {
  const change = fc.record({ how: fc.constantFrom('add', 'remove', 'requeue'), at: fc.nat(4) })
  const changes = fc.array(fc.array(change, { maxLength: 2 }), { minLength: 2, maxLength: 6 })
  const property = fc.asyncProperty(fc.constantFrom('array', 'set'), changes, async (kind, script) => {
    const apply = (memory) => {
      const { jobs } = memory
      for (const { how, at } of script[memory.steps++] ?? []) {
        const list = [...jobs]
        const job = how === 'add' ? { id: memory.nextId++ } : list[at % list.length]
        if (job && how !== 'add') kind === 'set' ? jobs.delete(job) : jobs.splice(list.indexOf(job), 1)
        if (job && how !== 'remove') kind === 'set' ? jobs.add(job) : jobs.push(job)
      }
    }
    const post = function (memory) {
      memory.log.push(this.params.id)
      apply(memory)
    }
    const flow = batchFlow((memory) => memory.jobs, chain(step('first', { post }), step('second', { post })))
    const jobs = [{ id: 0 }, { id: 1 }]
    const { plain, runs } = await runEveryWay(flow, {
      jobs: kind === 'set' ? new Set(jobs) : jobs,
      log: [],
      steps: 0,
      nextId: 2,
    })
    for (const run of runs) expect([run.status, run.memory]).toEqual(['completed', plain])
  })
  await fc.assert(property, { seed: 3, numRuns: 25, endOnFailure: true })
})

test('a batch node follows a Map in a field, from which its exec deletes', async () => {
  const phases = {
    prep() {
      this.open = new Map(Object.entries({ a: 1, b: 2, c: 3, d: 4 }))
      return this.open
    },
    exec([name, count]) {
      this.open.delete(name)
      if (name === 'a') this.open.delete('c')
      return count
    },
    post: (memory, _, counts) => void Object.assign(memory, { counts }),
  }
  const { runs } = await runEveryWay(new Flow(new (withPhases(BatchNode, phases))()), {})
  for (const run of runs) expect(run.memory).toEqual({ counts: [1, 2, 4] })
})

test('a generator that drains a queue gets what its items add, and after a crash goes on or says that it cannot', async () => {
  const visit = step('visit', {
    post(memory) {
      const { page } = this.params
      memory.seen.push(page)
      if (page < 4) memory.queue.push(page * 2, page * 2 + 1)
    },
  })
  const flow = batchFlow(function* (memory) {
    while (memory.queue.length > 0) yield { page: memory.queue.shift() }
  }, visit)
  const { plain, runs } = await runEveryWay(flow, { queue: [1], seen: [] }, () => [true, false])
  expect(plain.seen).toHaveLength(7)
  expect(runs[0].memory).toEqual(plain)
  for (const run of runs) {
    if (run.status === 'completed') expect(run.memory).toEqual(plain)
    else expect(run.error.code).toBe('GENERATOR_NOT_REPEATABLE')
  }
})

test.each([BatchFlow, ParallelBatchFlow])(
  'a generator that gives the same items again survives pauses and cuts in a %o, and its prep has one effect',
  async (base) => {
    const ask = new (withPhases(AskNode, {
      post(memory) {
        memory.seen.push(this.params.name)
      },
    }))()
    const flow = batchFlow(
      async function* (memory) {
        memory.seen = []
        for (const name of memory.names) {
          memory.pulls++
          yield { name }
        }
      },
      ask,
      base,
    )
    const { runs } = await runEveryWay(flow, { names: ['a', 'b', 'c'], pulls: 0 })
    for (const { status, memory } of runs)
      expect([status, memory.seen.toSorted(), memory.pulls]).toEqual(['completed', ['a', 'b', 'c'], 3])
  },
)

test("post gets the list of a generator's items", async () => {
  const phases = {
    *prep() {
      yield* [1, 2]
    },
    exec: (item) => item * 2,
    post: (memory, items, results) => void Object.assign(memory, { items, results }),
  }
  const { runs } = await runEveryWay(new Flow(new (withPhases(BatchNode, phases))()), {})
  for (const run of runs) expect(run.memory).toEqual({ items: [1, 2], results: [2, 4] })
})

test('a generator that gives other items after a pause fails the run, and no error edge hides that', async () => {
  let next = 0
  const batch = batchFlow(function* () {
    yield* [{ id: next++ }, { id: next++ }]
  }, new AskNode())
  const { run } = await finishAfterCut(new Flow(batch.onError(step('handle'))), {})
  expect(run.error.message).toMatch(/did not give the same item 0.*Return an array/)
})
