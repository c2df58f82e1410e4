import { expect, test } from 'vitest'
import { EventStreamer } from '../index'
import { Flow, Node } from '../pocketflow'

test('maxRetries that prep has set applies', async () => {
  let attempts = 0
  class Call extends Node {
    async prep(shared) {
      this.maxRetries = shared.retries
    }
    async exec() {
      if (++attempts < 3) throw new Error('429')
    }
  }
  await new Flow(new Call()).run({ retries: 3 })
  expect(attempts).toBe(3)
})

test("a subclass's clone is called for each visit", async () => {
  class Collect extends Node {
    buffer = []
    clone() {
      return Object.assign(super.clone(), { buffer: [] })
    }
    async post(shared) {
      shared.size = this.buffer.push(1)
    }
  }
  const flow = new Flow(new Collect())
  const shared = {}
  await flow.run(shared)
  await flow.run(shared)
  expect(shared.size).toBe(1)
})

test("a subclass's setParams gets the flow's params", async () => {
  class Translate extends Node {
    setParams(params) {
      return super.setParams({ language: 'en', ...params })
    }
    async post(shared) {
      shared.params = this._params
    }
  }
  const shared = {}
  await new Flow(new Translate()).setParams({ file: 'a' }).run(shared)
  expect(shared.params).toEqual({ language: 'en', file: 'a' })
})

test('a wait that exec has set applies', async () => {
  class Call extends Node {
    async exec() {
      if (this.currentRetry > 0) return
      this.wait = 0.002
      throw new Error('429')
    }
  }
  const eventStreamer = new EventStreamer()
  await new Flow(new Call(2, 0)).run({}, { eventStreamer })
  expect(eventStreamer.getEvents({ type: 'retry' })).toMatchObject([{ payload: { waitMs: 2 } }])
})

class AddsEdge extends Node {
  async post() {
    this.next(new Node())
  }
}
class Routes extends Node {
  getNextNode() {
    return new Node()
  }
}
class ChoosesStart extends Flow {
  async prep() {
    this.start = new Node()
  }
}

test.each([
  ['cannot add an edge during a run', new Flow(new AddsEdge())],
  ['has a getNextNode of its own', new Flow(new Routes())],
  ['cannot change its start during a run', new ChoosesStart(new Node())],
])('routing that a run would ignore is refused: %s', async (message, flow) => {
  await expect(flow.run({})).rejects.toThrow(message)
})
