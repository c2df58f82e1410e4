import { Flow } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { AgentNode, ChatNode, defineTool, StructuredNode } from '../index'
import { PROTOCOLS, runNode, serve } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'

const stock = defineTool({ name: 'stock', description: 'Counts', execute: () => 3 })
const CALL = { toolCalls: [{ name: 'stock' }] }

describe('toolChoice', () => {
  it('binds the first turn of an agent, and every call of a chat', async () => {
    const { model, requests } = await serve([CALL, 'Three', CALL, 'No'])
    const toolChoice = { type: 'tool', toolName: 'stock' } as const
    await new AgentNode({ model, tools: [stock], toolChoice, prompt: 'Go' }).run({})
    for (const choice of ['required', 'none'] as const)
      await new ChatNode({ model, tools: [stock], toolChoice: choice }).run({
        messages: [{ role: 'user', content: 'Go' }],
      })
    expect(requests.map(({ body }) => body.tool_choice)).toEqual([
      { type: 'function', function: { name: 'stock' } },
      'auto',
      'required',
      'none',
    ])
  })

  it.each([
    [{ toolChoice: 'required' }, 'has no tools'],
    [{ tools: [stock], toolChoice: { type: 'tool', toolName: 'stok' } }, 'Did you mean "stock"?'],
    [{ tools: [stock], toolChoice: 'stock' }, '"toolChoice" must be "auto"'],
  ])('is refused where it cannot be met (%#)', (options, message) => {
    expect(() => new AgentNode(options as never)).toThrow(message)
  })
})

it.each(PROTOCOLS)(
  'gives a typed answer over %s, and repairs a bad one without running a tool again',
  async (protocol) => {
    const thinks = (reply) => ({ reasoning: 'Hmm', ...reply })
    const { model, requests } = await serve(
      [thinks(CALL), thinks({ text: '{"left":"some"}' }), thinks({ text: '{"left":3}' }), '{"left":2}'],
      protocol,
    )
    const agent = new AgentNode({ model, tools: [stock], schema: z.object({ left: z.int() }), wait: 0 })
    const { memory, payloads } = await runNode(agent, { messages: [{ role: 'user', content: 'Go' }] })
    expect([memory.response, memory.messages.length, payloads('tool_call').length]).toEqual([
      { left: 3 },
      4,
      2,
    ])
    expect(requests[2].messages.at(-1).content).toContain('left: ')
    expect(requests[2].messages[0]).toEqual(requests[0].messages[0])
    await agent.run(memory)
    expect(memory.response).toEqual({ left: 2 })
  },
)

it.each(PROTOCOLS)('uses the structured output of %s when asked to', async (protocol) => {
  const { model, requests } = await serve(() => '{"left":3}', protocol)
  for (const native of [true, false]) {
    const node = new StructuredNode({ model, prompt: 'Go', schema: z.object({ left: z.number() }), native })
    expect(await node.run({})).toEqual({ left: 3 })
  }
  expect(requests.map(({ body }) => JSON.stringify(body).includes('"properties":{"left"'))).toEqual([
    true,
    false,
  ])
})

describe('the calls of one turn', () => {
  const payments = (...names) =>
    servedModel([{ toolCalls: names.map((to) => ({ name: 'pay', input: { to } })) }, 'Done'])
  const payTool = (execute, needsApproval = false) =>
    defineTool({
      name: 'pay',
      description: 'Pays',
      inputSchema: z.object({ to: z.string() }),
      needsApproval,
      execute,
    })

  it('await approval together, each with its id, and none runs before the last answer', async () => {
    const execute = vi.fn(({ to }) => `Paid ${to}`)
    const flow = new Flow(
      new AgentNode({ model: payments('a', 'b', 'c'), tools: [payTool(execute, true)], toolConcurrency: 1 }),
    )
    const runner = new Runner({ store: memoryStore() })
    const { runId, pending, memory } = await runner.start(flow, {
      messages: [{ role: 'user', content: 'Go' }],
    })
    expect(pending.map(({ question }) => question.toolCallId)).toEqual(
      memory.messages[1].toolCalls.map(({ id }) => id),
    )
    const [a, b, c] = pending.map(({ id }) => id)
    const waiting = await runner.resume(flow, runId, { answers: { [c]: true, [b]: false } })
    expect([waiting.pending.length, execute.mock.calls.length]).toEqual([1, 0])
    const done = await runner.resume(flow, runId, { answers: { [a]: true } })
    expect(done.memory.messages.slice(2).map(({ content }) => content)).toEqual([
      'Paid a',
      'Error: The user denied this call.',
      'Paid c',
      'Done',
    ])
  })

  it.each([
    [undefined, 3],
    [2, 2],
  ])(
    'run at once, within a toolConcurrency of %s, each under a key of its own',
    async (toolConcurrency, most) => {
      const keys = new Set()
      const running = []
      let count = 0
      const tool = payTool(async (_, { idempotencyKey }) => {
        keys.add(idempotencyKey)
        running.push(++count)
        await new Promise(setImmediate)
        count--
      })
      await new AgentNode({
        model: payments('a', 'b', 'c'),
        tools: [tool],
        prompt: 'Go',
        toolConcurrency,
      }).run({})
      expect([Math.max(...running), keys.size]).toEqual([most, 3])
    },
  )
})
