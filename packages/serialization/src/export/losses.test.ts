// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { type AnyNode, Flow, type NodeOptions } from '@packflow/core'
import { beforeEach, describe, expect, it, type MockInstance, vi } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import type { NodeConfig } from '../index'
import { createLoader, flowOf, run, Step, step } from '../test-support/nodes'

class Pair extends Flow {
  static configSchema = z.object({ params: z.object({ label: z.string() }) })

  constructor(options: NodeOptions) {
    super({ ...options, enforceContracts: false })
    const first = new Step({ id: 'first', params: { label: options.params?.label, size: 1 } })
    first.next(new Flow(new Step({ id: 'deep' }), { id: 'second' }))
    this.addNode(first)
  }
}

const loader = createLoader({ env: { LABEL: 'private' } }).use({ Pair })
let warn: MockInstance
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
})

describe('a file that shows the graph which a class builds', () => {
  type Graph = NonNullable<NodeConfig['internalFlow']>
  const set = (target: object | undefined, fields: object) => Object.assign(target ?? {}, fields)

  function warningsAfter(label: string, edit: (graph: Graph) => unknown): string[] {
    const config = loader.exportFlow(new Flow(new Pair({ params: { label: 'a' } })))
    set(config.nodes[0]?.params, { label })
    edit(config.nodes[0]?.internalFlow as Graph)
    const { warnings } = loader.validateConfig(config)
    return warnings.filter(({ message }) => message.includes('builds its own')).map(({ path }) => path)
  }

  describe.each(['a', '${LABEL}'])('with the param %s', (label) => {
    it('is quiet while that graph is unchanged', () => {
      expect(warningsAfter(label, () => {})).toEqual([])
    })

    it.each<[string, (graph: Graph) => unknown]>([
      ['a param', ({ nodes }) => set(nodes[0]?.params, { size: 2 })],
      ['a type', ({ nodes }) => set(nodes[0], { type: 'Chat' })],
      ['a retry option', ({ nodes }) => set(nodes[0], { maxRetries: 3 })],
      ['permissions', ({ nodes }) => set(nodes[0], { permissions: { deny: ['x'] } })],
      ['a deeper node', ({ nodes }) => set(nodes[1]?.internalFlow?.nodes[0], { params: { size: 2 } })],
      ['an edge', ({ edges }) => set(edges[0], { allowConflicts: true })],
      ['the entry', (graph) => set(graph, { entryNodeId: 'second' })],
      ['parallel', (graph) => set(graph, { parallel: true })],
      ['an option that the class sets', (graph) => set(graph, { enforceContracts: true })],
    ])('warns that a change to %s is not used', (_, edit) => {
      expect(warningsAfter(label, edit)).toEqual(['nodes[0].internalFlow'])
    })
  })
})

describe('export', () => {
  it('warns when the name of a class would load as another type', () => {
    const quiet = new (class extends Step {
      override post() {}
    })()
    const batch = new (class extends Flow {})(quiet, { id: 'all' })
    loader.exportFlow(batch)
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(/"all" of type "Flow" would load as another/),
      expect.stringMatching(/"Step" of type "Step" would load as another/),
    ])
  })

  it('warns of what code gave a loaded node that is not data', async () => {
    const node = (await loader.loadFlow(flowOf([step('a', { at: 'now' })]))).getNode('a') as AnyNode
    node.params.at = new Date()
    expect(loader.exportNode(node).params).toEqual({})
    expect(warn.mock.calls.flat()).toEqual([expect.stringContaining('without params.at (Date)')])
  })

  it('warns of a change to the nodes that a loaded class built, and keeps the entry as written', async () => {
    const entry = { type: 'Pair', id: 'pair', params: { label: '${LABEL}' } }
    const flow = await loader.loadFlow(flowOf([entry]))
    ;(flow.getNode('pair') as Flow).addNode(new Step())
    expect(loader.exportFlow(flow).nodes).toEqual([entry])
    expect(warn.mock.calls.flat()).toEqual([expect.stringContaining('without the changes to its nodes')])
  })

  it('warns of a param in a file that JSON cannot hold', async () => {
    const text =
      'version: 2.0.0\nparams: { top: .nan }\nnodes: [{ type: Step, params: { most: .inf, a: 1 } }]'
    const { params, nodes } = loader.exportFlow(await loader.loadFlow(text))
    expect([params, nodes[0]?.params]).toEqual([{}, { a: 1 }])
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringContaining('without params.top (NaN)'),
      expect.stringContaining('without params.most (Infinity)'),
    ])
  })

  it('warns of retry options that an outermost flow cannot state', () => {
    class Retrying extends Flow {
      toConfig(): NodeConfig {
        return { type: 'Retrying', params: {}, maxRetries: 3 }
      }
    }
    const flow = new Retrying(new Step())
    expect(loader.exportFlow(new Flow(flow)).nodes[0]?.maxRetries).toBe(3)
    expect(warn).not.toHaveBeenCalled()
    loader.exportFlow(flow)
    expect(warn.mock.calls.flat()).toEqual([expect.stringContaining('without its maxRetries')])
  })

  it('gives inputs that take what a pattern with flags took', async () => {
    const inputs = {
      a: z.string().regex(/^abc$/i),
      b: z
        .string()
        .regex(/^\p{L}+$/u)
        .regex(/^\S+$/),
      c: z3.string().regex(/^abc$/i),
    }
    const config = loader.exportFlow(new Flow(new Step(), { inputs }))
    expect((await run(config, { a: 'ABC', b: 'é', c: 'aBc' })).log).toEqual(['Step'])
    await expect(run(config, { a: 'ABC', b: 'é é', c: 'x' })).rejects.toThrow(/"b".*\n.*"c"/)
  })

  it('keeps the references in a list that code has changed', async () => {
    const params = { same: ['private', '${LABEL}'], rows: [{ name: '${LABEL}', size: 1 }] }
    const node = (await loader.loadFlow(flowOf([step('a', params)]))).getNode('a') as AnyNode
    node.params.same.push('new')
    node.params.rows[0].size = 2
    node.params.rows.push({ name: 'new' })
    expect(loader.exportNode(node).params).toEqual({
      same: ['private', '${LABEL}', 'new'],
      rows: [{ name: '${LABEL}', size: 2 }, { name: 'new' }],
    })
  })
})
