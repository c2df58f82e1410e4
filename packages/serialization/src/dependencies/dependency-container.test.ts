// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import type { EventStreamer } from '@packflow/core'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { DependencyContainer } from '../index'
import { createLoader, flowOf, refusals, Step, step } from '../test-support/nodes'

describe('a container', () => {
  it('calls a factory once, when it is first needed', () => {
    const factory = vi.fn((deps: DependencyContainer) => ({ url: deps.get('url') }))
    const deps = new DependencyContainer().registerFactory('db', factory).register('url', 'u')
    expect([deps.has('db'), factory.mock.calls.length]).toEqual([true, 0])
    expect(deps.get('db')).toBe(deps.get('db'))
    expect(deps.get('db')).toEqual({ url: 'u' })
  })

  it('names a missing key and a cycle', () => {
    const deps = new DependencyContainer().registerFactory('client', (self) => self.get('client'))
    expect(() => deps.get('clinet')).toThrow(`Dependency 'clinet' not found. Did you mean "client"?`)
    expect(() => deps.get('client')).toThrow('while it is being made')
  })

  it('runs every closer, the latest first, though one fails', async () => {
    const [deps, closed] = [new DependencyContainer(), [] as number[]]
    deps.onClose(() => closed.push(1))
    deps.onClose(() => Promise.reject(new Error('stuck')))
    deps.onClose(() => closed.push(3))
    await expect(deps.close()).rejects.toThrow('stuck')
    expect(closed).toEqual([3, 1])
  })
})

describe('a manifest', () => {
  const loader = createLoader({ env: { URL: 'db://x' } }).register(
    'Query',
    (_, deps) => new Step({ params: deps.get('db') }),
  )
  const config = flowOf([{ type: 'Query', dependencies: ['db'] }], [], {
    dependencies: { db: { type: 'sql', config: { url: '${URL}' } } },
  })

  it('has a provider make what the container lacks, and leaves the container as it was', async () => {
    const deps = new DependencyContainer().registerProvider('sql', (settings) => settings)
    expect((await loader.loadFlow(config, deps)).getNode('Query')?.params).toEqual({ url: 'db://x' })
    expect(deps.has('db')).toBe(false)
    deps.register('db', { url: 'mine' })
    expect((await loader.loadFlow(config, deps)).getNode('Query')?.params).toEqual({ url: 'mine' })
  })

  it('is checked against a container only if there is one', () => {
    expect(loader.validateConfig(config).valid).toBe(true)
    expect(loader.validateConfig(config, new DependencyContainer()).errors).toMatchObject([
      { path: 'dependencies.db', message: expect.stringContaining('nothing provides the type "sql"') },
      { path: 'nodes[0].dependencies[0]' },
    ])
  })

  it('refuses bad settings of a streamer', async () => {
    const eventStreamer = { type: 'EventStreamer', config: { buffersize: 1, webhook: 'nowhere' } }
    expect(await refusals(flowOf([step('a')], [], { dependencies: { eventStreamer } }))).toEqual([
      'dependencies.eventStreamer.config.buffersize: Unknown setting "buffersize". Did you mean "bufferSize"?',
      'dependencies.eventStreamer.config.webhook: Expected an http or https URL.',
    ])
  })

  it("sends events to its buffer, the console, a webhook and the container's own streamer", async () => {
    const received: unknown[] = []
    const server = createServer(async (request, response) => {
      received.push(...((await json(request)) as unknown[]))
      response.end()
    }).listen(0, '127.0.0.1')
    onTestFinished(() => void server.close())
    await once(server, 'listening')
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const webhook = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
    const eventStreamer = { type: 'EventStreamer', config: { bufferSize: 2, console: true, webhook } }
    const deps = DependencyContainer.createDefault()
    const flow = await loader.loadFlow(flowOf([step('a')], [], { dependencies: { eventStreamer } }), deps)
    await flow.run({})
    await loader.dependenciesOf(flow).close()

    expect(loader.dependenciesOf(flow).get<EventStreamer>('eventStreamer').getEvents()).toHaveLength(2)
    expect(received.at(-1)).toMatchObject({ type: 'run_end' })
    expect(log).toHaveBeenCalledTimes(received.length)
    expect(deps.get<EventStreamer>('eventStreamer').getEvents()).toHaveLength(received.length)
  })
})

describe('a clone', () => {
  it('shares the instances, and is changed apart from its original', () => {
    const original = new DependencyContainer(new DependencyContainer().register('outer', 1))
      .register('db', { name: 'real' })
      .registerProvider('memory', () => ({}))
    const copy = original.clone().register('extra', 2)
    expect(copy.get('db')).toBe(original.get('db'))
    expect(original.has('extra')).toBe(false)
    original.clear()
    expect([original.keys(), original.getProviders().size]).toEqual([['outer'], 0])
    expect([copy.keys(), copy.getProviders().size]).toEqual([['db', 'extra', 'outer'], 1])
  })

  it('gives its own replacements to a factory that has not run', () => {
    const original = new DependencyContainer()
      .register('url', 'live')
      .registerFactory('db', (deps) => `db at ${deps.get('url')}`)
    expect(original.clone().register('url', 'test').get('db')).toBe('db at test')
    expect(original.get('db')).toBe('db at live')
  })
})
