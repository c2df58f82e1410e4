import { BackpackNode, BatchNode, Flow, Node } from '@packflow/core'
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
