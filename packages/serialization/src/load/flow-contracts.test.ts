import { defineFlow, defineNode, Flow, type Memory } from '@packflow/core'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { count, createLoader, flowOf, refusals, split, viaJson } from '../test-support/nodes'

const objectOf = (key: string, type: string) => ({
  type: 'object',
  properties: { [key]: { type } },
  required: [key],
})

describe('a key that a node needs and no node writes', () => {
  const ran: string[] = []
  const loader = createLoader()
    .register('Route', () =>
      defineNode({ inputs: { mood: z.string() }, exec: ({ mood }) => void ran.push(mood) }),
    )
    .register('Reply', () =>
      defineNode({
        outputs: { reply: z.string() },
        exec() {
          ran.push('reply')
          return { reply: 'hi' }
        },
      }),
    )
  const config = flowOf([{ type: 'Reply' }, { type: 'Route' }], [{ from: 'Reply', to: 'Route' }])

  it("loads with a warning, and is required of the run's input before any node runs", async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const flow = await loader.loadFlow(config)
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/needs "mood".*"inputs"/)]])
    await expect(flow.run({})).rejects.toMatchObject({ violations: [{ key: 'mood' }] })
    expect(ran).toEqual([])
    await flow.run({ mood: 'calm' })
    expect(ran).toEqual(['reply', 'calm'])
    expect(loader.exportFlow(flow)).not.toHaveProperty('inputs')
  })

  it('is still reported, with inputs as the first advice', async () => {
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    expect(loader.validateConfig(config)).toMatchObject({ valid: true, warnings: [{ path: 'nodes[1]' }] })
    const [finding] = (await loader.loadFlow(config)).validateDataFlow()
    expect(finding).toMatchObject({ severity: 'error', kind: 'missing-input', key: 'mood' })
    expect(finding.issue).toContain(
      "nothing writes it. If each run is given it, add it to the flow's inputs.",
    )
    expect(finding.issue).not.toContain('"reply"')
  })

  it('is refused if the file lists its inputs, or if the node is in an isolated flow', async () => {
    const refusal = [expect.stringContaining('needs "mood"')]
    expect(await refusals({ ...config, inputs: objectOf('other', 'string') }, loader)).toEqual(refusal)
    const inner = { type: 'Flow', id: 'inner', internalFlow: { ...config, isolated: true } }
    expect(await refusals(flowOf([inner]), loader)).toEqual(refusal)
  })
})

it('a key that is written, but not on the way to its reader, is refused', async () => {
  const nodes = [{ type: 'Chat', params: { model: 'm' } }, { type: 'Count' }, { type: 'Split' }]
  const edges = [
    { from: 'Chat', to: 'Count' },
    { from: 'Count', to: 'Split' },
  ]
  expect(await refusals(flowOf(nodes, edges))).toEqual([expect.stringContaining('needs "words"')])
})

describe('what defineFlow declares', () => {
  it('survives a trip through JSON', async () => {
    const loader = createLoader()
    const start = split({ id: 'split' })
    start.next(count({ id: 'count' }))
    const contracts = { inputs: { text: z.string() }, outputs: { total: z.number() } }
    const inner = defineFlow({ id: 'inner', start, isolated: true, ...contracts })
    const config = viaJson(loader.exportFlow(defineFlow({ start: inner, ...contracts })))
    const outputs = objectOf('total', 'number')
    expect(config).toMatchObject({ outputs, nodes: [{ internalFlow: { outputs, isolated: true } }] })

    const loaded = await loader.loadFlow(config)
    const memory = { text: 'a b' }
    await loaded.run(memory)
    expect(memory).toEqual({ text: 'a b', total: 2 })
    expect(loader.exportFlow(loaded)).toEqual(config)
  })

  it('hands local outputs from a file to the branch around the flow', async () => {
    const loader = createLoader().register('Words', () =>
      defineNode({ localOutputs: { words: z.array(z.string()) }, exec: () => ({ words: ['a', 'b'] }) }),
    )
    const internalFlow = { nodes: [{ type: 'Words' }], localOutputs: objectOf('words', 'array') }
    const config = flowOf(
      [{ type: 'Flow', internalFlow }, { type: 'Count' }],
      [{ from: 'Flow', to: 'Count' }],
    )
    const flow = await loader.loadFlow(config)
    const memory = {}
    await flow.run(memory)
    expect(memory).toEqual({ total: 2 })
    expect(loader.exportFlow(flow).nodes[0].internalFlow.localOutputs).toEqual(internalFlow.localOutputs)
  })

  it('is refused where no node writes an output', async () => {
    expect(await refusals(flowOf([{ type: 'Split' }], [], { outputs: objectOf('total', 'number') }))).toEqual(
      [expect.stringContaining('"total"')],
    )
  })

  it('yields to the class of a flow, with a warning', () => {
    class Summed extends Flow {
      static outputs = { total: z.number() }
      post(memory: Memory) {
        memory.total = 0
      }
    }
    const config = flowOf([{ type: 'Split' }], [], { type: 'Summed', outputs: objectOf('words', 'array') })
    expect(createLoader().use({ Summed }).validateConfig(config).warnings).toContainEqual({
      path: 'outputs',
      message: 'Summed declares its own outputs, so these are not used.',
    })
  })
})
