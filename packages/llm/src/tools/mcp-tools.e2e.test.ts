import { fileURLToPath } from 'node:url'
import { Client as ClientV2 } from '@modelcontextprotocol/client'
import { StdioClientTransport as TransportV2 } from '@modelcontextprotocol/client/stdio'
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport as TransportV1 } from '@modelcontextprotocol/sdk/client/stdio.js'
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { AgentNode, mcpTools, ToolExecutionNode } from '../index'
import { runNode, serve } from '../test-support/run-node'

describe.each([
  [1, ClientV1, TransportV1],
  [2, ClientV2, TransportV2],
])('with version %i of the client', (_version, Client, Transport) => {
  const client = new Client({ name: 'test', version: '1.0.0' })

  beforeAll(() => {
    const args = [fileURLToPath(new URL('../test-support/mcp-server.mjs', import.meta.url))]
    return client.connect(new Transport({ command: process.execPath, args }))
  }, 30_000)
  afterAll(() => client.close())

  it('gives an agent the tools of a server over stdio', async () => {
    const toolCalls = [
      { name: 'math_add', input: { a: 2, b: 3 } },
      { name: 'math_add', input: { a: 2 } },
      { name: 'stock' },
      { name: 'photo' },
      { name: 'refund' },
    ]
    const { model, requests } = await serve([{ toolCalls }, 'Done'])
    const tools = await mcpTools(client, { needsApproval: ({ annotations }) => !annotations?.readOnlyHint })
    const { memory, payloads } = await runNode(
      new AgentNode({ model, tools, prompt: 'Go' }),
      {},
      { onAsk: () => true },
    )
    expect(memory).toEqual({ response: 'Done' })
    expect(payloads('question_asked').map(({ question }) => question.tool)).toEqual(['photo', 'refund'])
    expect(requests[1].messages.slice(2).map(({ content }) => content)).toEqual([
      '5',
      expect.stringContaining('- b: '),
      '{"count":3}',
      'A shelf\n[image left out]',
      'Error: The till is closed',
    ])
  })

  it('cancels a call on the server when it times out', async () => {
    const node = new ToolExecutionNode({ tools: await mcpTools(client), callsKey: 'call', timeoutMs: 50 })
    vi.useFakeTimers()
    onTestFinished(() => void vi.useRealTimers())
    const results = node.run({ call: { name: 'wait' } })
    // The time must not run out before the call has reached the server.
    while ((await client.callTool({ name: 'waited' })).content[0].text === '0');
    await vi.advanceTimersByTimeAsync(50)
    vi.useRealTimers()
    expect(await results).toMatchObject([{ error: expect.stringContaining('timed out') }])
    await expect
      .poll(() => client.callTool({ name: 'cancelled' }), { timeout: 10_000 })
      .toMatchObject({ content: [{ text: '1' }] })
  })

  it("lets a call outlast the SDK's own limit of a minute", async () => {
    const node = new ToolExecutionNode({
      tools: await mcpTools(client),
      callsKey: 'call',
      timeoutMs: 300_000,
    })
    vi.useFakeTimers()
    onTestFinished(() => void vi.useRealTimers())
    const results = node.run({ call: { name: 'wait' } })
    await vi.advanceTimersByTimeAsync(300_000)
    expect(await results).toMatchObject([{ error: 'The tool "wait" timed out after 300000 ms.' }])
  })

  it('takes some tools under a prefix, and refuses a name that the server lacks', async () => {
    expect(await mcpTools(client, { include: ['stock'], prefix: 'shop_' })).toMatchObject([
      { name: 'shop_stock' },
    ])
    await expect(mcpTools(client, { include: ['stok'] })).rejects.toThrow('Did you mean "stock"?')
  })
})
