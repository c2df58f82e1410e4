import { AskNode, EventStreamer, Flow } from '@packflow/core'
import { expect, test } from 'vitest'
import { memoryStore, Runner } from '../index'

test.each([true, false])(
  "onEvent hears a run beside the runner's streamer (storeEvents: %s)",
  async (storeEvents) => {
    const eventStreamer = new EventStreamer()
    const runner = new Runner({ store: memoryStore(), eventStreamer, storeEvents })
    const flow = new Flow(new AskNode())
    const heard = []
    const onEvent = ({ type }) => heard.push(type)
    const { runId, pending } = await runner.start(flow, {}, { onEvent })
    await runner.resume(flow, runId, { answers: { [pending[0].id]: 'yes' }, onEvent })

    expect(heard).toContain('question_asked')
    expect(heard).toEqual(eventStreamer.getEvents().map(({ type }) => type))
    expect((await runner.events(runId)).map(({ type }) => type)).toEqual(storeEvents ? heard : [])
  },
)
