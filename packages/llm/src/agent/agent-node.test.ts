import { encodeValue } from '@packflow/base'
import { Backpack, Flow, type Memory, Node, ParallelFlow } from '@packflow/core'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { AgentNode, ChatNode, defineTool, estimateTokens, TurnLimitError } from '../index'
import { createGate, PROTOCOLS, runNode, serve } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'

const shout = defineTool({
  name: 'shout',
  description: 'Shouts',
  inputSchema: z.object({ text: z.string() }),
  execute: ({ text }) => text.toUpperCase(),
})
const callShout = (text: string) => ({ toolCalls: [{ name: 'shout', input: { text } }] })

/** Shouts the question, then answers with the result. It holds each first turn until `count` have begun. */
function shoutingModel(count = 1) {
  const gate = createGate()
  let waiting = 0
  return servedModel(async ({ messages }) => {
    const { role, content } = messages.at(-1)
    if (role === 'tool') return content
    if (++waiting >= count) gate.open()
    await gate.opened
    return callShout(content)
  })
}

it.each(PROTOCOLS)(
  'loops over %s with a step for each turn, and retries a turn without repeating a tool',
  async (protocol) => {
    const { model, requests } = await serve(
      [callShout('a'), { status: 503 }, callShout('b'), 'A and B'],
      protocol,
    )
    const agent = new AgentNode({ id: 'agent', model, tools: [shout], systemPrompt: 'Be loud.', wait: 0 })
    const { memory, steps, payloads } = await runNode(agent, { messages: [{ role: 'user', content: 'Go' }] })
    expect(steps).toEqual([
      'agent',
      ...['model', 'tools', 'model', 'tools', 'model', 'finish'].map((id) => `agent/${id}`),
    ])
    expect(requests[3].messages.map(({ content }) => content)).toEqual(['Be loud.', 'Go', '', 'A', '', 'B'])
    expect(Object.keys(memory)).toEqual(['messages', 'response'])
    expect(memory.response).toBe('A and B')
    expect(memory.messages.map(({ role }) => role)).toEqual([
      'user',
      'assistant',
      'tool',
      'assistant',
      'tool',
      'assistant',
    ])
    expect(payloads('model_call').map(({ finishReason }) => finishReason)).toEqual([
      'tool-calls',
      'error',
      'tool-calls',
      'stop',
    ])
    expect(payloads('tool_call').filter(({ status }) => status === 'started')).toHaveLength(2)
    expect(payloads('stream_chunk')).toHaveLength(3)
  },
)

it('returns signed reasoning to Anthropic with the tool results', async () => {
  const { model, requests } = await serve(
    [{ reasoning: 'Hmm', ...callShout('a') }, 'A'],
    'anthropic',
    'claude-sonnet-4-6',
  )
  const providerOptions = { anthropic: { thinking: { type: 'enabled', budgetTokens: 1024 } } }
  await new AgentNode({ model, tools: [shout], prompt: 'Go', providerOptions, maxOutputTokens: 100 }).run({})
  expect(requests[0].body.thinking).toEqual({ type: 'enabled', budget_tokens: 1024 })
  expect(requests[1].body.messages[1].content).toMatchObject([
    { type: 'thinking', thinking: 'Hmm', signature: expect.any(String) },
    { type: 'tool_use' },
  ])
})

it('meets its own turn limit, never maxVisits, and runs no tool that the model would not hear of', async () => {
  const model = servedModel(() => callShout('a'))
  const { error, steps } = await runNode(
    new AgentNode({ id: 'agent', model, tools: [shout], prompt: 'Go', maxTurns: 20 }),
  )
  expect(error).toBeInstanceOf(TurnLimitError)
  expect(error.message).toBe(
    'AgentNode "agent" had no answer after 20 turns. Raise maxTurns, or narrow the task.',
  )
  expect([
    model.requests.length,
    steps.filter((id) => id === 'agent/tools').length,
    error.transcript.length,
  ]).toEqual([20, 19, 39])
})

it('drops old tool rounds to stay within its budget, and keeps the task', async () => {
  const { model, requests } = await serve((_, index) =>
    index < 5 ? callShout(String(index).repeat(90)) : 'Done',
  )
  const { memory } = await runNode(
    new AgentNode({ model, tools: [shout], prompt: 'Task', maxInputTokens: 250 }),
  )
  expect(memory.response).toBe('Done')
  expect(requests[5].messages.map(({ content }) => content.slice(0, 4))).toEqual([
    'Task',
    '',
    '3333',
    '',
    '4444',
  ])
  for (const { messages } of requests) expect(estimateTokens(messages as never)).toBeLessThanOrEqual(250)
})

it('tells the model of a tool that times out', async () => {
  const { model, requests } = await serve([{ toolCalls: [{ name: 'hang' }] }, 'Sorry'], 'anthropic')
  const hang = defineTool({ name: 'hang', description: 'Hangs', execute: () => new Promise(() => {}) })
  await new AgentNode({ model, tools: [hang], prompt: 'Go', toolTimeoutMs: 5 }).run({})
  expect(requests[1].body.messages.at(-1).content[0]).toMatchObject({
    is_error: true,
    content: 'Error: The tool "hang" timed out after 5 ms.',
  })
})

describe('approval', () => {
  function setUp(...amounts: unknown[]) {
    const execute = vi.fn(({ amount }) => `Paid ${amount}`)
    const pay = defineTool({
      name: 'pay',
      description: 'Pays',
      inputSchema: z.object({ amount: z.number() }),
      needsApproval: ({ amount }) => amount > 10,
      execute,
    })
    const model = servedModel([
      { toolCalls: amounts.map((amount) => ({ id: `pay_${amount}`, name: 'pay', input: { amount } })) },
      'Done',
    ])
    const results = () => model.requests[1].messages.slice(2).map(({ content }) => content)
    return { execute, results, agent: new AgentNode({ id: 'agent', model, tools: [pay], prompt: 'Go' }) }
  }

  it('is asked for each valid call that needs it, before any runs', async () => {
    const { agent, execute, results } = setUp(5, 50, 'lots', 500)
    const onAsk = vi.fn(({ question }) => {
      expect(execute).not.toHaveBeenCalled()
      return question.input.amount < 100 || { approved: false, reason: 'Too much' }
    })
    const { payloads } = await runNode(agent, {}, { onAsk })
    expect(onAsk.mock.calls.map(([{ nodeId, question }]) => [nodeId, question])).toEqual(
      [
        [50, 'pay_50'],
        [500, 'pay_500'],
      ].map(([amount, toolCallId]) => [
        'agent/calls/approve',
        { kind: 'tool_approval', tool: 'pay', input: { amount }, toolCallId },
      ]),
    )
    expect(results()).toEqual([
      'Paid 5',
      'Paid 50',
      expect.stringContaining('not valid'),
      'Error: The user denied this call: Too much',
    ])
    expect(payloads('tool_call')[0]).toMatchObject({ status: 'denied', input: { amount: 500 } })
  })

  it.each([
    [true, 1],
    ['Yes', 1],
    ['approved', 1],
    [false, 0],
    ['no', 0],
  ])('takes %o as an answer', async (answer, calls) => {
    const { agent, execute } = setUp(50)
    const { memory } = await runNode(agent, {}, { onAsk: () => answer })
    expect([memory.response, execute.mock.calls.length]).toEqual(['Done', calls])
  })

  it.each([
    [undefined, 'Pass { onAsk }'],
    [() => 'maybe', 'must be true, false'],
  ])('runs nothing without a clear answer (%#)', async (onAsk, message) => {
    const { agent, execute } = setUp(50)
    expect((await runNode(agent, {}, { onAsk })).error.message).toContain(message)
    expect(execute).not.toHaveBeenCalled()
  })

  it('does not run a call unasked because its arguments became valid while another awaited approval', async () => {
    const open = new Set(['a'])
    const execute = vi.fn(({ order }) => `Refunded ${order}`)
    const inputSchema = z.object({ order: z.string().refine((id) => open.has(id), 'No such order') })
    const refund = defineTool({
      name: 'refund',
      description: 'Refunds',
      inputSchema,
      needsApproval: true,
      execute,
    })
    const toolCalls = ['a', 'b'].map((order) => ({ name: 'refund', input: { order } }))
    const model = servedModel([{ toolCalls }, 'Done'])
    const onAsk = vi.fn(() => open.add('b').has('b'))
    await runNode(new AgentNode({ model, tools: [refund], prompt: 'Go' }), {}, { onAsk })
    expect([onAsk.mock.calls.length, execute.mock.calls.length]).toEqual([1, 1])
    expect(model.requests[1].messages.slice(2).map(({ content }) => content)).toEqual([
      'Refunded a',
      'Error: The arguments for "refund" are not valid:\n- order: No such order',
    ])
  })

  it('tells the model of arguments that make the schema throw', async () => {
    const inputSchema = z.object({ url: z.string().transform((url) => new URL(url)) })
    const open = defineTool({
      name: 'open',
      description: 'Opens',
      inputSchema,
      needsApproval: true,
      execute: () => 1,
    })
    const model = servedModel([{ toolCalls: [{ name: 'open', input: { url: 'home' } }] }, 'Done'])
    const { memory } = await runNode(new AgentNode({ model, tools: [open], prompt: 'Go' }))
    expect([memory.response, model.requests[1].messages[2].content]).toEqual([
      'Done',
      'Error: The arguments for "open" are not valid:\n- Invalid URL',
    ])
  })

  it('holds for one call alone, though the server gives another the same id', async () => {
    const execute = vi.fn(({ text }) => text)
    const echo = defineTool({
      name: 'echo',
      description: 'Echoes',
      inputSchema: z.object({ text: z.string() }),
      needsApproval: true,
      execute,
    })
    const { model } = await serve(
      [{ toolCalls: ['a', 'b'].map((text) => ({ id: 'same', name: 'echo', input: { text } })) }, 'Done'],
      'anthropic',
    )
    await runNode(
      new AgentNode({ model, tools: [echo], prompt: 'Go' }),
      {},
      { onAsk: ({ question }) => question.input.text === 'b' },
    )
    expect(execute.mock.calls.map(([input]) => input)).toEqual([{ text: 'b' }])
  })
})

describe('working state', () => {
  it('is apart in concurrent runs', async () => {
    const agent = new AgentNode({ model: shoutingModel(3), tools: [shout], prompt: '{{word}}' })
    const memories = ['a', 'b', 'c'].map((word) => ({ word }))
    await Promise.all(memories.map((memory) => agent.run(memory)))
    expect(memories).toEqual(['a', 'b', 'c'].map((word) => ({ word, response: word.toUpperCase() })))
  })

  class Split extends Node {
    static forks = { default: { messages: z.array(z.any()) } }
    post() {
      this.fanOut(
        'default',
        ['a', 'b', 'c'].map((content) => ({ messages: [{ role: 'user', content }] })),
      )
    }
  }
  class Collect extends Node {
    static outputs = { all: z.array(z.any()) }
    post(memory: Memory) {
      memory.all = memory.local.branches
    }
  }
  function fanOut(outputScope: 'local' | 'global') {
    const split = new Split()
    split.next(new AgentNode({ model: shoutingModel(3), tools: [shout], outputScope }))
    split.join(new Collect())
    return split
  }

  it('is apart in parallel branches, each of which gets its own answer and conversation', async () => {
    const memory: Record<string, never> = {}
    await new ParallelFlow(fanOut('local'), { enforceContracts: true }).run(memory)
    expect(memory).toEqual({
      all: ['A', 'B', 'C'].map((response) => ({
        response,
        messages: [
          expect.anything(),
          expect.anything(),
          expect.anything(),
          { role: 'assistant', content: response },
        ],
      })),
    })
  })

  it('is no parallel write when two agents answer locally', () => {
    const start = new Node()
    for (const id of ['a', 'b']) start.next(new AgentNode({ id, prompt: 'Go', outputScope: 'local' }))
    expect(new ParallelFlow(start).validateDataFlow()).toEqual([])
  })

  it("extends a branch's conversation when the answer is global", async () => {
    const memory = { all: [] }
    await new ParallelFlow(fanOut('global'), { enforceContracts: true }).run(memory)
    expect(memory.all.map(({ messages }) => messages.length)).toEqual([4, 4, 4])
    expect(Object.keys(memory)).toEqual(['all', 'response'])
  })

  it('is data that the codec holds, in every phase', async () => {
    const { model } = await serve([{ reasoning: 'Hmm', ...callShout('a') }, 'A'], 'anthropic')
    const agent = new AgentNode({
      model,
      tools: [{ ...shout, needsApproval: true }],
      prompt: 'Go',
      outputScope: 'local',
    })
    const held: unknown[] = []
    for (const step of [agent, ...agent.getAllNodes()]) {
      const { post } = step
      step.post = async function (memory, prepResult, execResult) {
        const action = await post.call(this, memory, prepResult, execResult)
        held.push(encodeValue([{ ...memory }, prepResult, execResult]))
        return action
      }
    }
    await agent.run({}, { onAsk: () => true })
    expect(held).toHaveLength(6)
  })
})

it('has contracts that hold for analysis, enforcement, permissions and lineage', async () => {
  const permissions = { read: ['word'], write: ['loud'] }
  const agent = new AgentNode({
    id: 'agent',
    model: shoutingModel(),
    tools: [shout],
    prompt: '{{word}}',
    outputKey: 'loud',
    permissions,
  })
  agent.next(new ChatNode({ model: servedModel(['Ok']), prompt: '{{loud}}' }))
  const flow = new Flow(agent, { enforceContracts: true })
  expect(flow.validateDataFlow()).toEqual([])
  const backpack = new Backpack({ word: 'a' })
  await flow.run(backpack)
  expect(backpack.unpack('loud')).toBe('A')
  expect(JSON.stringify(backpack.lineage('loud'))).toContain('"key":"word"')
})
