import { decodeValue } from '@packflow/base'
import { describe, expect, it, vi } from 'vitest'
import { type BackpackEvent, EventStreamer } from '../index'
import { endRun, numbers, say } from '../test-support/events'

function collect(streamer: EventStreamer): BackpackEvent[] {
  const events: BackpackEvent[] = []
  streamer.subscribe('*', (event) => events.push(event))
  return events
}

describe('delivery', () => {
  it('is synchronous, numbered from 1, and fills in the envelope', () => {
    vi.spyOn(Date, 'now').mockReturnValue(42)
    const streamer = new EventStreamer()
    const events = collect(streamer)
    say(streamer, 1)
    say(streamer, 2, { seq: 99, runId: 'r' })
    expect(events).toMatchObject([
      { seq: 1, timestamp: 42 },
      { seq: 2, runId: 'r' },
    ])
    expect(events[0]?.id).not.toBe(events[1]?.id)
  })

  it('fills in envelope fields that are given as undefined', () => {
    const streamer = new EventStreamer()
    say(streamer, 1, { id: undefined, nodeId: undefined, timestamp: undefined })
    expect(streamer.getEvents()).toMatchObject([
      { id: expect.any(String), nodeId: '', timestamp: expect.any(Number) },
    ])
  })

  it('gives `on` its own type only, until it unsubscribes', () => {
    const streamer = new EventStreamer()
    const handler = vi.fn()
    const unsubscribe = streamer.on('custom', handler)
    streamer.on('run_end', handler)
    say(streamer, 1)
    unsubscribe()
    unsubscribe()
    say(streamer, 2)
    endRun(streamer, 'r')
    expect(numbers(handler.mock.calls.flat())).toEqual([1, 'run_end'])
  })

  it('skips a handler that was unsubscribed during the same event', () => {
    const streamer = new EventStreamer()
    const handler = vi.fn()
    streamer.subscribe('*', () => unsubscribe())
    const unsubscribe = streamer.subscribe('*', handler)
    say(streamer, 1)
    expect(handler).not.toHaveBeenCalled()
  })

  it('keeps the order, and the stack flat, when handlers emit', () => {
    const streamer = new EventStreamer()
    streamer.subscribe('*', ({ seq }) => seq < 10_000 && say(streamer, seq + 1))
    const events = collect(streamer)
    say(streamer, 1)
    expect(numbers(events)).toEqual(Array.from({ length: 10_000 }, (_, index) => index + 1))
  })

  it('reports a throwing or rejecting handler, and goes on to the next', async () => {
    const onError = vi.fn()
    const streamer = new EventStreamer({ onError })
    streamer.subscribe('*', () => JSON.parse('{'))
    streamer.subscribe('*', () => Promise.reject('late'))
    const events = collect(streamer)
    say(streamer, 1)
    await vi.waitFor(() =>
      expect(onError.mock.calls).toEqual([
        [expect.any(SyntaxError), events[0]],
        ['late', events[0]],
      ]),
    )
  })

  it('falls back on the console when onError fails too', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const streamer = new EventStreamer({ onError: () => Promise.reject('worse') })
    streamer.subscribe('*', () => JSON.parse('{'))
    say(streamer, 1)
    await vi.waitFor(() => expect(log).toHaveBeenCalledWith(expect.stringContaining('custom'), 'worse'))
  })
})

describe('the buffer', () => {
  it.each([
    [0, []],
    [2, [2999, 3000]],
  ])('of size %i keeps the latest events', (bufferSize, kept) => {
    const streamer = new EventStreamer({ bufferSize })
    const events = collect(streamer)
    for (let n = 1; n <= 3000; n++) say(streamer, n)
    expect(numbers(streamer.getEvents())).toEqual(kept)
    expect(events).toHaveLength(3000)
  })

  it('is filtered by every field that is given', () => {
    const streamer = new EventStreamer()
    say(streamer, 1, { runId: 'a', nodeId: 'outer/chat', namespace: 'sales.chat' })
    say(streamer, 2, { runId: 'b', nodeId: 'search', namespace: 'sales.search' })
    endRun(streamer, 'a')
    expect(numbers(streamer.getEvents({ runId: 'a' }))).toEqual([1, 'run_end'])
    expect(numbers(streamer.getEvents({ runId: 'a', type: 'custom' }))).toEqual([1])
    expect(numbers(streamer.getEvents({ nodeId: 'chat' }))).toEqual([1])
    expect(numbers(streamer.getEvents({ namespace: 'sales.*', afterSeq: 1 }))).toEqual([2])
  })

  it('exports as JSON text that the codec restores', () => {
    const streamer = new EventStreamer()
    const payload = { at: new Date(0), counts: new Map([['a', 1n]]), score: Number.NaN, $type: 'mine' }
    streamer.emit({ type: 'custom', payload })
    expect(decodeValue(JSON.parse(streamer.toJSON()))).toEqual(streamer.getEvents())
  })
})

describe('a mistaken call', () => {
  const streamer = new EventStreamer()

  it.each([
    [() => new EventStreamer({ buffersize: 1 } as never), /Did you mean "bufferSize"/],
    [() => new EventStreamer({ bufferSize: -1 }), /"bufferSize" must be a whole number.*-1/],
    [() => streamer.on('nodeEnd' as never, () => {}), /Did you mean "node_end"/],
    [() => streamer.emit({ type: 'mine' } as never), /use "custom"/],
    [() => streamer.subscribe((() => {}) as never, undefined as never), /"pattern" must be/],
    [() => streamer.subscribe('*', undefined as never), /"handler" must be a function/],
    [() => streamer.getEvents({ run_id: 'a' } as never), /Did you mean "runId"/],
  ])('names its fix (%#)', (call, message) => {
    expect(call).toThrow(message)
  })
})
