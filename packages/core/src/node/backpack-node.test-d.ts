import { test } from 'vitest'
import { BackpackNode, EventStreamer, Flow, Node } from '../index'

test("BackpackFlow's members compile, and so do a subclass's own by those names", () => {
  class Ported extends BackpackNode {
    _exec() {
      this.emitEvent('custom', {})
      this.eventStreamer?.emit('custom', {})
    }
  }
  class Own extends BackpackNode {
    private eventStreamer = new EventStreamer()
    private emitEvent(count: number) {
      return this.eventStreamer.getEvents().length + count
    }
    exec() {
      return this.emitEvent(1)
    }
  }
  const flow = new Flow(new Ported())
  flow.run(flow.addNode(Own), { text: 'a' })
  new Node().run({}, { signal: AbortSignal.abort() })
})
