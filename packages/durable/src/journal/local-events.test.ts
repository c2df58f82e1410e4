import { EventStreamer, Flow, Node } from '@packflow/core'
import { expect, test } from 'vitest'
import { memoryStore, Runner } from '../index'

/** Keeps a list in its branch, and adds a long line to it at each visit. */
function growingFlow(turns: number) {
  class Start extends Node {
    post(memory) {
      memory.local.lines = ['replaced at once']
      memory.local.lines = []
      this.trigger('default', { title: { text: 'Notes' } })
    }
  }
  class Add extends Node {
    static actions = ['again', 'done']
    post({ lines }) {
      return lines.push(`${lines.length} ${'x'.repeat(1000)}`) < turns ? 'again' : 'done'
    }
  }
  const [start, add] = [new Start(), new Add()]
  start.next(add).on('again', add)
  return new Flow(start, { maxVisits: Infinity })
}

test('stored events have the local values that live ones had, which are stored once', async () => {
  const store = memoryStore()
  let bytes = 0
  const counting = new Proxy(store, {
    get: (target, name) =>
      typeof target[name] === 'function'
        ? (...given) => {
            bytes += JSON.stringify(given).length
            return target[name](...given)
          }
        : target[name],
  })
  const runner = new Runner({ store: counting })
  const eventStreamer = new EventStreamer()
  const { runId } = await runner.start(growingFlow(50), {}, { eventStreamer })
  expect(bytes).toBeGreaterThan(50_000)
  expect(bytes).toBeLessThan(150_000)
  const writesOf = (events) =>
    events.filter(({ type }) => type === 'local_write').map(({ payload }) => ({ ...payload }))
  const live = writesOf(eventStreamer.getEvents())
  expect(live).toHaveLength(53)
  expect(writesOf(await runner.events(runId))).toEqual(live)
})
