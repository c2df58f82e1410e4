import { expect, it, vi } from 'vitest'
import { servedModel } from '../../../../packages/llm/src/test-support/served-model'
import { playAuthor, stageOf } from '../test-support/play-author'
import { createTutorialFlow } from './create-tutorial-flow'

const FILES = [
  { path: 'README.md', text: 'A shop' },
  { path: 'cart.py', text: 'class Cart' },
]

/** A flow whose model gives `bad` to the first request of one stage, and whose writer keeps the pages. */
function prepare(stage?: string, bad?: string) {
  const mishaps = [bad]
  const model = servedModel(
    (request) => (stageOf(request) === stage && mishaps.shift()) || playAuthor(request),
  )
  const write = vi.fn(async (_pages) => 'blob://tutorials/shop')
  const brief = { projectName: 'Shop', language: 'English', maxChapters: 3, maxTokens: 3000 }
  return {
    model,
    write,
    flow: createTutorialFlow({ brief, model, attempts: 2, read: async () => FILES, write }),
  }
}

it('has contracts that hold from the first node to the last', () => {
  expect(prepare().flow.validateDataFlow()).toEqual([])
})

it("hands the pages to any writer, and shows each chapter its own files and no other run's chapters", async () => {
  const { flow, model, write } = prepare()
  const memories = [{}, {}]
  for (const memory of memories) await flow.run(memory)
  expect(memories[0]).toMatchObject({ location: 'blob://tutorials/shop', chapterOrder: [2, 1, 0] })
  expect(write.mock.calls[0][0].map(({ fileName }) => fileName)).toEqual([
    '01_events.md',
    '02_memory.md',
    '03_engine.md',
    'index.md',
  ])
  expect(model.requests[4].messages[1].content.match(/=== File.*/g)).toEqual(['=== File 0: cart.py'])
  const bodies = model.requests.map(({ body }) => body)
  expect(bodies.slice(6)).toEqual(bodies.slice(0, 6))
})

it.each([
  ['abstractions', '- { name: A, description: B, files: [cart.py] }', 'files'],
  ['abstractions', '- { name: A, description: B, files: [2] }', 'There is no file 2: they go from 0 to 1.'],
  ['abstractions', '- { name: A, description: B, files: [0] }\n'.repeat(4), 'at most 3'],
  ['relationships', 'summary: A\ndetails: [{ from: 0, to: 3, label: B }]', 'There is no abstraction 3'],
  [
    'order',
    '- 0 # Engine\n- 0\n- 1',
    'Abstraction 0 is listed 2 times, not once.\n- Abstraction 2 is listed 0',
  ],
  ['1', '# Only a title', 'Write chapter 1'],
])('asks again for %s after %j', async (stage, bad, complaint) => {
  const { flow, model, write } = prepare(stage, bad)
  await flow.run({})
  const asked = model.requests.filter((request) => stageOf(request) === stage)
  expect([asked.length, write.mock.calls.length]).toEqual([2, 1])
  expect(asked[1].messages.at(-1).content).toContain(complaint)
})
