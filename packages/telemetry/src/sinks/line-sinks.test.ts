import { PassThrough } from 'node:stream'
import { decodeValue } from '@packflow/base'
import { describe, expect, it, vi } from 'vitest'
import { consoleSink, EventStreamer, jsonLinesSink } from '../index'
import { say } from '../test-support/events'

describe('consoleSink', () => {
  it('prints the time, type, node and detail to standard error', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const streamer = new EventStreamer()
    streamer.subscribe('*', consoleSink())
    say(streamer, 1, { nodeId: 'chat', timestamp: 61_005 })
    expect(log.mock.calls).toEqual([['00:01:01.005 custom          chat {"n":1}']])
  })

  it('keeps line breaks and terminal escapes as text', () => {
    const write = vi.fn()
    const streamer = new EventStreamer()
    streamer.subscribe('*', consoleSink({ write }))
    streamer.emit({ type: 'warning', payload: { code: 'X', message: 'a\nb\x1b[2J\x9b' } })
    expect(write.mock.calls).toEqual([[expect.stringContaining('a\\x0ab\\x1b[2J\\x9b')]])
  })
})

describe('jsonLinesSink', () => {
  it('writes one restorable line for each event to a stream', () => {
    const stream = new PassThrough({ encoding: 'utf8' })
    const streamer = new EventStreamer()
    streamer.subscribe('*', jsonLinesSink(stream))
    streamer.emit({ type: 'custom', payload: { text: 'a\nb', at: new Date(0), count: 1n } })
    say(streamer, 2)
    const lines: string[] = stream.read().split('\n')
    expect(lines.pop()).toBe('')
    expect(lines.map((line) => decodeValue(JSON.parse(line)))).toEqual(streamer.getEvents())
  })

  it("passes a function's rejection to onError", async () => {
    const onError = vi.fn()
    const streamer = new EventStreamer({ onError })
    streamer.subscribe(
      '*',
      jsonLinesSink(() => Promise.reject('disk full')),
    )
    say(streamer, 1)
    await vi.waitFor(() => expect(onError).toHaveBeenCalledWith('disk full', expect.anything()))
  })

  it('says what to pass instead of a path', () => {
    expect(() => jsonLinesSink('events.jsonl' as never)).toThrow(/createWriteStream/)
  })
})
