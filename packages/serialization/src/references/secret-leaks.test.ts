// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { inspect } from 'node:util'
import { type AnyNode, Flow, Node, type NodeOptions } from '@packflow/core'
import { beforeEach, describe, expect, it, type MockInstance, vi } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { DependencyContainer, FlowConfigError } from '../index'
import { createLoader, flowOf, refusals, Step, step } from '../test-support/nodes'

const env = {
  KEY: 'sk-first-1',
  OTHER: 'sk-second-2',
  GITHUB_TOKEN: 'ghp-third-3',
  DATABASE_URL: 'postgres://app:hunter22@db/main',
  MODEL: 'small',
}

/** Hands its key on under a name that is no secret's. */
class Client extends Flow {
  static configSchema = z.object({ params: z.object({ apiKey: z.string() }) })

  constructor(options: NodeOptions) {
    super(options)
    this.addNode(new Step({ id: 'call', params: { header: `Key ${options.params?.apiKey}` } }))
  }
}

const loader = createLoader({ env }).use({ Client })
let warn: MockInstance
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
})

async function loadStep(params: object): Promise<AnyNode> {
  return (await loader.loadFlow(flowOf([step('a', params)]))).getNode('a') as AnyNode
}

describe('an error at load', () => {
  const failing = createLoader({ env }).register('Step', ({ params }) => {
    throw Object.assign(new TypeError(`Refused ${params.shown}`), { request: params })
  })

  it.each([
    [{ apiKey: '${KEY}', shown: '${KEY}' }, '***'],
    [{ authorization: 'Key ${KEY}', shown: '${KEY}' }, '***'],
    [{ shown: '${GITHUB_TOKEN}' }, '***'],
    [{ shown: '${DATABASE_URL}' }, '***'],
    [{ apiKey: '${KEY}', shown: '${MODEL}' }, 'small'],
  ])('has no secret of %j in its message or its cause', async (params, shown) => {
    const error = await failing.loadFlow(flowOf([step('a', params)])).catch((thrown) => thrown)
    expect(error.message).toBe(`nodes[0]: Refused ${shown}`)
    expect(error.cause).toMatchObject({ name: 'TypeError', message: `Refused ${shown}` })
    expect(inspect(error, { depth: null })).not.toMatch(/sk-first|ghp-third|hunter22/)
  })

  it('does not hold the text of a YAML file that does not parse', async () => {
    const error = await loader.loadFlow(`password: ${env.KEY}\nnodes: [`).catch((thrown) => thrown)
    expect(error.message).toContain('Invalid YAML')
    expect(inspect(error, { depth: null })).not.toContain(env.KEY)
  })

  it('reports a provider of the streamer that throws as a problem', async () => {
    const deps = new DependencyContainer().registerProvider('bus', ({ password }) => {
      throw new Error(`Refused ${password}`)
    })
    const dependencies = { eventStreamer: { type: 'bus', config: { password: '${KEY}' } } }
    const error = await loader.loadFlow(flowOf([step('a')], [], { dependencies }), deps).catch((e) => e)
    expect(error).toBeInstanceOf(FlowConfigError)
    expect(error.message).toBe('dependencies.eventStreamer: Refused ***')
  })
})

describe('the export of a loaded node', () => {
  it('keeps the reference in a secret that code has moved or built on', async () => {
    const node = await loadStep({ url: '${DATABASE_URL}', apiKey: '${KEY}', model: '${MODEL}' })
    node.params.url += '?ssl=1'
    node.params.copy = [node.params.apiKey]
    node.params.model = 'smaller'
    expect(loader.exportNode(node).params).toEqual({
      url: '${DATABASE_URL}?ssl=1',
      apiKey: '${KEY}',
      copy: ['${KEY}'],
      model: 'smaller',
    })
  })

  it('tells one secret from another', async () => {
    const node = await loadStep({ apiKeys: ['${KEY}', '${OTHER}'], password: '${KEY}' })
    node.params.apiKeys.shift()
    node.params.password = 'set in code'
    expect(loader.exportNode(node).params).toEqual({ apiKeys: ['${OTHER}'], password: '***' })
  })

  it('does not show what its class handed to its own nodes', async () => {
    const flow = await loader.loadFlow(flowOf([{ type: 'Client', id: 'c', params: { apiKey: '${KEY}' } }]))
    const config = loader.exportFlow(flow.getNode('c') as AnyNode)
    expect(config.nodes[0]?.params).toEqual({ header: 'Key ${KEY}' })
    await loader.loadFlow(config)
    expect(warn).not.toHaveBeenCalled()
  })
})

describe('the export of a node built in code', () => {
  it('has a reference wherever else its secret stands', async () => {
    const params = { apiKey: env.KEY, url: `https://example.test/?k=${env.KEY}` }
    const config = loader.exportFlow(new Flow(new Client({ params })))
    expect(config.nodes[0]).toMatchObject({
      params: { apiKey: '***', url: 'https://example.test/?k=${API_KEY}' },
      internalFlow: { nodes: [{ params: { header: 'Key ${API_KEY}' } }] },
    })
  })

  it('has a reference for the password in a URL', async () => {
    const params = { url: env.DATABASE_URL, page: 'https://example.test:8080/@ada' }
    const config = loader.exportFlow(new Flow(new Step({ params })))
    expect(config.nodes[0]?.params).toEqual({ ...params, url: 'postgres://app:${URL_PASSWORD}@db/main' })
    expect(await refusals(config, loader)).toEqual([expect.stringContaining('URL_PASSWORD is not set')])
  })
})

describe('the default of a secret in a schema', () => {
  it.each([
    ['Zod 4', z],
    ['Zod 3', z3 as unknown as typeof z],
  ])('is in no JSON Schema, with %s', (_, zod) => {
    const apiKey = zod.string().default(env.KEY)
    const db = zod.object({ host: zod.string(), password: zod.string() })
    class Keyed extends Node {
      static configSchema = zod.object({ params: zod.object({ apiKey, size: zod.number().default(3) }) })
      static inputs = { apiKey, db: db.default({ host: 'db', password: env.KEY }) }
    }
    const own = createLoader().use({ Keyed })
    const config = own.exportFlow(new Flow(new Keyed(), { inputs: { apiKey } }))
    expect(JSON.stringify([config, own.registry.describe(), own.registry.toJsonSchema()])).not.toContain(
      env.KEY,
    )
    expect(own.registry.describe().at(-1)?.params?.properties).toEqual({
      apiKey: { type: 'string' },
      size: { type: 'number', default: 3 },
    })
    expect(warn.mock.calls.flat()).toEqual([expect.stringContaining('without the default of inputs.apiKey')])
  })
})
