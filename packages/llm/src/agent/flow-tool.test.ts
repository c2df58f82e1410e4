import { Backpack, defineFlow, defineNode, Flow, Node } from '@packflow/core'
import { memoryStore, Runner, recordRun, replayRun } from '@packflow/durable'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { AgentNode, ChatNode, defineTool, flowTool, ToolExecutionNode } from '../index'
import { runNode, serve } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'

const named = (name: string) => ({ name, description: `Does ${name}` })
/** Makes these calls, then answers with their results. */
const caller = (...toolCalls) =>
  servedModel(({ messages }) => {
    const results = messages.filter(({ role }) => role === 'tool').map(({ content }) => content)
    return results.length > 0 ? results.join(' | ') : { toolCalls }
  })

const scale = () =>
  defineFlow({
    id: 'scaling',
    inputs: { value: z.string().transform(Number), by: z.number().default(2) },
    outputs: { product: z.number(), label: z.string() },
    start: defineNode({
      id: 'multiply',
      inputs: { value: z.coerce.number(), by: z.number() },
      outputs: { product: z.number(), label: z.string() },
      exec({ value, by }) {
        if (value < 0) throw new Error('Negative')
        return { product: value * by, label: `×${by}` }
      },
    }),
  })

function payer(execute) {
  const pay = defineTool({
    ...named('pay'),
    inputSchema: z.object({ to: z.string() }),
    needsApproval: true,
    execute,
  })
  const model = servedModel(({ messages }) => {
    const { role, content } = messages.at(-1)
    return role === 'tool' ? content : { toolCalls: [{ name: 'pay', input: { to: content } }] }
  })
  return new AgentNode({ id: 'payer', model, tools: [pay] })
}

it("takes a flow's inputs as arguments, gives its outputs, and keeps each call's memory apart", async () => {
  const calls = [{ value: '3' }, { value: '4', by: 10 }, { value: 5 }, { value: '-1' }]
  const model = caller(...calls.map((input) => ({ name: 'scale', input })))
  const tool = flowTool(scale(), named('scale'))
  const { memory, payloads } = await runNode(new AgentNode({ model, tools: [tool], prompt: 'Go' }), { by: 7 })
  expect(tool.jsonSchema).toMatchObject({ required: ['value'], properties: { value: { type: 'string' } } })
  expect(memory.response.split(' | ')).toEqual([
    '{"product":6,"label":"×2"}',
    '{"product":40,"label":"×10"}',
    expect.stringContaining('not valid'),
    'Error: Negative',
  ])
  expect(Object.keys(memory)).toEqual(['by', 'response'])
  expect(
    payloads('tool_call')
      .map(({ status }) => status)
      .sort()
      .join(),
  ).toBe('completed,completed,failed,failed,started,started,started,started')
  expect(payloads('warning')).toEqual([])
})

it("runs an agent as steps of the outer run, with a conversation that is not the caller's", async () => {
  const tools = [
    flowTool(
      payer(({ to }) => `Paid ${to}`),
      named('delegate'),
    ),
  ]
  const boss = new AgentNode({
    id: 'boss',
    model: caller({ name: 'delegate', input: { request: 'Al' } }),
    tools,
  })
  const { memory, steps, payloads } = await runNode(
    boss,
    { messages: [{ role: 'user', content: 'Go' }] },
    { onAsk: () => true },
  )
  expect(memory.messages.map(({ content }) => content)).toEqual(['Go', '', 'Paid Al', 'Paid Al'])
  expect(steps).toContain('boss/calls/delegate/payer/approve')
  expect(payloads('model_call')).toHaveLength(4)
})

it("counts the flow's model calls against the outer run's budget", async () => {
  const inner = servedModel(['Hello'])
  const tools = [flowTool(new ChatNode({ model: inner, prompt: 'Hi' }), named('greet'))]
  const agent = new AgentNode({ model: caller({ name: 'greet' }), tools, prompt: 'Go' })
  const { error } = await runNode(agent, {}, { budget: { calls: 1 } })
  expect([error.code, inner.requests]).toEqual(['BUDGET_EXCEEDED', []])
})

it('serves two agents and two tools with one flow, which may declare nothing itself', async () => {
  const echo = new Flow(
    new ChatNode({ model: servedModel(({ messages }) => messages[0].content), prompt: 'Hi {{who}}' }),
  )
  const tools = ['greet', 'tools'].map((name) => flowTool(echo, named(name)))
  const create = (who) =>
    new AgentNode({
      model: caller(...tools.map(({ name }) => ({ name, input: { who } }))),
      tools,
      prompt: 'Go',
      outputKey: who,
    })
  const first = create('Al')
  first.next(create('Bo'))
  expect((await runNode(first)).memory).toEqual({ Al: 'Hi Al | Hi Al', Bo: 'Hi Bo | Hi Bo' })
})

it('holds under analysis, enforced contracts, permissions and replay', async () => {
  const tools = [
    flowTool(
      payer(() => 'Paid'),
      named('delegate'),
    ),
    flowTool(scale(), named('scale')),
  ]
  const model = caller(
    { name: 'delegate', input: { request: 'Al' } },
    { name: 'scale', input: { value: '1' } },
  )
  const agent = new AgentNode({
    model,
    tools,
    permissions: { read: ['messages'], write: ['messages', 'response'] },
  })
  const flow = new Flow(agent, { enforceContracts: true })
  const input = () => ({ messages: [{ role: 'user', content: 'Go' }] })
  const response = 'Paid | {"product":2,"label":"×2"}'
  expect(flow.validateDataFlow()).toEqual([])
  const backpack = new Backpack(input())
  await flow.run(backpack, { onAsk: () => true })
  expect(backpack.unpack('response')).toBe(response)
  const fixture = await recordRun(flow, input(), { onAsk: () => true })
  expect((await replayRun(flow, fixture)).memory.response).toBe(response)
})

it.each([
  ['a secret that its read list lacks', { read: [] }, 'pin'],
  ['a key on its deny list', { deny: ['who'] }, 'who'],
])("is still kept by the agent's permissions from %s", async (_, permissions, key) => {
  const inputs = { who: z.string() }
  const start = new ChatNode({ model: servedModel(['Hello']), prompt: '{{who}} {{pin}}' })
  const tools = [flowTool(defineFlow({ start, inputs, outputs: { response: z.string() } }), named('greet'))]
  const model = caller({ name: 'greet', input: { who: 'Al' } })
  const agent = new AgentNode({ model, tools, prompt: 'Go', permissions })
  const { error } = await runNode(agent, {}, { secrets: { pin: 'abcdef' } })
  expect(error).toMatchObject({ code: 'ACCESS_DENIED', key })
})

it('does not let an isolated flow take a key that the flow around it may not read', async () => {
  const start = defineNode({ inputs: { value: z.string() }, exec: () => {} })
  const inner = defineFlow({ start, isolated: true, inputs: { value: z.string() } })
  const { error } = await runNode(new Flow(inner, { permissions: { read: [] } }), { value: '1' })
  expect(error).toMatchObject({ code: 'ACCESS_DENIED', key: 'value' })
})

describe('a question', () => {
  const twoPayments = (execute) => {
    const model = caller(...['Al', 'Bo'].map((request) => ({ name: 'delegate', input: { request } })))
    return new Flow(
      new AgentNode({ model, tools: [flowTool(payer(execute), named('delegate'))], prompt: 'Go' }),
    )
  }

  it('pauses the outer run, beside those of the other calls', async () => {
    const execute = vi.fn(({ to }) => `Paid ${to}`)
    const runner = new Runner({ store: memoryStore() })
    const { runId, pending } = await runner.start(twoPayments(execute), {})
    expect(pending.map(({ question }) => question.input.to)).toEqual(['Al', 'Bo'])
    await runner.resume(twoPayments(execute), runId, { answers: { [pending[1].id]: true } })
    const { memory } = await runner.resume(twoPayments(execute), runId, {
      answers: { [pending[0].id]: 'no' },
    })
    expect([memory, execute.mock.calls.length]).toEqual([
      { response: 'Error: The user denied this call. | Paid Bo' },
      1,
    ])
  })

  it('fails a plain run that nothing can answer, and does not go to the model', async () => {
    await expect(twoPayments(() => 'Paid').run({})).rejects.toMatchObject({ code: 'NO_ANSWERER' })
  })

  it('inside a plain tool gives a warning that names flowTool', async () => {
    const inner = payer(() => 'Paid')
    const execute = () => inner.run({ messages: [{ role: 'user', content: 'Al' }] })
    const agent = new AgentNode({
      model: caller({ name: 'delegate' }),
      tools: [defineTool({ ...named('delegate'), execute })],
      prompt: 'Go',
    })
    const { payloads } = await runNode(agent, {}, { onAsk: () => true })
    expect(payloads('warning')).toMatchObject([
      { code: 'QUESTION_INSIDE_TOOL', message: expect.stringContaining('flowTool') },
    ])
  })
})

it('is part of the stored graph, so a change inside it is noticed', async () => {
  const { model } = await serve([{ toolCalls: [{ name: 'delegate', input: { request: 'Al' } }] }])
  const create = (inner) =>
    new Flow(new AgentNode({ model, tools: [flowTool(inner, named('delegate'))], prompt: 'Go' }))
  const runner = new Runner({ store: memoryStore() })
  const { runId } = await runner.start(create(payer(() => 'Paid')), {})
  await expect(runner.resume(create(scale()), runId)).rejects.toMatchObject({ code: 'GRAPH_CHANGED' })
})

it.each([
  [() => flowTool(new Flow(new Node()), named('a')), 'declares no outputs'],
  [() => flowTool(scale().on('default', new Node()), named('a')), 'has edges to other nodes'],
  [() => flowTool(scale(), { name: 'a' } as never), '"description" must be'],
  [() => new ToolExecutionNode({ tools: [flowTool(scale(), named('a'))] }), 'Use an AgentNode'],
])('refuses a mistake (%#)', (make, message) => {
  expect(make).toThrow(message)
})
