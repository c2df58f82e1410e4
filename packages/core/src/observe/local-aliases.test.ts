import fc from 'fast-check'
import { expect, test } from 'vitest'
import { EventStreamer, Flow } from '../index'
import { chain, step } from '../test-support/step'

const LOCAL_KEYS = ['a', 'b']
const key = fc.constantFrom(...LOCAL_KEYS, 'global')
const assign = (memory, to, value) => Object.assign(to === 'global' ? memory : memory.local, { [to]: value })

const EDITS = {
  change: (memory, from) => memory[from].at(-1) && memory[from].at(-1).n++,
  share: (memory, from, to) => memory[to].push(...memory[from].slice(-1)),
  alias: (memory, from, to) => assign(memory, to, memory[from]),
  dropAndChange: (memory, from) => Object.assign(memory[from].pop() ?? {}, { n: -1 }),
  replace: (memory, from) => assign(memory, from, [{ n: 0 }]),
}

const steps = fc.array(
  fc.record({
    edits: fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), key, key), { maxLength: 3 }),
    isInSubFlow: fc.boolean(),
  }),
  { minLength: 2, maxLength: 8 },
)

test('however keys share objects, a step that only reads is told of the value that it got, and writes none', async () => {
  const property = fc.asyncProperty(steps, fc.boolean(), async (sequence, readsInSubFlow) => {
    const first = step('first', { post: (memory) => void LOCAL_KEYS.map((to) => EDITS.replace(memory, to)) })
    const nodes = sequence.map(({ edits, isInSubFlow }, index) => {
      const post = (memory) => void edits.map(([edit, from, to]) => EDITS[edit](memory, from, to))
      const node = step(`edit${index}`, { post })
      return isInSubFlow ? new Flow(node) : node
    })
    const seen = []
    const read = step('read', { prep: (memory) => void seen.push(...LOCAL_KEYS.map((each) => memory[each])) })
    const eventStreamer = new EventStreamer()
    const flow = new Flow(chain(first, ...nodes, readsInSubFlow ? new Flow(read) : read))
    await flow.run({ global: [{ n: 0 }] }, { eventStreamer })

    const payloadsOf = (type, nodeId?) =>
      eventStreamer.getEvents({ type, nodeId }).map(({ payload }) => payload)
    const values = new Map(payloadsOf('local_write').map(({ id, value }) => [id, value]))
    expect(payloadsOf('local_read', 'read').map(({ id }) => values.get(id))).toEqual(seen)
    expect(payloadsOf('local_write', 'read').filter(({ kind }) => kind !== 'shared')).toEqual([])
  })
  await fc.assert(property, { seed: 1, numRuns: 400 })
})
