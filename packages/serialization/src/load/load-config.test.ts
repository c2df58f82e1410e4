import { defineNode, Node, type NodeOptions } from '@packflow/core'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import { FlowLoader, findNode, flattenEdges, flattenNodes, flowConfigSchema, parseFlowConfig } from '../index'
import { createLoader, flowOf, problemsOf, refusals, run, Step, step } from '../test-support/nodes'

describe('loading', () => {
  it('starts at entryNodeId, follows actions, and joins', async () => {
    const config = flowOf(
      [step('end'), step('start', { action: 'go' }), step('a'), step('b'), step('never')],
      [
        { from: 'start', to: 'a', condition: 'go' },
        { from: 'start', to: 'b', condition: 'go' },
        { from: 'start', to: 'never' },
        { from: 'start', to: 'end', join: true },
      ],
      { entryNodeId: 'start' },
    )
    expect((await run(config)).log).toEqual(['start', 'a', 'b', 'end'])
  })

  it('numbers nodes that have no id', async () => {
    const config = flowOf(
      [{ type: 'Step' }, { type: 'Step', params: null }],
      [{ from: 'Step', to: 'Step-2' }],
    )
    expect((await run(config)).log).toEqual(['Step', 'Step-2'])
  })

  it('gives a constructor its params both ways, and keeps them apart from options of the same name', async () => {
    const given: NodeOptions[] = []
    class Browse extends Step {
      constructor(options: NodeOptions) {
        super(options)
        given.push(options)
      }
    }
    const params = { url: 'u', wait: 'until-idle', id: 42, maxRetry: 1 }
    const config = flowOf([{ type: 'Browse', id: 'b', namespace: 'web', params, maxRetries: 2 }])
    const { seen } = await run(config, {}, createLoader().register('Browse', Browse))
    expect(given).toEqual([{ id: 'b', namespace: 'web', maxRetries: 2, params, url: 'u', maxRetry: 1 }])
    expect(seen).toEqual({ b: params })
  })

  it('applies retry options and permissions that a function does not pass on', async () => {
    let calls = 0
    const loader = new FlowLoader().register('Flaky', () =>
      defineNode({
        outputs: { calls: z.number() },
        exec() {
          if (++calls < 3) throw new Error('again')
          return { calls }
        },
      }),
    )
    expect(await run(flowOf([{ type: 'Flaky', maxRetries: 3 }]), {}, loader)).toEqual({ calls: 3 })
    const denied = flowOf([{ type: 'Flaky', permissions: { write: [] } }])
    await expect(run(denied, {}, loader)).rejects.toMatchObject({ name: 'AccessDeniedError' })
  })

  it('maps on each pass of a loop, and not on an edge that is not taken', async () => {
    class Tick extends Node {
      post(memory: Record<string, number>) {
        memory.n = (memory.last ?? 0) + 1
        return memory.n < 3 ? 'again' : 'done'
      }
    }
    const edges = [
      { from: 'tick', to: 'tick', condition: 'again', mappings: { n: 'last' } },
      { from: 'tick', to: 'end', condition: 'done' },
      { from: 'tick', to: 'end', condition: 'other', mappings: { n: 'unused' } },
    ]
    const config = flowOf([{ type: 'Tick', id: 'tick' }, step('end')], edges, { maxVisits: 'unlimited' })
    const memory = await run(config, {}, createLoader().register('Tick', Tick))
    expect([memory.n, memory.last, 'unused' in memory]).toEqual([3, 2, false])
  })

  it('chains migrations, and refuses any other version', async () => {
    const loader = createLoader({
      migrations: {
        '1': ({ steps }) => ({ version: '1.5.0', nodes: steps }),
        '1.5.0': (config) => ({ ...config, version: '2.0.0' }),
      },
    })
    expect((await run({ version: 1, steps: [step('a')] }, {}, loader)).log).toEqual(['a'])
    expect(await refusals({ version: '3.0.0', other: 1 }, loader)).toEqual([
      expect.stringContaining('version: Unsupported config version: 3.0.0. This release reads "2.0.0"'),
    ])
  })

  it('loads and exports a chain of 20,000 nodes', async () => {
    const nodes = Array.from({ length: 20_000 }, (_, index) => step(`n${index}`))
    const edges = nodes.slice(1).map(({ id }, index) => ({ from: `n${index}`, to: id }))
    const loader = createLoader()
    const exported = loader.exportFlow(await loader.loadFlow(JSON.stringify(flowOf(nodes, edges))))
    expect(JSON.stringify([exported.nodes, exported.edges])).toBe(JSON.stringify([nodes, edges]))
  })

  it('treats __proto__ as a name like any other', async () => {
    const text = `{ "version": "2.0.0", "nodes": [
      { "type": "Raw", "id": "__proto__", "params": { "__proto__": { "bad": 1 }, "constructor": { "prototype": { "bad": 1 } } } },
      { "type": "Raw", "id": "constructor", "params": {} }],
      "edges": [{ "from": "__proto__", "to": "constructor", "mappings": { "__proto__": "x" } }] }`
    const loader = new FlowLoader().register('Raw', Node)
    for (const file of ['a.json', 'a.yaml']) {
      const flow = await loader.loadFlow(parseFlowConfig(text, { file }))
      expect(Object.keys(flow.getNode('__proto__')?.params ?? {})).toEqual(['__proto__', 'constructor'])
      expect(JSON.stringify(loader.exportFlow(flow).nodes)).toBe(JSON.stringify(JSON.parse(text).nodes))
    }
    expect('bad' in {}).toBe(false)
    expect(await refusals(flowOf([{ type: 'constructor', toString: 1 }]))).toHaveLength(2)
  })
})

describe('problems', () => {
  const yaml = `version: 2.0.0
nodes:
  - type: Chta
    id: one
  - type: Chat
    id: chat
    retries: 3
    params:
      model: \${MODEL}
      temperature: 5
      straem: true
    dependencies: [llmClient]
  - type: Step
    id: chat
edges:
  - { from: one, to: caht }
  - { from: one, to: chat }
  - { from: chat, to: one }
`
  const json = `{ "version": "2.0.0",
  "nodes": [
    { "type": "Flow", "internalFlow": { "nodes": [
      { "type": "Chat",
        "params": {} } ] } } ] }`

  it('are all reported at once, with file, line, path and suggestion', async () => {
    const problems = await problemsOf(parseFlowConfig(yaml, { file: 'flow.yaml' }))
    expect(problems.map(({ file, line, path, message }) => [`${file}:${line} ${path}`, message])).toEqual([
      ['flow.yaml:3 nodes[0].type', 'Unknown node type: Chta. Did you mean "Chat"?'],
      ['flow.yaml:7 nodes[1].retries', 'Unknown field "retries". Did you mean "maxRetries"?'],
      ['flow.yaml:9 nodes[1].params.model', 'The environment variable MODEL is not set. Set it.'],
      ['flow.yaml:10 nodes[1].params.temperature', 'Too big: expected number to be <=2.'],
      ['flow.yaml:11 nodes[1].params.straem', 'Unknown param "straem". Did you mean "stream"?'],
      ['flow.yaml:12 nodes[1].dependencies[0]', expect.stringContaining("Dependency 'llmClient' not found")],
      [
        'flow.yaml:14 nodes[2].id',
        expect.stringContaining('Duplicate id "chat", which nodes[1] already has'),
      ],
      ['flow.yaml:16 edges[0].to', 'This flow has no node "caht". Did you mean "chat"?'],
      ['flow.yaml:18 edges[2]', expect.stringMatching(/cycle one → chat → one.*"maxVisits"/)],
    ])
  })

  it('are placed in nested JSON too', () => {
    expect(createLoader().validateConfig(json)).toEqual({
      valid: false,
      errors: [
        {
          path: 'nodes[0].internalFlow.nodes[0].params.model',
          message: '"model" is missing.',
          line: 5,
          column: 9,
        },
      ],
      warnings: [],
    })
  })

  it.each([
    [null, ': Expected a config'],
    [{ nodes: [step('a')] }, 'version: "version" is missing'],
    [flowOf([]), 'nodes: A flow needs at least one node'],
    [flowOf(['Step']), 'nodes[0]: Expected an object, but got string'],
    [flowOf([{ id: 'a' }]), 'nodes[0].type: "type" is missing'],
    [flowOf([step('a/b')]), 'nodes[0].id: Expected a non-empty string without "/"'],
    [flowOf([{ ...step('a'), maxRetries: 0 }]), 'nodes[0].maxRetries: '],
    [flowOf([{ ...step('a'), concurrency: 2 }]), 'Only a ParallelBatchNode'],
    [flowOf([{ ...step('a'), permissions: { raed: [] } }]), 'Did you mean "read"?'],
    [flowOf([{ type: 'Flow' }]), 'needs an "internalFlow"'],
    [flowOf([{ type: 'Flow', wait: 1, internalFlow: flowOf([step('a')]) }]), 'Only nodes retry'],
    [flowOf([{ ...step('a'), internalFlow: flowOf([step('b')]) }]), '"Step" is not a flow'],
    [flowOf([step('a')], [], { entryNodeId: 'b' }), 'entryNodeId: This flow has no node "b". It has a.'],
    [
      flowOf([step('a')], [], { inputs: { topic: 'string' } }),
      'inputs: Expected the JSON Schema of an object',
    ],
    [
      flowOf([step('a'), step('b')], [{ from: 'a', to: 'b', join: true, condition: 'x' }]),
      'A join is always taken',
    ],
    [
      flowOf([step('a'), step('b')], [{ from: 'a', to: 'b', mappings: { x: 1 } }]),
      'edges[0].mappings.x: Expected the name',
    ],
    [
      flowOf(
        [step('a'), step('b')],
        [
          { from: 'a', to: 'b' },
          { from: 'a', to: 'b', join: true },
        ],
      ),
      'nodes[0]: "a" joins into "b"',
    ],
    [
      flowOf([step('a'), step('b')], [{ from: 'a', to: 'b', mappings: { x: 'z', y: 'z' } }]),
      'are mapped to "z"',
    ],
    [
      flowOf([{ type: 'Split' }, { type: 'Count' }], [{ from: 'Count', to: 'Split' }], {
        entryNodeId: 'Count',
        inputs: { properties: { words: { type: 'array' } }, required: ['words'] },
      }),
      'nodes[0]: Node "Split" needs "text"',
    ],
  ])('refuse %j', async (config, expected) => {
    expect(await refusals(config)).toEqual([expect.stringContaining(expected)])
  })

  it('include a misspelt param of a Zod 3 schema or a strict one, once', async () => {
    const schemas = [
      z3.object({ params: z3.object({ size: z3.number().optional() }) }),
      z.object({ params: z.strictObject({ size: z.number().optional() }) }),
    ]
    for (const configSchema of schemas) {
      const loader = new FlowLoader().register(
        'A',
        Object.assign(() => new Node(), { configSchema }),
      )
      expect(await refusals(flowOf([{ type: 'A', params: { szie: 1 } }]), loader)).toEqual([
        'nodes[0].params.szie: Unknown param "szie". Did you mean "size"?',
      ])
    }
  })

  it('include what a type throws, or returns in place of a new node', async () => {
    const [shared, cause] = [new Node(), new Error('No such table.')]
    const loader = new FlowLoader().use({
      Shared: () => shared,
      Late: (async () => new Node()) as never,
      Broken() {
        throw cause
      },
    })
    const config = flowOf(['Shared', 'Shared', 'Broken', 'Late'].map((type) => ({ type })))
    await expect(loader.loadFlow(config)).rejects.toMatchObject({
      code: 'INVALID_CONFIG',
      cause,
      message: expect.stringMatching(/already in use.*\n.*No such table.\n.*synchronously/),
    })
  })

  it('stay cheap to report when every edge dangles', async () => {
    const nodes = Array.from({ length: 5000 }, (_, index) => step(`node${index}`))
    const config = flowOf(
      nodes,
      nodes.map(({ id }) => ({ from: id, to: `${id}x` })),
    )
    await expect(createLoader().loadFlow(JSON.stringify(config, null, 1))).rejects.toThrow('… and 4900 more.')
  })

  it('are only warnings where the flow can run', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const loader = createLoader().register('Raw', Node)
    const config = flowOf([{ type: 'Raw', params: { maxRetries: 3 } }, step('island')], [], {
      concurrency: 2,
    })
    const { valid, warnings } = loader.validateConfig(config)
    expect([valid, ...warnings.map(({ path }) => path)]).toEqual([
      true,
      'concurrency',
      'nodes[0].params.maxRetries',
      'nodes[1]',
    ])
    await loader.loadFlow(config)
    expect(warn).toHaveBeenCalledTimes(2)
  })

  it('start at registration', () => {
    expect(() => new FlowLoader().register('A', new Node() as never)).toThrow('Wrap it')
    expect(() => new FlowLoader().register('Flow', Node)).toThrow('built in')
    expect(() => new FlowLoader().use([Node] as never)).toThrow('by name')
  })
})

describe('a nested config', () => {
  const inner = { nodes: [{ type: 'Step', id: 'a' }, step('b')], edges: [{ from: 'a', to: 'b' }] }
  const config = flowConfigSchema.parse(
    flowOf([step('a'), { type: 'Flow', id: 'sub', internalFlow: inner }], [{ from: 'a', to: 'sub' }], {
      'x-notes': 1,
    }),
  )

  it('is checked and filled in by the Zod schema', () => {
    expect(findNode(config, 'sub/a')).toEqual(step('a'))
    const bad = flowOf([{ type: 'Flow', internalFlow: { nodes: [{ type: 1 }] } }])
    expect(flowConfigSchema.safeParse(bad).error?.issues[0]?.path).toEqual([
      'nodes',
      0,
      'internalFlow',
      'nodes',
      0,
      'type',
    ])
  })

  it('can be flattened and searched', () => {
    expect(flattenNodes(config).map(({ id }) => id)).toEqual(['a', 'sub', 'sub/a', 'sub/b'])
    expect(flattenEdges(config)).toEqual([
      { from: 'a', to: 'sub' },
      { from: 'sub/a', to: 'sub/b' },
    ])
    expect(findNode(config, 'b')).toBe(config.nodes[1]?.internalFlow?.nodes[1])
    expect(findNode(config, 'c')).toBeUndefined()
  })
})
