import { createOpenAICompatible } from '@ai-sdk/openai-compatible'
import { createLimiter, Flow } from '@packflow/core'
import { DependencyContainer, FlowLoader } from '@packflow/serialization'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { AgentNode, ChatNode, defineTool, llmNodes, StructuredNode, ToolExecutionNode } from './index'
import { NO_MODEL_ENV } from './test-support/model-server'
import { serve } from './test-support/run-node'
import { servedModel } from './test-support/served-model'

const price = defineTool({ name: 'price', description: 'Prices', execute: () => 9 })
const stock = defineTool({ name: 'stock', description: 'Counts', execute: () => 3 })
const schema = { type: 'object', properties: { seats: { type: 'integer' } }, required: ['seats'] }

const config = {
  version: '2.0.0',
  inputs: { type: 'object', properties: { messages: {}, call: {} }, required: ['messages', 'call'] },
  nodes: [
    { type: 'DecisionNode', id: 'intent', params: { actions: { buy: 'Buying', other: 'Anything else' } } },
    { type: 'StructuredNode', id: 'lead', wait: 0, params: { model: 'small', schema, outputKey: 'lead' } },
    { type: 'AgentNode', id: 'sell', maxRetries: 4, wait: 0, params: { tools: ['shop'], maxTurns: 3 } },
    { type: 'DecisionNode', id: 'again', params: { decisionKey: 'decision' } },
    { type: 'ToolExecutionNode', id: 'log', concurrency: 1, params: { tools: ['price'], callsKey: 'call' } },
    { type: 'ChainOfThoughtNode', id: 'think', params: { prompt: '{{response}}', format: 'json' } },
    { type: 'ChatNode', id: 'sum', namespace: 'sales', params: { prompt: '{{solution}}', temperature: 0.7 } },
  ],
  edges: [
    { from: 'intent', to: 'lead', condition: 'buy' },
    { from: 'lead', to: 'sell', condition: { '>': [{ var: 'seats' }, 10] } },
    { from: 'sell', to: 'again', condition: 'default' },
    { from: 'again', to: 'log', condition: 'buy' },
    { from: 'log', to: 'think', condition: 'default' },
    { from: 'think', to: 'sum', condition: 'default' },
  ],
}

const loader = new FlowLoader().use(llmNodes)
const oneNode = (type: string, params?: object) => ({
  version: '2.0.0',
  nodes: [{ type, params }],
  edges: [],
})

function withTools(): DependencyContainer {
  const deps = new DependencyContainer()
  deps.register('price', price)
  deps.register('shop', [price, stock])
  return deps
}

function useEnv(env: Record<string, string>): void {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
}

beforeEach(() => useEnv(NO_MODEL_ENV))
afterEach(() => vi.unstubAllEnvs())

it('loads every kind of node, and runs them on the model of the environment', async () => {
  const flow = await loader.loadFlow(config, withTools())
  const thought = {
    current_thinking: 'Fair',
    planning: [{ description: 'Judge', status: 'Done' }],
    next_thought_needed: false,
  }
  const { env, requests } = await serve([
    '{"action":"buy"}',
    '{"seats":"many"}',
    '{"seats":20}',
    ...Array(3).fill({ status: 500 }),
    { toolCalls: [{ name: 'stock' }] },
    'Three left',
    JSON.stringify(thought),
    'All done',
  ])
  useEnv(env())
  const memory = { messages: [{ role: 'user', content: 'Twenty seats' }], call: { name: 'price' } }
  await flow.run(memory)
  expect(memory).toMatchObject({
    lead: { seats: 20 },
    toolResults: [{ output: 9 }],
    solution: 'Fair',
    response: 'All done',
  })
  expect(requests.slice(0, 2).map(({ model }) => model)).toEqual(['test-model', 'small'])
  expect(requests[3].tools).toEqual(['price', 'stock'])
})

it('validates, loads and exports with no key, to a fixed point', async () => {
  const warned = vi.spyOn(console, 'warn')
  const deps = withTools()
  const createClient = vi.fn()
  deps.registerFactory('llmClient', createClient)
  expect(loader.validateConfig(config)).toMatchObject({ valid: true })
  const exported = JSON.parse(JSON.stringify(loader.exportFlow(await loader.loadFlow(config, deps))))
  expect(exported.nodes.map(({ inputs, outputs, internalFlow, ...node }) => node)).toEqual(config.nodes)
  expect(loader.exportFlow(await loader.loadFlow(exported, deps))).toEqual(exported)
  expect([createClient.mock.calls, warned.mock.calls]).toEqual([[], []])
})

it('resolves a model name through the llmClient dependency', async () => {
  const { url, requests } = await serve(['Hello'])
  const deps = new DependencyContainer()
  deps.register('llmClient', createOpenAICompatible({ name: 'local', baseURL: url }))
  await (await loader.loadFlow(oneNode('ChatNode', { model: 'llama3.2', prompt: 'Hi' }), deps)).run({})
  expect(requests[0].model).toBe('llama3.2')
})

it('exports nodes that were built in code, and says what it leaves out', async () => {
  const warned = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const lead = new StructuredNode({
    model: servedModel([], 'small'),
    schema: z.object({ seats: z.number() }),
    check: () => true,
  })
  lead
    .next(new AgentNode({ tools: [price], maxRetries: 5 }))
    .next(new ToolExecutionNode({ tools: [price], concurrency: 2 }))
  const exported = loader.exportFlow(new Flow(lead))
  expect(exported.nodes).toMatchObject([
    { params: { model: 'small', schema: { required: ['seats'] } }, outputs: expect.anything() },
    { params: { tools: ['price'] }, maxRetries: 5 },
    { concurrency: 2 },
  ])
  expect(warned.mock.calls).toEqual([[expect.stringContaining('params.check')]])
  expect((await loader.loadFlow(exported, withTools())).getAllNodes()).toHaveLength(3)
})

it('loads a subclass under its own type', async () => {
  class Poet extends ChatNode {}
  const flow = await new FlowLoader().register('Poet', Poet).loadFlow(oneNode('Poet'))
  expect(flow.getAllNodes()[0]).toBeInstanceOf(Poet)
})

it.each([
  ['ChatNode', { systemPromt: 'x' }, /systemPromt[\s\S]*systemPrompt/],
  ['ChatNode', { temperature: 9 }, /params\.temperature/],
  ['StructuredNode', {}, /params\.schema/],
  ['DecisionNode', {}, /needs a "decisionKey"/],
  ['AgentNode', { tools: ['nothing'] }, /names the tool "nothing", but no dependency has that name/],
])('refuses a %s with %o', async (type, params, message) => {
  await expect(loader.loadFlow(oneNode(type, params), withTools())).rejects.toThrow(message)
})

it('says that an exported agent loses its limiter and retryIf', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const agent = new AgentNode({
    prompt: 'Go',
    retryIf: () => true,
    limiter: createLimiter({ concurrency: 1 }),
  })
  const { nodes } = new FlowLoader().use(llmNodes).exportFlow(new Flow(agent))
  expect(nodes[0].params).toEqual({ prompt: 'Go' })
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/exported without .*retryIf.*limiter/)]])
  warn.mockRestore()
})
