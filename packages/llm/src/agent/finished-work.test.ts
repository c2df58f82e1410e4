import { Flow, type Memory, Node } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { describe, expect, it, vi } from 'vitest'
import { AgentNode, ChatNode, defineTool, ToolExecutionNode } from '../index'
import { PROTOCOLS, runNode, serve } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'

const asked = () => ({ messages: [{ role: 'user', content: 'Refund me' }] })
const calling = (...names: string[]) => ({ toolCalls: names.map((name) => ({ name })) })
const outline = (messages) => messages.map(({ role, content }) => `${role} ${content}`.trim())

/** `refund` ends at once. `wait` presses Stop a moment later, and never ends. */
function setUp() {
  const controller = new AbortController()
  const pay = vi.fn(() => 'Paid')
  async function hang() {
    // Turns of the event loop, since a busy machine may do nothing at all in some milliseconds.
    for (let turn = 0; turn < 100; turn++) await new Promise((resolve) => setImmediate(resolve))
    controller.abort()
    await new Promise(() => {})
  }
  const tools = [
    defineTool({ name: 'refund', description: 'Refunds', execute: pay }),
    defineTool({ name: 'wait', description: 'Waits', execute: hang }),
  ]
  return { pay, tools, signal: controller.signal }
}

describe('a finished call is in the conversation', () => {
  const PAID = ['user Refund me', 'assistant', 'tool Paid']

  it('when the next turn fails', async () => {
    const { model } = await serve([calling('refund'), { status: 401 }])
    const { error, memory } = await runNode(new AgentNode({ model, tools: setUp().tools }), asked())
    expect([error.statusCode, outline(memory.messages)]).toEqual([401, PAID])
  })

  it('when the turns run out, without the calls that were not run', async () => {
    const model = servedModel(() => calling('refund'))
    const { error, memory } = await runNode(
      new AgentNode({ model, tools: setUp().tools, maxTurns: 2 }),
      asked(),
    )
    expect([error.code, outline(memory.messages)]).toEqual(['MAX_TURNS_REACHED', PAID])
  })

  it('of a branch, when the agent takes its error edge', async () => {
    class Start extends Node {
      post() {
        this.trigger('default', asked())
      }
    }
    class Report extends Node {
      post(memory: Memory) {
        memory.kept = outline(memory.local.messages)
      }
    }
    const { model } = await serve([calling('refund', 'refund'), { status: 401 }])
    const start = new Start()
    start.next(new AgentNode({ model, tools: setUp().tools })).onError(new Report())
    expect((await runNode(start)).memory).toEqual({ kept: [...PAID, 'tool Paid'] })
  })

  it('when a durable run is cancelled during another call of its turn', async () => {
    const { tools, signal } = setUp()
    const runner = new Runner({ store: memoryStore() })
    const flow = new Flow(new AgentNode({ model: servedModel([calling('wait', 'refund')]), tools }))
    const { runId, status } = await runner.start(flow, asked(), { signal })
    expect([status, outline((await runner.get(runId)).memory.messages)]).toEqual(['cancelled', PAID])
  })

  it('once, when a failed durable run is resumed', async () => {
    const { pay, tools } = setUp()
    const { model } = await serve([calling('refund', 'refund'), { status: 401 }, 'Done'])
    const runner = new Runner({ store: memoryStore() })
    const flow = new Flow(new AgentNode({ model, tools }))
    const { memory } = await runner.resume(flow, (await runner.start(flow, asked())).runId)
    expect([outline(memory.messages), pay.mock.calls.length]).toEqual([
      [...PAID, 'tool Paid', 'assistant Done'],
      2,
    ])
  })
})

describe.each(PROTOCOLS)('over %s', (protocol) => {
  it('a chat goes on after Stop is pressed during a tool, and the model knows what was done', async () => {
    const { tools, signal } = setUp()
    const { model, requests } = await serve(
      [{ reasoning: 'Both', ...calling('wait', 'refund') }, 'It is paid'],
      protocol,
    )
    const agent = new AgentNode({ model, tools })
    const { error, memory } = await runNode(agent, asked(), { signal })
    memory.messages.push({ role: 'user', content: 'Well?' })
    await agent.run(memory)
    expect([error.code, memory.response]).toEqual(['ABORTED', 'It is paid'])
    expect(outline(requests[1].messages).slice(2)).toEqual([
      expect.stringContaining('was interrupted'),
      'tool Paid',
      'user Well?',
    ])
  })

  it('an agent, and a loop of your own, end well when the model has nothing to add after a tool', async () => {
    const { tools } = setUp()
    const { model, requests } = await serve(
      (_, index) => (index % 2 ? '' : { text: 'I will refund it.', ...calling('refund') }),
      protocol,
    )
    const chat = new ChatNode({ model, tools })
    chat.next(new ToolExecutionNode({ tools }), 'tool_calls').next(chat)
    for (const node of [new AgentNode({ model, tools }), chat]) {
      const { memory } = await runNode(node, asked())
      expect([memory.response, memory.messages.at(-1).role]).toEqual(['I will refund it.', 'tool'])
    }
    expect(requests).toHaveLength(4)
  })
})

it('warns when the model ends without ever having spoken', async () => {
  const agent = new AgentNode({ model: servedModel([calling('refund'), '']), tools: setUp().tools })
  const { memory, payloads } = await runNode(agent, asked())
  expect([memory.response, payloads('warning')]).toMatchObject(['', [{ code: 'EMPTY_ANSWER' }]])
})
