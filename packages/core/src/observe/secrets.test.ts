import { expect, test } from 'vitest'
import { z } from 'zod'
import {
  type AnyNode,
  Backpack,
  BatchFlow,
  defineNode,
  EventStreamer,
  Flow,
  type RunOptions,
  type SharedStore,
} from '../index'
import { captureWarnings, failureOf, storeAfter } from '../test-support/outcome'
import { chain, step, withPhases, writer } from '../test-support/step'

const SECRET = 'hunter2-made-up'
const secrets = { access: SECRET }

/** Puts the secret into every kind of event that a node can cause. */
function leaky(secretOf: (memory: SharedStore, params: SharedStore) => string, params?: SharedStore) {
  return step('leaky', {
    params,
    maxRetries: 2,
    prep(memory) {
      return `/search?key=${secretOf(memory, this.params)}`
    },
    exec(url) {
      this.emit('custom', { url, [url]: new Map([[url, new Error(url)]]) })
      if (this.curRetry === 0) throw new Error(`${url} is busy`)
      return { url }
    },
    post(memory, url) {
      memory.url = url
      throw new Error(`${url} is gone`)
    },
  })
}

async function eventsAsText(start: AnyNode, store: SharedStore = {}, options?: RunOptions): Promise<string> {
  const eventStreamer = new EventStreamer()
  await storeAfter(start, store, { ...options, eventStreamer }).catch(() => {})
  return JSON.stringify(eventStreamer)
}

test.each<[string, () => Promise<string>]>([
  [
    "a run's secret",
    () =>
      eventsAsText(
        leaky((memory) => memory.access),
        {},
        { secrets },
      ),
  ],
  ['a secret param', () => eventsAsText(leaky((_, params) => params.apiKey, { apiKey: SECRET }))],
  [
    "a flow's secret param",
    () =>
      eventsAsText(
        new Flow(
          leaky((_, params) => params.db.password),
          { params: { db: { password: SECRET } } },
        ),
      ),
  ],
  [
    "a batch item's secret param",
    () =>
      eventsAsText(
        new (withPhases(BatchFlow, { prep: () => [{ apiKey: SECRET }] }))(
          leaky((_, params) => params.apiKey),
        ),
      ),
  ],
  [
    'a key with a secret name',
    () =>
      eventsAsText(
        leaky((memory) => memory.githubToken),
        { githubToken: SECRET },
      ),
  ],
])('%s is in no event', async (_, run) => {
  const text = await run()
  expect(text).toContain('/search?key=*** is gone')
  expect(text).not.toContain(SECRET)
})

test('fields are hidden by name, and those that only look alike are not', async () => {
  const eventStreamer = new EventStreamer()
  const harmless = { maxTokens: 5, outputKey: 'reply', key: 'name' }
  const prep = () => ({ ...harmless, headers: { Authorization: 'a' }, password: 'b' })
  await storeAfter(step('a', { prep }), {}, { eventStreamer })
  expect(eventStreamer.getEvents({ type: 'prep_complete' })[0]?.payload).toMatchObject({
    prepResult: { ...harmless, headers: { Authorization: '***' }, password: '***' },
  })
})

test("nodes read a run's secrets like any key, and no store keeps them", async () => {
  const node = defineNode({
    inputs: { access: z.string() },
    outputs: { size: z.number() },
    exec: ({ access }) => ({ size: access.length }),
  })
  expect(await storeAfter(node, {}, { secrets })).toEqual({ size: SECRET.length })
  const backpack = new Backpack()
  await storeAfter(node, backpack, { secrets })
  expect(backpack.keys()).toEqual(['size'])
  expect(JSON.stringify(backpack)).not.toContain(SECRET)
})

test('a mapped secret stays out of the store, and of the next run', async () => {
  captureWarnings()
  const use = writer('use', (memory) => Object.assign(memory, { size: memory.token?.length }))
  const flow = new Flow(step('a').on('default', use, { mappings: { access: 'token' } }))
  expect(await storeAfter(flow, {}, { secrets })).toEqual({ size: SECRET.length })
  expect(secrets).toEqual({ access: SECRET })
  expect(await storeAfter(flow)).toEqual({ size: undefined })
})

test('a node cannot overwrite a secret, nor read one that it is denied', async () => {
  const overwrite = writer('a', (memory) => Object.assign(memory, { access: 'mine' }))
  expect(await failureOf(storeAfter(overwrite, {}, { secrets }))).toMatchObject({ code: 'READ_ONLY_SECRET' })
  const denied = writer('a', (memory) => memory.access, { permissions: { deny: ['access'] } })
  expect(await failureOf(storeAfter(denied, {}, { secrets }))).toMatchObject({ code: 'ACCESS_DENIED' })
})

test('a warning on the console hides a secret, with no streamer attached', async () => {
  const warnings = captureWarnings()
  await storeAfter(
    chain(step('a', { post: (memory) => `denied: ${memory.access}` }), step('b')),
    {},
    { secrets },
  )
  expect(warnings).toEqual([expect.stringContaining('denied: ***')])
})

test('a secret that spans stream chunks is redacted, however it is cut, and no other text is lost', async () => {
  const text = 'Use sk-made-up-key now, says'
  for (const size of [1, 2, 5, 9]) {
    const eventStreamer = new EventStreamer()
    const speak = step('speak', {
      exec() {
        for (let at = 0; at < text.length; at += size)
          this.emit('stream_chunk', { chunk: text.slice(at, at + size) })
      },
    })
    await new Flow(speak).run({}, { eventStreamer, secrets: { apiKey: 'sk-made-up-key' } })
    const chunks = eventStreamer.getEvents({ type: 'stream_chunk' }).map(({ payload }) => payload.chunk)
    expect(chunks.join('')).toBe('Use *** now, says')
  }
})
