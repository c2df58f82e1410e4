import { decodeValue } from '@packflow/base'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fingerprint, graphs, nest, put } from '../../../base/src/test-support/graphs'
import { EventStreamer } from '../index'
import { shown } from '../test-support/events'

describe('a payload', () => {
  it('can always be exported, and does not follow later changes', () => {
    const property = fc.property(graphs({ cycles: true }), (containers) => {
      const streamer = new EventStreamer()
      streamer.emit({ type: 'custom', payload: { containers } })
      const before = fingerprint(streamer.getEvents())
      for (const container of containers) put(container, 'added', 1)
      expect(fingerprint(streamer.getEvents())).toBe(before)
      expect(decodeValue(JSON.parse(streamer.toJSON()))).toHaveLength(1)
    })
    fc.assert(property, { seed: 6, numRuns: 200 })
  })

  it('labels what the codec cannot hold', () => {
    const loop: Record<string, unknown> = {}
    loop.self = loop
    expect(shown({ client: new (class Client {})(), retry() {}, loop })).toEqual({
      client: '[Client]',
      retry: '[Function retry]',
      loop: { self: '[Circular]' },
    })
    expect(JSON.stringify(shown({ deep: nest(20_000) }))).toContain('[Too deep]')
  })

  it('shows an object that appears twice in both places', () => {
    const user = { name: 'Ada' }
    expect(shown({ from: user, to: user })).toEqual({ from: user, to: user })
  })

  it('shows an object whole although another route to it was too deep', () => {
    const user = { address: { city: 'Oslo' } }
    expect(shown({ deep: nest(199, user), user }).user).toEqual(user)
  })

  it('shows an error whose class has private fields, in a form that can be read', () => {
    class HttpError extends Error {
      readonly #status = 429
      get status() {
        return this.#status
      }
    }
    const error = shown({ error: new HttpError('busy') }).error as HttpError
    expect(error.message).toBe('busy')
    expect(() => error.status).not.toThrow()
  })

  it('cannot be changed by one handler for the others', () => {
    const streamer = new EventStreamer({ onError() {} })
    streamer.on('custom', ({ payload }) => (payload.scores as number[]).sort())
    streamer.emit({ type: 'custom', payload: { scores: [2, 1] } })
    expect(streamer.getEvents()[0]?.payload).toEqual({ scores: [2, 1] })
  })
})
