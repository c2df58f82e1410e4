import { once } from 'node:events'
import { createServer } from 'node:http'
import { text as readText } from 'node:stream/consumers'
import { getRequestListener } from '@hono/node-server'
import { AskNode, defineFlow, defineNode, Flow, Node, SleepNode } from '@packflow/core'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { ChatNode } from '@packflow/llm'
import { Hono } from 'hono'
import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { createHandler } from '../index'
import { dataOf, gate, ORIGIN, serve } from '../test-support/serve'
import { strictModel } from '../test-support/support-flow'

function shout(work = () => {}, inputs = {}) {
  const start = defineNode({
    id: 'shout',
    inputs: { text: z.string() },
    outputs: { loud: z.string(), notes: z.string() },
    async exec({ text }, context) {
      await work(context)
      return { loud: text.toUpperCase(), notes: 'for staff only' }
    },
  })
  return defineFlow({ start, inputs: { text: z.string(), ...inputs }, outputs: { loud: z.string() } })
}

function review() {
  const start = new AskNode({ id: 'review', answer: z.enum(['yes', 'no']) })
  start.on('yes', new Node({ id: 'publish' })).on('no', new Node({ id: 'drop' }))
  return new Flow(start)
}

describe('starting a run', () => {
  test('?wait gives the declared output, and nothing else of memory', async () => {
    const { status, body } = await serve({ shout: shout() }).post('/flows/shout/runs?wait', { text: 'hi' })
    expect(status).toBe(200)
    expect(body).toMatchObject({ flow: 'shout', status: 'completed', pending: [], output: { loud: 'HI' } })
    expect(JSON.stringify(body)).not.toContain('staff')
  })

  test('without it the response is a 202, and the run goes on after the client has gone', async () => {
    const { open, opened } = gate()
    const kept = []
    const api = serve({ shout: shout(() => opened) }, { waitUntil: (work) => kept.push(work) })
    const leaving = new AbortController()
    const headers = { 'content-type': 'application/json' }
    const init = { method: 'POST', headers, body: '{"text":"hi"}', signal: leaving.signal }
    const response = await api.fetch('/flows/shout/runs', init)
    expect(response.status).toBe(202)
    leaving.abort()
    open()
    await Promise.all(kept)
    expect((await api.get(`/runs/${(await response.json()).runId}`)).body.output).toEqual({ loud: 'HI' })
  })

  test("the run gets the caller's params, and the caller's context over the handler's", async () => {
    const seen = []
    const api = serve(
      { shout: shout(({ params, context }) => seen.push(params.userId, context)) },
      {
        authorize: () => ({ owner: 'ann', params: { userId: 7 }, context: { role: 'member' } }),
        context: ({ params }) => ({ role: 'guest', db: `db of ${params.userId}` }),
      },
    )
    await api.post('/flows/shout/runs?wait', { text: 'hi' })
    expect(seen).toEqual([7, { role: 'member', db: 'db of 7' }])
  })

  test('bad input is a 400 with every violation, and starts nothing', async () => {
    const api = serve({ shout: shout() })
    const { status, body } = await api.post(
      '/flows/shout/runs',
      '{ "text": 1, "isAdmin": true, "__proto__": {} }',
    )
    expect(status).toBe(400)
    expect(body.error.violations.map(({ key }) => key)).toEqual(['text', 'isAdmin', '__proto__'])
    expect(await api.runner.list()).toEqual([])
  })

  test('fields that a schema strips stay out of memory, and a transform is applied once', async () => {
    const user = z.object({ name: z.string().transform((name) => `${name}!`) })
    const api = serve({ shout: shout(undefined, { user }) })
    const { body } = await api.post('/flows/shout/runs?wait', {
      text: '',
      user: { name: 'a', isAdmin: true },
    })
    expect((await api.runner.get(body.runId)).memory.user).toEqual({ name: 'a' })
  })

  test.each([
    ['broken JSON', '{ "text": ', 400, 'not JSON'],
    ['a list', '[]', 400, 'must be a JSON object'],
    ['Latin-1', Uint8Array.from([...Buffer.from('{"text":"'), 0xe9, ...Buffer.from('"}')]), 400, 'not UTF-8'],
    ['a long id', '{ "text": "", "any": [12345678901234567890] }', 400, 'too many digits'],
    ['deep nesting', `{ "text": "", "any": ${'['.repeat(400)}${']'.repeat(400)} }`, 400, 'nested'],
    ['too many bytes', `{ "text": "${'é'.repeat(600)}" }`, 413, 'over 1000 bytes'],
  ])('%s is refused', async (_, text, status, message) => {
    const api = serve({ shout: shout(undefined, { any: z.any() }) }, { maxBodyBytes: 1000 })
    const response = await api.post('/flows/shout/runs', text)
    expect(response).toMatchObject({ status, body: { error: { message: expect.stringContaining(message) } } })
  })

  test('a byte-order mark and a large measurement are taken, but a form is not', async () => {
    const api = serve({ shout: shout(undefined, { any: z.any() }) })
    expect((await api.post('/flows/shout/runs?wait', '\ufeff{ "text": "", "any": 6.02e23 }')).status).toBe(
      200,
    )
    expect((await api.post('/flows/shout/runs', '{}', { 'content-type': 'text/plain' })).status).toBe(415)
  })

  test('an endless body is cut off at the limit', async () => {
    const body = new ReadableStream({
      pull: (controller) => controller.enqueue(new Uint8Array(500).fill(32)),
    })
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body, duplex: 'half' }
    const api = serve({ shout: shout() }, { maxBodyBytes: 1000 })
    expect((await api.fetch('/flows/shout/runs', init)).status).toBe(413)
  })

  test('an Idempotency-Key starts one run for each owner, and refuses another request', async () => {
    let count = 0
    const api = serve({ shout: shout(() => count++) }, { store: sqliteStore(':memory:') })
    const send = (client, text) => client.post('/flows/shout/runs?wait', { text }, { 'Idempotency-Key': 'k' })
    const repeats = await Promise.all([send(api, 'a'), send(api, 'a'), send(api, 'a')])
    repeats.push(await send(api, 'a'))
    expect(new Set(repeats.map(({ body }) => `${body.runId} ${body.output.loud}`)).size).toBe(1)
    expect(count).toBe(1)
    expect((await send(api, 'b')).status).toBe(422)
    expect((await send(api.as('bob'), 'b')).body.output).toEqual({ loud: 'B' })
  })

  test('an output that JSON lacks a type for keeps its content', async () => {
    const value = {
      at: new Date(0),
      big: 2n ** 70n,
      tags: new Set(['a']),
      by: new Map([['a', 1]]),
      png: Uint8Array.of(1, 2),
    }
    const outputs = { value: z.any() }
    const flow = defineFlow({ start: defineNode({ outputs, exec: () => ({ value }) }), outputs })
    expect((await serve({ flow }).post('/flows/flow/runs?wait')).body.output.value).toEqual({
      at: '1970-01-01T00:00:00.000Z',
      big: '1180591620717411303424',
      tags: ['a'],
      by: { a: 1 },
      png: 'AQI=',
    })
  })
})

describe('a paused run', () => {
  test('takes one answer that fits, in a process that did not start it', async () => {
    const first = serve({ review: review() })
    const { runId, pending } = (await first.post('/flows/review/runs?wait')).body
    const api = serve({ review: review() }, { store: first.store })
    const answer = (value) => api.post(`/runs/${runId}/answers?wait`, { [pending[0].id]: value })

    expect(await answer('maybe')).toMatchObject({
      status: 400,
      body: { error: { violations: [{ key: 'answer' }] } },
    })
    const both = await Promise.all([answer('yes'), answer('no')])
    expect(both.map(({ status }) => status).sort()).toEqual([200, 409])
    expect((await answer('yes')).status).toBe(409)
    expect((await api.get(`/runs/${runId}`)).body.status).toBe('completed')
  })

  test('can be cancelled, and then takes no answer', async () => {
    const api = serve({ review: review() })
    const { runId, pending } = (await api.post('/flows/review/runs?wait')).body
    expect((await api.post(`/runs/${runId}/cancel`)).body.status).toBe('cancelled')
    expect((await api.post(`/runs/${runId}/answers`, { [pending[0].id]: 'yes' })).status).toBe(409)
  })

  test('goes on in a changed flow only with allowChanges', async () => {
    const { store, post } = serve({ review: review() })
    const { runId, pending } = (await post('/flows/review/runs?wait')).body
    const changed = review()
    changed.getNode('publish').next(new Node({ id: 'announce' }))
    const answer = (options) =>
      serve({ review: changed }, { store, ...options }).post(`/runs/${runId}/answers?wait`, {
        [pending[0].id]: 'yes',
      })
    expect(await answer()).toMatchObject({
      status: 409,
      body: { error: { message: expect.stringContaining('changed') } },
    })
    expect((await answer({ allowChanges: true })).body.status).toBe('completed')
  })
})

test('a message answers a question on its topic, is kept if it is early, and counts once', async () => {
  const start = new AskNode({ topic: 'signed' })
  start.next(new AskNode({ topic: 'paid' })).next(new AskNode({ topic: 'paid' }))
  const api = serve({ contract: new Flow(start) })
  const { runId } = (await api.post('/flows/contract/runs?wait')).body
  const send = async (topic, key) =>
    (await api.post(`/runs/${runId}/topics/${topic}?wait`, { by: 'ann' }, { 'Idempotency-Key': key })).body
  await send('paid', 'a')
  expect(await send('paid', 'a')).toMatchObject({ unread: ['paid'], pending: [{ topic: 'signed' }] })
  expect(await send('signed', 'b')).toMatchObject({ status: 'paused', pending: [{ topic: 'paid' }] })
  expect((await send('paid', 'c')).status).toBe('completed')
  expect((await send('paid', 'd')).error.code).toBe('CONFLICT')
})

test('a client cannot end a sleep', async () => {
  const api = serve({ nap: new Flow(new SleepNode({ durationMs: 3_600_000 })) })
  const { runId, pending, wakeAt } = (await api.post('/flows/nap/runs?wait')).body
  expect([pending, wakeAt > Date.now()]).toEqual([[], true])
  const { stepId } = (await api.runner.events(runId)).find(({ type }) => type === 'node_start')
  expect((await api.post(`/runs/${runId}/answers`, { [stepId]: true })).status).toBe(409)
})

test('runs are listed latest first, filtered and paged', async () => {
  const api = serve({ shout: shout(), review: review() })
  for (const text of ['a', 'b', 'c']) await api.post('/flows/shout/runs?wait', { text })
  await api.post('/flows/review/runs?wait')
  const first = (await api.get('/runs?flow=shout&limit=2')).body
  const second = (await api.get(`/runs?flow=shout&limit=2&offset=${first.nextOffset}`)).body
  expect([...first.runs, ...second.runs].map(({ output }) => output.loud)).toEqual(['C', 'B', 'A'])
  expect(second.nextOffset).toBeUndefined()
  expect((await api.get('/runs?status=paused')).body.runs).toMatchObject([{ flow: 'review' }])
  expect((await api.get('/runs?limit=0')).status).toBe(400)
})

describe('spending', () => {
  async function essay(options) {
    const { model: llmClient, requests } = await strictModel(() => ({
      text: 'Words',
      usage: { inputTokens: 1000, outputTokens: 500 },
    }))
    const start = new ChatNode({ llmClient, prompt: 'Draft' })
    start.next(new ChatNode({ llmClient, prompt: 'Improve {{response}}' }))
    const prices = { [llmClient.modelId]: { input: 2, output: 4 } }
    return { ...serve({ essay: new Flow(start) }, { prices, ...options }), requests }
  }

  test('a run shows its usage, and only its owner can reuse it', async () => {
    const { post, get, as, requests } = await essay()
    const { runId, usage } = (await post('/flows/essay/runs?wait')).body
    expect(usage).toMatchObject({ calls: 2, inputTokens: 2000, outputTokens: 1000, cost: 0.008 })
    expect((await get('/runs')).body.runs).toMatchObject([{ usage }])
    const again = `/flows/essay/runs?wait&reuse=${runId}`
    expect((await post(again)).body.usage).toMatchObject({ calls: 0, reusedCalls: 2 })
    expect((await as('bob').post(again)).status).toBe(404)
    expect(requests).toHaveLength(2)
  })

  test.each([
    [undefined, 403, 1],
    [true, 200, 2],
  ])(
    'with allowBudgetAnswers: %s, a client that raises its budget gets a %i',
    async (allowBudgetAnswers, status, calls) => {
      const { post, requests } = await essay({ budget: { calls: 1 }, allowBudgetAnswers })
      const { runId, pending } = (await post('/flows/essay/runs?wait')).body
      expect(pending).toMatchObject([{ question: { kind: 'budget' } }])
      await post(`/runs/${runId}/topics/budget?wait`, { calls: 9 })
      expect((await post(`/runs/${runId}/answers?wait`, { [pending[0].id]: { calls: 9 } })).status).toBe(
        status,
      )
      expect(requests).toHaveLength(calls)
    },
  )

  test('a client that follows the events is asked the budget question, while that is open', async () => {
    const { post, get, fetch } = await essay({ budget: { calls: 1 }, allowBudgetAnswers: true })
    const { runId } = (await post('/flows/essay/runs')).body
    let text = ''
    for await (const part of (await fetch(`/runs/${runId}/events`)).body.pipeThrough(
      new TextDecoderStream(),
    )) {
      text += part
      if (text.includes('"paused"')) break
    }
    const [{ type, payload }, end] = dataOf(text).slice(-2)
    expect([type, payload.question.kind, end.type]).toEqual(['question_asked', 'budget', 'run_end'])
    expect((await post(`/runs/${runId}/answers?wait`, { [payload.id]: { calls: 2 } })).body.status).toBe(
      'completed',
    )
    expect((await get(`/runs/${runId}/events`)).body).not.toContain('question_asked')
  })

  test("a flow's own question about a budget can be answered", async () => {
    const ask = Object.assign(new AskNode(), { prep: () => ({ kind: 'budget', amount: 500 }) })
    const { post } = serve({ plan: new Flow(ask) })
    const { runId, pending } = (await post('/flows/plan/runs?wait')).body
    expect((await post(`/runs/${runId}/answers?wait`, { [pending[0].id]: 'yes' })).body.status).toBe(
      'completed',
    )
  })

  test.each([
    [2, 'completed'],
    [undefined, 'paused'],
  ])("with a caller's limit of %s over the handler's of 1, a run is %s", async (calls, status) => {
    const authorize = () => ({ owner: 'ann', budget: { calls } })
    const { post } = await essay({ budget: { calls: 1 }, authorize })
    expect((await post('/flows/essay/runs?wait')).body.status).toBe(status)
  })
})

describe('events', () => {
  async function streamed(options) {
    const { model } = await strictModel(['High water at noon'])
    const start = new ChatNode({ llmClient: model, prompt: 'Our private prompt about {{text}}' })
    const api = serve({ ask: new Flow(start, { inputs: { text: z.string() } }) }, options)
    const { runId } = (await api.post('/flows/ask/runs', { text: 'tides' })).body
    return (headers) => api.get(`/runs/${runId}/events`, headers)
  }

  test('carry the text but no prompt, and go on after Last-Event-ID', async () => {
    const read = await streamed()
    const { body } = await read()
    const events = dataOf(body)
    expect(events.map(({ payload }) => payload.chunk ?? '').join('')).toBe('High water at noon')
    expect(events.at(-1)).toMatchObject({ type: 'run_end', payload: { status: 'completed' } })
    expect(body).not.toMatch(/private|tides/)
    expect(dataOf((await read({ 'Last-Event-ID': events[2].seq })).body)).toEqual(events.slice(3))
    expect((await read({ 'Last-Event-ID': events.at(-1).seq })).status).toBe(204)
  })

  test('carry prompts with exposeTrace', async () => {
    expect((await (await streamed({ exposeTrace: true }))()).body).toContain('Our private prompt about tides')
  })
})

describe('errors', () => {
  const failing = () => shout(() => Promise.reject(new Error('the prompt was "top secret"')))

  test("a run's failure reaches onError, and the client only with exposeErrors", async () => {
    const api = serve({ shout: failing() })
    const { body } = await api.post('/flows/shout/runs?wait', { text: '' })
    expect(body).toMatchObject({ status: 'failed', error: { code: 'RUN_FAILED' } })
    const all = [body, await api.get('/runs'), await api.get(`/runs/${body.runId}/events`)]
    expect(JSON.stringify(all)).not.toContain('top secret')
    expect(api.errors[0].message).toContain('top secret')

    const open = serve({ shout: failing() }, { exposeErrors: true })
    expect((await open.post('/flows/shout/runs?wait', { text: '' })).body.error.message).toContain(
      'top secret',
    )
  })

  test('a secret reaches no client, in an output, a question or an error that is exposed', async () => {
    const apiKey = 'sk-12345678'
    const ask = Object.assign(new AskNode(), { prep: () => `Use ${apiKey}?` })
    const fail = shout(() => Promise.reject(new Error(`${apiKey} was refused`)))
    const outputs = { url: z.string() }
    const link = defineFlow({
      start: defineNode({ outputs, exec: () => ({ url: `/?key=${apiKey}` }) }),
      outputs,
    })
    const api = serve({ ask: new Flow(ask), fail, link }, { secrets: { apiKey }, exposeErrors: true })
    const replies = [
      await api.post('/flows/ask/runs?wait'),
      await api.post('/flows/fail/runs?wait', { text: '' }),
      await api.post('/flows/link/runs?wait'),
    ]
    expect(
      replies.map(({ body }) => body.pending[0]?.question ?? body.error?.message ?? body.output.url),
    ).toEqual(['Use ***?', expect.stringContaining('*** was refused'), '/?key=***'])
  })

  test.each([
    ['throws', () => Promise.reject(new Error('ldap.internal is down')), 'ldap.internal'],
    ['names no owner', () => ({ owner: undefined }), '"owner" must be'],
  ])('an authorize that %s is a 500 with no details', async (_, authorize, logged) => {
    const api = serve({ shout: shout() }, { authorize })
    expect(await api.get('/runs')).toEqual({
      status: 500,
      body: { error: { code: 'SERVER_FAILED', message: 'The server failed. Its log has the details.' } },
    })
    expect(api.errors[0].message).toContain(logged)
  })

  test('mistakes in the options are found when the handler is made', () => {
    const options = { runner: new Runner({ store: sqliteStore(':memory:') }), authorize: () => undefined }
    const make = (more) => () => createHandler({ ...options, flows: { shout: shout() }, ...more })
    expect(make({ authorize: undefined })).toThrow('"authorize" must be a function of the request')
    expect(make({ flows: { shout: new Node() } })).toThrow('new Flow(node)')
    expect(make({ flows: { 'a/b': shout() } })).toThrow('fits a URL')
    expect(make({ basepath: '/api' })).toThrow('basePath')
  })
})

test('it mounts under a path, whether or not the framework strips that', async () => {
  const stripping = new Hono().mount('/api', serve({ shout: shout() }).handler)
  const request = () => new Request(`${ORIGIN}/api/runs`, { headers: { 'x-user': 'ann' } })
  expect((await stripping.fetch(request())).status).toBe(200)
  expect((await serve({ shout: shout() }, { basePath: '/api' }).handler(request())).status).toBe(200)
  const lost = await serve({ shout: shout() }).get('/api/runs')
  expect(lost).toMatchObject({
    status: 404,
    body: { error: { message: expect.stringContaining('basePath') } },
  })
})

test('a body that other code has read is not taken for an empty one', async () => {
  const api = serve({ review: review() })
  const listener = getRequestListener(api.handler, { overrideGlobalObjects: false })
  const server = createServer((request, response) =>
    readText(request).then(() => listener(request, response)),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const headers = { 'content-type': 'application/json', 'x-user': 'ann' }
  const url = `${ORIGIN}:${server.address().port}/flows/review/runs`
  expect((await fetch(url, { method: 'POST', headers, body: '{ "title": "Tides" }' })).status).toBe(500)
  expect(api.errors[0].message).toContain('read already')
  expect(await api.runner.list()).toEqual([])
})
