import { BackpackNode, BatchNode, deepFreeze, Flow, Node } from '@packflow/core'
import { expect, test } from 'vitest'
import { recordRun, replayRun } from '../index'

async function expectReplayToEndAlike(flow, input) {
  const fixture = await recordRun(flow, input)
  expect((await replayRun(flow, fixture)).memory).toEqual(input)
}

test('a batch that has lost items is a mismatch', async () => {
  class Each extends BatchNode {
    prep() {
      return ['a', 'b', 'c'].slice(0, this.params.count)
    }
    exec(item) {
      return item
    }
  }
  const flowOf = (count) => new Flow(new Each({ params: { count } }))
  const fixture = await recordRun(flowOf(3))
  await expect(replayRun(flowOf(1), fixture)).rejects.toMatchObject({ code: 'REPLAY_MISMATCH' })
})

test('an exec that returns a part of a frozen input is replayed', async () => {
  const table = deepFreeze({ rows: [{ id: 1 }], byId: new Map([[1, 'first']]) })
  class Pick extends Node {
    prep = () => table
    exec = ({ rows }) => rows[0]
    post(memory, _, row) {
      memory.isFirst = row === table.rows[0]
    }
  }
  await expectReplayToEndAlike(new Flow(new Pick()), {})
})

test('what an exec did to its input is replayed', async () => {
  class Fill extends Node {
    prep() {
      return { text: 'a' }
    }
    exec(draft) {
      draft.title = 'A'
    }
    post(memory, draft) {
      memory.draft = draft
    }
  }
  await expectReplayToEndAlike(new Flow(new Fill()), {})
})

test('a result that is a part of the input still points into memory', async () => {
  class Pick extends Node {
    prep(memory) {
      return memory.tasks
    }
    exec(tasks) {
      return tasks[0]
    }
    post(_memory, _tasks, task) {
      task.isDone = true
    }
  }
  await expectReplayToEndAlike(new Flow(new Pick()), { tasks: [{}] })
})

test('what a BackpackNode packs in _exec is replayed', async () => {
  class Search extends BackpackNode {
    _exec() {
      this.pack('results', ['a'])
    }
  }
  await expectReplayToEndAlike(new Flow(new Search()), {})
})

test.each([
  ['short', { first: 'x', second: 'y' }],
  ['equal', { first: 'dummy', second: 'dummy' }],
  ['ordinary words', { first: 'test', second: 'fake' }],
])('a replay may be given secrets that are %s', async (_, secrets) => {
  class Call extends Node {
    prep(memory) {
      return [memory.first, memory.second, 'Write a test']
    }
    exec() {}
  }
  const flow = new Flow(new Call())
  const fixture = await recordRun(flow, {}, { secrets: { first: 'sk-first', second: 'sk-second' } })
  expect((await replayRun(flow, fixture, { secrets })).tree).toMatchObject({ id: 'Call' })
})

test('a fixture does not hold a secret that is a key', async () => {
  class Usage extends Node {
    prep(memory) {
      return memory.key
    }
    exec(key) {
      return { [key]: 12 }
    }
  }
  const fixture = await recordRun(new Flow(new Usage()), {}, { secrets: { key: 'sk-12345' } })
  expect(JSON.stringify(fixture.calls)).not.toContain('sk-12345')
})

test('a replay repeats what an exec changed in an input that came from memory', async () => {
  class Score extends BatchNode {
    prep(memory) {
      return memory.docs
    }
    exec(doc) {
      doc.score = doc.text.length
    }
    post(memory, docs) {
      memory.scores = docs.map(({ score }) => score)
    }
  }
  const flow = new Flow(new Score())
  const fixture = await recordRun(flow, { docs: [{ text: 'a' }, { text: 'bb' }] })
  expect((await replayRun(flow, fixture)).memory.scores).toEqual([1, 2])
})

test("a fixture does not hold a field that a batch's prep set once for each item", async () => {
  class Search extends BatchNode {
    prep(memory) {
      this.corpus = memory.corpus
      return Array.from({ length: 100 }, (_, index) => index)
    }
    exec(index) {
      return this.corpus[index]
    }
  }
  const fixture = await recordRun(new Flow(new Search()), { corpus: 'x'.repeat(100_000) })
  expect(JSON.stringify(fixture).length).toBeLessThan(1_000_000)
})
