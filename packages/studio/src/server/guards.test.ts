import { once } from 'node:events'
import { request } from 'node:http'
import { hostname } from 'node:os'
import { Readable } from 'node:stream'
import { json } from 'node:stream/consumers'
import { Hono } from 'hono'
import { describe, expect, test } from 'vitest'
import { openStudio, record } from '../test-support/open-studio'
import { refundFlow, TICKET } from '../test-support/sample-flows'
import { sameOriginOnly } from './guards'

const TOKEN = 'a-token/of+some&length'

async function start(options = {}) {
  const flow = refundFlow()
  const { store } = await record('store', { run: [flow, { ticket: TICKET }] })
  const { url } = await openStudio({ store, flows: [flow], ...options })
  const { port, origin } = new URL(url)

  /** It goes to this studio whatever its headers say, which `fetch` would not let it choose. */
  async function statusOf(path: string, headers = {}, body?: string): Promise<number> {
    const sent = request({
      host: '127.0.0.1',
      port,
      path,
      headers,
      method: body ? 'POST' : 'GET',
      agent: false,
    })
    const [response] = await once(sent.end(body), 'response')
    response.resume()
    return response.statusCode
  }
  const cancel = (headers = {}) =>
    statusOf('/api/action?run=run', { 'content-type': 'application/json', ...headers }, '{"action":"cancel"}')
  return { url, port, origin, statusOf, cancel, runStatus: async () => (await store.get('run')).status }
}

describe('Host', () => {
  test('on loopback, only the names of loopback get the page or its data', async () => {
    const { statusOf, port } = await start()
    for (const path of ['/', '/api/runs']) {
      for (const host of [`127.0.0.1:${port}`, `LOCALHOST:${port}`, `[::1]:${port}`, 'localhost:9000'])
        expect(await statusOf(path, { host }), host).toBe(200)
      for (const host of [`other.test:${port}`, 'localhost.other.test', '127.0.0.1.other.test', '192.0.2.1'])
        expect(await statusOf(path, { host }), host).toBe(403)
    }
  })

  test("elsewhere, an address or the machine's own name is taken too", async () => {
    // The guard alone, so that the test listens on nothing but loopback.
    const app = new Hono()
      .use(sameOriginOnly('0.0.0.0'))
      .get('/', ({ text }) => text('served'))
      .onError((error, { text }) => text(error.code))
    const reply = async (host: string) => (await app.request('/', { headers: { host } })).text()
    expect(await Promise.all(['192.0.2.1:4747', hostname(), 'other.test'].map(reply))).toEqual([
      'served',
      'served',
      'FOREIGN_HOST',
    ])
  })
})

describe('Origin', () => {
  test('another origin can neither read nor act, and its own can', async () => {
    const { statusOf, cancel, origin, runStatus } = await start()
    for (const foreign of ['http://other.test', 'null', 'http://127.0.0.1:1', `${origin}.other.test`]) {
      expect(await statusOf('/api/runs', { origin: foreign }), foreign).toBe(403)
      expect(await cancel({ origin: foreign }), foreign).toBe(403)
    }
    expect(await cancel({ 'content-type': 'text/plain' })).toBe(400)
    expect(await runStatus()).toBe('failed')
    expect(await cancel({ origin })).toBe(200)
    expect(await runStatus()).toBe('cancelled')
  })

  test('another site may link to the page, but not embed its data', async () => {
    const { statusOf } = await start()
    for (const site of ['cross-site', 'same-site']) {
      expect(await statusOf('/', { 'sec-fetch-site': site })).toBe(200)
      expect(await statusOf('/api/runs', { 'sec-fetch-site': site })).toBe(403)
    }
  })
})

test('with a token, no data is read or changed without it', async () => {
  const { url, statusOf, cancel, runStatus } = await start({ token: TOKEN })
  expect(new URLSearchParams(new URL(url).hash.slice(1)).get('token')).toBe(TOKEN)
  for (const headers of [{}, { authorization: 'Bearer wrong' }, { authorization: `Bearer ${TOKEN}x` }]) {
    for (const path of ['/api/runs', '/%61pi/runs', '/api/run?run=run'])
      expect(await statusOf(path, headers), path).toBe(401)
    expect(await cancel(headers)).toBe(401)
  }
  expect(await runStatus()).toBe('failed')
  expect(await statusOf('/api/runs', { authorization: `Bearer ${TOKEN}` })).toBe(200)
  expect(await statusOf('/api/runs', { authorization: `Bearer ${TOKEN}`, host: 'other.test' })).toBe(403)
})

test('the page may load nothing from elsewhere, and only its own files are served', async () => {
  const { url, statusOf } = await start()
  const { headers } = await fetch(url)
  expect(headers.get('content-security-policy')).toMatch(
    /^default-src 'none'(; [a-z-]+ '(self|none)'|; img-src 'self' blob:)+$/,
  )
  expect((await fetch(`${url}api/runs`)).headers.get('cache-control')).toBe('no-store')
  for (const path of ['/assets/../../index.js', '/assets/..%2f..%2findex.js', '/assets/gone.js'])
    expect(await statusOf(path), path).toBe(404)
})

test('a malformed request is refused', async () => {
  const { statusOf } = await start()
  for (const path of [
    'run',
    'runs?limit=-1',
    'value?run=run&stepId=1&field=constructor',
    'value?run=run&key=ticket&version=1&path=x',
  ])
    expect(await statusOf(`/api/${path}`), path).toBe(400)
  for (const body of ['{', 'null', '{"action":"delete"}', '{"action":"fork"}'])
    expect(await statusOf('/api/action?run=run', { 'content-type': 'application/json' }, body), body).toBe(
      400,
    )
})

describe('size', () => {
  const MB = Buffer.alloc(2 ** 20, ' ')

  test.each([
    ['declared', { 'content-length': 200 * MB.length }],
    ['not declared', {}],
  ])('a request of 200 MB whose length is %s gets a 413 before it is all sent', async (_, length) => {
    const { port, statusOf } = await start()
    const headers = { 'content-type': 'application/json', ...length }
    const sent = request({ host: '127.0.0.1', port, path: '/api/action?run=run', method: 'POST', headers })
    let sentMb = 0
    const body = Readable.from(
      (function* () {
        for (; sentMb < 200; sentMb++) yield MB
      })(),
    )
    body.pipe(sent)
    const [response] = await once(sent, 'response')
    body.destroy()
    expect([response.statusCode, (await json(response)).code]).toEqual([413, 'REQUEST_TOO_LARGE'])
    sent.destroy()
    expect(sentMb).toBeLessThan(100)
    expect(await statusOf('/api/runs')).toBe(200)
  })
})
