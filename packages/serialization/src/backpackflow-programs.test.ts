// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { Backpack, BackpackNode, type EventStreamer, Flow } from '@packflow/core'
import { describe, expect, it, vi } from 'vitest'
import { ZodError, z } from 'zod'
import {
  DependencyContainer,
  FlowLoader,
  type NodeConfig,
  NodeRegistry,
  type SerializableNode,
} from './index'
import { flowOf, viaJson } from './test-support/nodes'

type Client = (model: string, question: string) => string

/** Keeps its settings in fields, and passes on neither its id nor its params. */
class Answer extends BackpackNode implements SerializableNode {
  static configSchema = z.object({
    type: z.literal('Answer'),
    params: z.object({ model: z.string(), temperature: z.number().min(0).max(2).optional() }),
    dependencies: z.array(z.string()).optional(),
  })

  constructor(private readonly settings: { model: string; temperature?: number; client: Client }) {
    super()
  }

  static fromConfig(config: NodeConfig, deps: DependencyContainer) {
    return new Answer({ ...Answer.configSchema.parse(config).params, client: deps.get<Client>('llmClient') })
  }

  toConfig(): NodeConfig {
    const { model, temperature } = this.settings
    return { type: 'Answer', id: this.id, params: { model, temperature }, dependencies: ['llmClient'] }
  }

  post() {
    this.pack('answer', this.settings.client(this.settings.model, this.unpackRequired('question')))
    return 'complete'
  }
}

class Mark extends BackpackNode {
  post() {
    this.pack(this.id, this.namespace ?? true)
  }
}

const client: Client = (model, question) => `${model}: ${question}`
const deps = DependencyContainer.createDefault().register('llmClient', client)
const loader = new FlowLoader().register('Answer', Answer).register('Mark', Mark)

function configFor(params: object) {
  return flowOf(
    [
      { type: 'Mark', id: 'greet', namespace: 'sales.contact', params: {} },
      { type: 'Answer', id: 'answer', params, dependencies: ['llmClient', 'eventStreamer'] },
      { type: 'Mark', id: 'close', params: {} },
    ],
    [
      { from: 'greet', to: 'answer', condition: 'default' },
      { from: 'answer', to: 'close', condition: 'complete', mappings: { answer: 'reply' } },
    ],
    { dependencies: { llmClient: 'openai', eventStreamer: 'default' } },
  )
}

async function ask(config: object) {
  const backpack = new Backpack({ question: 'why?' })
  await (await loader.loadFlow(config, deps)).run(backpack)
  return backpack
}

describe('a team that keeps flows as files', () => {
  it('runs three nodes from JSON with no code, custom classes among them', async () => {
    const backpack = await ask(viaJson(configFor({ model: 'small' })))
    expect(['greet', 'reply', 'close'].map((key) => backpack.peek(key))).toEqual([
      'sales.contact',
      'small: why?',
      true,
    ])
    const started = deps.get<EventStreamer>('eventStreamer').getEvents({ type: 'node_start' })
    expect(started.slice(-3).map(({ nodeId }) => nodeId)).toEqual(['greet', 'answer', 'close'])
  })

  it('gets an identical flow back from an export', async () => {
    const flow = new Flow({ namespace: 'sales' })
    const first = flow.addNode(new Answer({ model: 'small', temperature: 0.5, client }))
    first.onComplete(flow.addNode(new Answer({ model: 'large', client })))
    const config = loader.exportFlow(flow)
    expect(config).toStrictEqual({
      version: '2.0.0',
      namespace: 'sales',
      entryNodeId: 'Answer',
      nodes: [
        {
          type: 'Answer',
          id: 'Answer',
          params: { model: 'small', temperature: 0.5 },
          dependencies: ['llmClient'],
        },
        { type: 'Answer', id: 'Answer-2', params: { model: 'large' }, dependencies: ['llmClient'] },
      ],
      edges: [{ from: 'Answer', to: 'Answer-2', condition: 'complete' }],
      dependencies: {},
    })
    expect(loader.exportFlow(await loader.loadFlow(config, deps))).toStrictEqual(config)
  })

  it('is stopped by the schema at a bad param', async () => {
    const params = { model: 'small', temperature: 5 }
    expect(() => Answer.fromConfig({ type: 'Answer', params }, deps)).toThrow(ZodError)
    await expect(ask(configFor(params))).rejects.toThrow('nodes[1].params.temperature: Too big')
  })

  it('loads a custom class only once it is registered', async () => {
    const own = new FlowLoader()
    const config = flowOf([{ type: 'Mine', id: 'mine' }])
    await expect(own.loadFlow(config)).rejects.toThrow('Unknown node type: Mine')
    const flow = await own.register('Mine', Mark).loadFlow(config)
    await flow.run()
    expect(flow.backpack.peek('mine')).toBe(true)
  })

  it('compares two models by changing the config alone', async () => {
    const params = { model: 'small' }
    const config = configFor(params)
    const a = await loader.loadFlow(config, deps)
    params.model = 'large'
    const b = await loader.loadFlow(config, deps)
    const stores = [{ question: 'q' }, { question: 'q' }]
    await Promise.all([a.run(stores[0]), b.run(stores[1])])
    expect(stores).toMatchObject([{ reply: 'small: q' }, { reply: 'large: q' }])
    expect(loader.exportFlow(a).nodes[1]?.params).toEqual({ model: 'small' })
  })
})

describe('a flow built with addNode', () => {
  it('exports its edges, mappings and settings, and warns of a node with no toConfig', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const flow = new Flow({ namespace: 'test' })
    const a = flow.addNode(Mark, { id: 'a', apiKey: 'secret123', maxResults: 50 })
    a.onComplete(flow.addNode(Mark, { id: 'b' }), { mappings: { x: 'y' } }).on(
      'error',
      flow.addNode(Mark, { id: 'c' }),
    )
    const { nodes, edges } = loader.exportFlow(flow)
    expect(nodes[0]).toEqual({ type: 'Mark', id: 'a', params: { apiKey: '***', maxResults: 50 } })
    expect(edges).toEqual([
      { from: 'a', to: 'b', condition: 'complete', mappings: { x: 'y' } },
      { from: 'a', to: 'c', condition: 'error' },
    ])
    expect(warn).toHaveBeenCalledWith(
      expect.stringContaining('"a" of type "Mark" does not implement toConfig()'),
    )
  })

  it('gives back a reference that toConfig masks', async () => {
    class Search extends BackpackNode {
      toConfig(): NodeConfig {
        return { type: 'Search', params: { token: '***', limit: this.params.limit ?? 50 } }
      }
    }
    const own = new FlowLoader({ env: { TOKEN: 'abcdef' } }).register('Search', Search)
    const flow = await own.loadFlow(flowOf([{ type: 'Search', id: 's', params: { token: '${TOKEN}' } }]))
    expect(own.exportFlow(flow).nodes[0]?.params).toEqual({ token: '${TOKEN}' })
    await expect(own.loadFlow(own.exportFlow(new Flow(new Search())))).rejects.toThrow('Write "${TOKEN}"')
  })
})

describe('a loader', () => {
  it('gives a fromConfig of three parameters its context and then the container', async () => {
    class Greet extends BackpackNode {
      static fromConfig(config, context, given) {
        context.backpack.pack('made', true)
        return new Greet({ id: config.id, name: given.get('name') }, context)
      }

      post() {
        this.pack('greeting', `Hello, ${this.params.name}`)
      }
    }
    const given = new DependencyContainer().register('name', 'baker')
    const flow = await new FlowLoader().use({ Greet }).loadFlow(flowOf([{ type: 'Greet' }]), given)
    await flow.run()
    expect(['made', 'greeting'].map((key) => flow.backpack.peek(key))).toEqual([true, 'Hello, baker'])
  })

  it("runs the flow on the container's backpack", async () => {
    const backpack = new Backpack({ question: 'why?' })
    const flow = await loader.loadFlow(
      configFor({ model: 'small' }),
      deps.clone().register('backpack', backpack),
    )
    await flow.run({})
    expect(flow.backpack).toBe(backpack)
    expect(backpack.peek('reply')).toBe('small: why?')
  })

  it("warns of a container's eventStreamer that is none", () => {
    const given = new DependencyContainer().register('eventStreamer', console.log)
    expect(loader.validateConfig(flowOf([{ type: 'Mark' }]), given).warnings).toEqual([
      { path: 'dependencies.eventStreamer', message: expect.stringContaining('gets no events') },
    ])
  })

  it('warns that an export lacks the data that a flow starts with', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    loader.exportFlow(new Flow(new Answer({ model: 'small', client }), { initialData: { question: 'why?' } }))
    expect(warn.mock.calls).toEqual([[expect.stringContaining('without its initialData')]])
  })

  it('lists its types', () => {
    expect(loader.getRegisteredTypes()).toEqual(['Answer', 'Mark'])
    expect([loader.isRegistered('Mark'), loader.isRegistered('Other')]).toEqual([true, false])
  })

  it('says where the model nodes are', async () => {
    await expect(loader.loadFlow(flowOf([{ type: 'ChatNode' }]))).rejects.toThrow('loader.use(llmNodes)')
  })

  it.each([
    ['register(key, value) for each', () => new DependencyContainer({ db: 1 }).has('db')],
    ['on its result', () => DependencyContainer.createDefault({ db: 1 })],
    ['to use()', () => new NodeRegistry({ Mark })],
    ['a configSchema', () => new FlowLoader().register('Mark', Mark, { schema: {} })],
    ['once for each set', () => new FlowLoader().use({ Mark }, { Answer })],
    ['input to run()', () => loader.loadFlow(flowOf([{ type: 'Mark' }]), deps, { question: 'why?' })],
    ['every level', () => loader.exportFlow(new Flow(new Answer({ model: 'm', client })), { depth: 0 })],
  ])('warns of an argument that it does not use: %s', async (advice, call) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    await call()
    expect(warn.mock.calls).toEqual([[expect.stringContaining(advice)]])
  })
})
