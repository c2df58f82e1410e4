import { deepFreeze } from '@packflow/base'
import { isSealed } from '@packflow/base/internal'
import { AskNode, Flow } from '@packflow/core'
import fc from 'fast-check'
import { beforeEach, expect, test, vi } from 'vitest'
import { chain, step } from '../../../core/src/test-support/step'
import { finishAfterCut } from '../test-support/cut-run'
import {
  arbitrarySteps,
  initialValues,
  outline,
  SECRET,
  valuesFlow,
} from '../test-support/random-values-flow'

const secrets = { apiKey: ` ${SECRET}\n` }
let warnings = []
beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text)))

/** Runs the steps plainly, and then durably with a cut at each write. */
async function* eachCut(steps, hasRival) {
  const flow = valuesFlow(steps, hasRival)
  const plain = initialValues()
  await flow.run(plain, { secrets, onAsk: () => 'yes' })
  for (let cut = 0, writes = 0; cut <= writes; cut++) {
    warnings = []
    const end = await finishAfterCut(flow, initialValues(), cut || Infinity, cut % 2 === 0, undefined, {
      secrets,
    })
    writes ||= end.writes
    const stored = JSON.stringify([
      await end.store.get('run'),
      await end.store.read('run', { from: 0, events: true }),
    ])
    expect(stored.includes(SECRET), `cut ${cut} stores the secret`).toBe(false)
    yield { ...end.run, expected: outline(plain), label: `cut ${cut}` }
  }
}

test('references, frozen values, secrets and what an exec packs end as in a plain run, wherever it is cut', {
  timeout: 120_000,
}, async () => {
  const property = fc.asyncProperty(arbitrarySteps(), fc.boolean(), async (steps, hasRival) => {
    for await (const { status, error, memory, expected, label } of eachCut(steps, hasRival))
      expect([status, error, outline(memory), warnings], label).toEqual([
        'completed',
        undefined,
        expected,
        [],
      ])
  })
  await fc.assert(property, {
    seed: 1,
    numRuns: 12,
    endOnFailure: true,
  })
})

test('a run in which a reference comes back as a copy has warned of that', { timeout: 120_000 }, async () => {
  let differing = 0
  const property = fc.asyncProperty(arbitrarySteps(true), async (steps) => {
    for await (const { status, error, memory, expected, label } of eachCut(steps, false)) {
      if (status === 'failed') expect(error.code, `${label} ${error.stack}`).toBe('UNENCODABLE_VALUE')
      else if (warnings.some((text) => /after a resume/.test(text))) differing++
      else expect([status, outline(memory)], label).toEqual(['completed', expected])
    }
  })
  await fc.assert(property, {
    seed: 1,
    numRuns: 8,
    endOnFailure: true,
  })
  expect(differing).toBeGreaterThan(0)
})

test.each([
  [
    'in the post that replaces it',
    {
      post(memory) {
        const job = memory.current
        memory.current = null
        job.isDone = true
      },
    },
  ],
  [
    'in the post that removes it from a list',
    { post: (memory) => void Object.assign(memory.queue.shift(), { isDone: true }) },
  ],
  [
    'in the post after the prep that removed it',
    { prep: (memory) => memory.queue.shift(), post: (_, job) => void Object.assign(job, { isDone: true }) },
  ],
])(
  'a change to an object that has left one key is kept for another key that holds it: %s',
  async (_, phases) => {
    const job = { isDone: false }
    const flow = new Flow(chain(step('work', phases), new AskNode()))
    const { run } = await finishAfterCut(flow, { all: [job], queue: [job], current: job })
    expect(run.memory.all).toEqual([{ isDone: true }])
  },
)

test('a change to an object that has left memory is kept for a local value that holds it', async () => {
  const hold = step('hold', { post: (memory) => void Object.assign(memory.local, { job: memory.queue[0] }) })
  const work = step('work', { post: (memory) => void Object.assign(memory.queue.shift(), { isDone: true }) })
  const read = step('read', { post: (memory) => void Object.assign(memory, { seen: { ...memory.job } }) })
  const { run } = await finishAfterCut(new Flow(chain(hold, work, new AskNode(), read)), { queue: [{}] })
  expect(run.memory.seen).toEqual({ isDone: true })
})

test('an object that has left memory may be given a value that cannot be stored', async () => {
  const post = (memory) => void Object.assign(memory.queue.shift(), { onDone: () => {} })
  const { run } = await finishAfterCut(new Flow(chain(step('work', { post }), new AskNode())), {
    queue: [{}],
  })
  expect([run.status, run.memory]).toEqual(['completed', { queue: [] }])
})

test('an input is frozen in the run only if deepFreeze froze it, as with invoke', async () => {
  const flow = new Flow(new AskNode())
  const { run } = await finishAfterCut(flow, {
    list: Object.freeze([1]),
    table: deepFreeze(new Map([[1, {}]])),
  })
  const { list, table } = run.memory
  expect([Object.isFrozen(list), Object.isFrozen(table.get(1)), isSealed(table)]).toEqual([false, true, true])
  expect(() => table.clear()).toThrow(TypeError)
})

test.each([3, 100])(
  'a part of a list of %i items that a step has frozen is frozen after a resume',
  async (length) => {
    const look = step('look', { prep: (memory) => memory.table.rows.length })
    const lock = step('lock', {
      post(memory) {
        Object.freeze(memory.table.rows[1])
        Object.seal(memory.table.rows[2])
      },
    })
    const rows = Array.from({ length }, (_, id) => ({ id }))
    const { run } = await finishAfterCut(new Flow(chain(look, lock, new AskNode())), { table: { rows } })
    const locks = run.memory.table.rows.slice(0, 3).map((row) => [Object.isSealed(row), Object.isFrozen(row)])
    expect(locks).toEqual([
      [false, false],
      [true, true],
      [true, false],
    ])
  },
)
