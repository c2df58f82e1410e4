import { registerClass } from '@packflow/base'
import { describe, expect, it, vi } from 'vitest'
import { EventStreamer } from '../index'
import { Emitter, openChannel, Secrets } from '../internal'
import { say, shown } from '../test-support/events'

describe('a field', () => {
  it.each([
    'apiKey',
    'OPENAI_API_KEY',
    'x-api-key',
    'password',
    'Authorization',
    'githubToken',
    'client_secret',
    'Set-Cookie',
  ])('named %s is hidden', (name) => expect(shown({ [name]: 'hunter2' })).toEqual({ [name]: '***' }))

  it.each(['maxTokens', 'outputKey', 'key', 'token', 'secretary', 'constructor'])(
    'named %s is shown',
    (name) => {
      expect(shown({ [name]: 'plain' })[name]).toBe('plain')
    },
  )

  it('is hidden inside every kind of container, and left alone in the original', () => {
    class Login {
      constructor(readonly password: string) {}
    }
    registerClass(Login, {
      name: 'Login',
      encode: (login) => ({ ...login }),
      decode: ({ password }) => new Login(password),
    })
    const auth = { password: 'hunter2' }
    const streamer = new EventStreamer()
    const error = new Error('refused', { cause: Object.assign(new Error('inner'), auth) })
    const containers = [
      [auth],
      new Set([auth]),
      new Map([[auth, auth]]),
      new Map(Object.entries(auth)),
      error,
      new Login('hunter2'),
    ]
    streamer.emit({
      type: 'custom',
      payload: { containers, headers: new Headers({ authorization: 'hunter2' }) },
    })
    expect(streamer.toJSON()).not.toContain('hunter2')
    expect(auth.password).toBe('hunter2')
  })

  it('is hidden when `redact` names it, in any spelling', () => {
    expect(shown({ card_number: 4242, apiKey: 'k', name: 'Ada' }, { redact: ['cardNumber'] })).toEqual({
      card_number: '***',
      apiKey: '***',
      name: 'Ada',
    })
  })
})

describe('a redact function', () => {
  it('decides what is delivered and kept', () => {
    const redact = vi.fn((event) => ({ ...event, payload: { hidden: true } }))
    expect(shown({ email: 'a@example.com' }, { redact })).toEqual({ hidden: true })
  })

  it('drops the event when it throws, leaving no gap in seq', () => {
    const onError = vi.fn()
    const streamer = new EventStreamer({
      onError,
      redact: (event) => (event.runId ? event : JSON.parse('{')),
    })
    say(streamer, 1)
    say(streamer, 2, { runId: 'r' })
    expect(streamer.getEvents()).toMatchObject([{ seq: 1, payload: { n: 2 } }])
    expect(onError).toHaveBeenCalledOnce()
  })

  it('is named in the error when it returns nothing', () => {
    const onError = vi.fn()
    shown({}, { onError, redact: (() => {}) as never })
    expect(onError.mock.calls[0]?.[0].message).toContain('redact')
  })
})

describe("a run's secret", () => {
  const secret = 'p@ss word!"(1)'

  function exported(payload: Record<string, unknown>, known: unknown = secret): string {
    const streamer = new EventStreamer()
    const secrets = new Secrets()
    secrets.add(known)
    const emitter = new Emitter([openChannel(streamer, secrets)], {
      sourceNode: 'A',
      nodeId: 'a',
      runId: 'r',
    })
    emitter.emit('custom', (redactor) => redactor.show(payload))
    return JSON.stringify(JSON.parse(streamer.toJSON())[0].payload)
  }

  it.each([
    ['as it is', secret],
    ['in JSON text', JSON.stringify(secret).slice(1, -1)],
    ['from URLSearchParams', String(new URLSearchParams({ k: secret })).slice(2)],
    ['from encodeURIComponent', encodeURIComponent(secret)],
    ["from a URL's query", new URL(`https://example.com/?${secret}`).search.slice(1)],
  ])('is removed from text %s', (_, spelling) => {
    expect(exported({ text: `<${spelling}> <${spelling}>` })).toBe('{"text":"<***> <***>"}')
  })

  it("is removed from keys, and from an error's message and stack", () => {
    expect(exported({ [secret]: 1, error: new Error(`bad ${secret}`) })).not.toContain('p@ss')
  })

  it('goes whole when it contains another, and without its Bearer prefix', () => {
    expect(exported({ a: 'abcd-efgh', b: 'tok-123' }, ['abcd', 'abcd-efgh', 'Bearer tok-123'])).toBe(
      '{"a":"***","b":"***"}',
    )
  })

  it('is removed when it was given inside a Map', () => {
    expect(exported({ text: 'tok-123' }, new Map([['tenant', 'tok-123']]))).toBe('{"text":"***"}')
  })

  it('is removed from an object that was shown before the secret was known', () => {
    const secrets = new Secrets()
    const { redactor } = openChannel(new EventStreamer(), secrets)
    const value = { text: 'tok-123' }
    redactor.show(value)
    secrets.add('tok-123')
    expect(redactor.show(value)).toEqual({ text: '***' })
  })
})

it('removes each of thousands of secrets, one that holds another whole, and nothing else', () => {
  const secrets = new Secrets()
  secrets.add(Array.from({ length: 3000 }, (_, index) => `sk-${index}-end`))
  secrets.add(['x sk-7-end y', 'pin'])
  expect(secrets.scrub('sk-0-end, sk-3000-end, x sk-7-end y, pin, sk-2999-end')).toBe(
    '***, sk-3000-end, ***, ***, ***',
  )
})
