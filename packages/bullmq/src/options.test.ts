import { AskNode, Flow, Node } from '@packflow/core'
import { memoryStore } from '@packflow/durable'
import { Redis } from 'ioredis'
import { expect, test } from 'vitest'
import { createClient, createWorker } from './index'

// Each is refused before anything connects.
const shared = { store: memoryStore(), connection: { path: '/nonexistent/redis.sock' } }
const inner = (id) => new Flow(new Node({ id: 'twin' }), { id })
const start = new Node({ id: 'summarize' })
start
  .next(new AskNode({ id: 'ask' }))
  .next(inner('left'))
  .next(inner('right'))
const flows = { review: new Flow(start) }

test.each([
  [{ store: undefined }, '"store" must be a run store, such as postgresStore(url)'],
  [{ connection: undefined }, '"connection" must be a BullMQ connection'],
  [{ connection: 'redis://localhost' }, 'such as { url: "redis://localhost:6379" }'],
  [{ prefx: 'app' }, 'Did you mean "prefix"?'],
])('a client and a worker refuse %o', (options, message) => {
  expect(() => createClient({ ...shared, ...options })).toThrow(message)
  expect(() => createWorker({ ...shared, flows, ...options })).toThrow(message)
})

test.each([
  ['no flows', { flows: {} }, 'with at least one'],
  ['a list of flows', { flows: [flows.review] }, 'an object of names to flows'],
  ['a node as a flow', { flows: { one: new Node() } }, 'Pass new Flow(node)'],
  ['endless concurrency', { concurrency: Infinity }, '"concurrency" must be a whole number above 0'],
  ['a misspelt remote id', { remote: ['sumarize'] }, 'Did you mean "summarize"?'],
  ['an ambiguous remote id', { remote: ['twin'] }, 'Write "left/twin" or "right/twin"'],
  ['a remote flow', { remote: ['left'] }, 'Name the nodes inside it'],
  ['a remote question', { remote: ['ask'] }, 'has no exec to send'],
  ["BullMQ's spelling of a limit", { remoteRateLimit: { max: 1, duration: 1000 } }, '"durationMs" must be'],
])('a worker refuses %s', (_, options, message) => {
  expect(() => createWorker({ ...shared, flows, ...options })).toThrow(message)
})

test('a Redis client that BullMQ cannot use is refused, with the fix', () => {
  const withClient = (options) => ({
    ...shared,
    connection: new Redis({ ...shared.connection, lazyConnect: true, ...options }),
  })
  const refusal = (fix) =>
    expect.objectContaining({ code: 'INVALID_OPTION', message: expect.stringContaining(fix) })
  expect(() => createWorker({ ...withClient({}), flows })).toThrow(refusal('{ maxRetriesPerRequest: null }'))
  const prefixed = withClient({ keyPrefix: 'app:', maxRetriesPerRequest: null })
  expect(() => createWorker({ ...prefixed, flows })).toThrow(refusal('Give the "prefix" option'))
  expect(() => createClient(prefixed)).toThrow(refusal('Give the "prefix" option'))
})
