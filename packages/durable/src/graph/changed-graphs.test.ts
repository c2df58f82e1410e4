import { AskNode, Flow, Node } from '@packflow/core'
import { expect, test } from 'vitest'
import { memoryStore, Runner } from '../index'

class Mark extends Node {
  post(memory) {
    memory.marks.push(this.id)
  }
}

/** A chain of these ids, in which "ask" is a question, and '' a node with no id of its own. */
function chain(...ids) {
  const nodes = ids.map((id) => (id === 'ask' ? new AskNode({ id }) : new Mark(id ? { id } : {})))
  nodes.reduce((last, node) => last.next(node))
  return new Flow(nodes[0])
}

async function pausedIn(flow) {
  const runner = new Runner({ store: memoryStore() })
  const { runId, pending } = await runner.start(flow, { marks: [] })
  const answers = { [pending[0].id]: 'yes' }
  return {
    runner,
    runId,
    resume: (changed, options) => runner.resume(changed, runId, { answers, ...options }),
  }
}

test('an added node is refused with the difference, leaving the run as it was, until allowChanges', async () => {
  const { runner, runId, resume } = await pausedIn(chain('a', 'ask'))
  const before = await runner.get(runId)
  await expect(resume(chain('a', 'ask', 'b'))).rejects.toMatchObject({
    code: 'GRAPH_CHANGED',
    removed: [],
    added: ['node "b" (Mark)', 'edge "ask" ─default→ "b"'],
  })
  expect(await runner.get(runId)).toEqual(before)
  expect((await resume(chain('a', 'ask', 'b'), { allowChanges: true })).memory.marks).toEqual(['a', 'b'])
})

test.each([
  [
    'the node that the run is at is gone',
    ['a', 'ask'],
    ['a', 'b'],
    'The run is at "ask", which this flow lacks',
  ],
  ['numbered ids have shifted', ['', 'ask', ''], ['', '', 'ask', ''], 'numbered ids of the "Mark" nodes'],
])('allowChanges does not apply where %s', async (_, before, after, reason) => {
  const { resume } = await pausedIn(chain(...before))
  await expect(resume(chain(...after), { allowChanges: true })).rejects.toThrow(reason)
})

test('a slip in renames names the node that was meant', async () => {
  const { resume } = await pausedIn(chain('draft', 'ask'))
  await expect(
    resume(chain('write', 'ask'), { renames: { draft: 'write', dratf: 'other' } }),
  ).rejects.toThrow('Did you mean "draft"?')
})
