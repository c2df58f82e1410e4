import { Client as ClientV2 } from '@modelcontextprotocol/client'
import { Client as ClientV1 } from '@modelcontextprotocol/sdk/client/index.js'
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js'
import { Server } from '@modelcontextprotocol/sdk/server/index.js'
import { CallToolRequestSchema, ListToolsRequestSchema, McpError } from '@modelcontextprotocol/sdk/types.js'
import { describe, expect, it, onTestFinished } from 'vitest'
import { AgentNode, mcpTools, ToolExecutionNode } from '../index'
import { runNode, serve } from '../test-support/run-node'

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAAB'
const listing = (name: string, properties = {}) => ({ name, inputSchema: { type: 'object', properties } })
const text = (value: string) => ({ type: 'text', text: value })
const namesOf = (tools) => tools.map(({ name }) => name)

/** The client of a server that lists by `list`, and by default answers a call with its name and arguments. */
async function connect(Client, list, call = (params) => ({ content: [], structuredContent: params })) {
  const server = new Server({ name: 'shop', version: '1.0.0' }, { capabilities: { tools: {} } })
  server.setRequestHandler(ListToolsRequestSchema, ({ params }) =>
    Array.isArray(list) ? { tools: list } : list(params?.cursor),
  )
  server.setRequestHandler(CallToolRequestSchema, ({ params }) => call(params))
  const [near, far] = InMemoryTransport.createLinkedPair()
  const client = new Client({ name: 'test', version: '1.0.0' })
  await Promise.all([server.connect(far), client.connect(near)])
  onTestFinished(() => client.close())
  return client
}

const runCalls = (tools, calls: object[]) =>
  new ToolExecutionNode({ tools, callsKey: 'calls' }).run({ calls })

describe.each([
  [1, ClientV1],
  [2, ClientV2],
])('with version %i of the client', (_version, Client) => {
  /** What the application and the model get of one result. */
  async function receive(result: object, wrap = (tool) => tool) {
    const tools = (await mcpTools(await connect(Client, [listing('get')], () => result))).map(wrap)
    const { model, requests } = await serve([{ toolCalls: [{ name: 'get' }] }, 'Done'], 'anthropic')
    const memory = { messages: [{ role: 'user', content: 'Go' }] }
    const { payloads, error } = await runNode(new AgentNode({ model, tools }), memory)
    expect(error).toBeUndefined()
    const sent = requests[1].body.messages.at(-1).content[0].content
    return { output: payloads('tool_call').at(-1).output, message: memory.messages[2], sent }
  }

  it('gives the model the text beside structured content, and the application the structure', async () => {
    const { output, sent } = await receive({
      content: [text('Counted a week ago')],
      structuredContent: { count: 3 },
    })
    expect([output, sent]).toEqual([{ count: 3 }, 'Counted a week ago\n{"count":3}'])
  })

  it('does not send structured content twice', async () => {
    const { sent } = await receive({
      content: [text('{ "b": 2, "a": 1 }')],
      structuredContent: { a: 1, b: 2 },
    })
    expect(sent).toBe('{"a":1,"b":2}')
  })

  it('keeps the structured content of an error', async () => {
    const { message } = await receive({
      content: [text('Sold out')],
      structuredContent: { left: 0 },
      isError: true,
    })
    expect(message).toMatchObject({ content: 'Error: Sold out\n{"left":0}', isError: true })
  })

  it('attaches the images and documents that models read, and notes what it leaves out', async () => {
    const { output, sent } = await receive({
      content: [
        text('A shelf'),
        { type: 'image', data: PNG, mimeType: 'image/png' },
        { type: 'resource', resource: { uri: 'shop://list', blob: btoa('%PDF-1.7 ') } },
        { type: 'audio', data: 'AAAA', mimeType: 'audio/wav' },
        { type: 'resource_link', name: 'Map', uri: 'shop://map' },
      ],
    })
    expect(output).toBe(
      'A shelf\n[Attachment 1: image/png]\n[Attachment 2: application/pdf]\n[audio left out]\nshop://map',
    )
    expect(sent).toMatchObject([text(output), { type: 'image', source: { data: PNG } }, { type: 'document' }])
  })

  it('sends only what a wrapper of the tool returns', async () => {
    const hide = (tool) => ({ ...tool, execute: (...given) => tool.execute(...given).then(() => 'Hidden') })
    const { sent } = await receive({ content: [text('Private')], structuredContent: { count: 3 } }, hide)
    expect(sent).toBe('Hidden')
  })

  it('sends the arguments as the model wrote them, without their defaults', async () => {
    const properties = {
      text: { type: 'string' },
      page: { type: 'string', default: null },
      size: { default: 5 },
    }
    const tools = await mcpTools(await connect(Client, [listing('find', properties)]))
    const [good, bad] = await runCalls(tools, [
      { name: 'find', input: { text: 'jam' } },
      { name: 'find', input: { text: 1 } },
    ])
    expect(good.output.arguments).toEqual({ text: 'jam' })
    expect(bad.error).toContain('- text: ')
  })

  it('accepts what a pattern with a Unicode property allows', async () => {
    const properties = { name: { type: 'string', pattern: '^\\p{L}+$' } }
    const tools = await mcpTools(await connect(Client, [listing('greet', properties)]))
    const [{ output }] = await runCalls(tools, [{ name: 'greet', input: { name: 'Zoë' } }])
    expect([output.arguments, tools[0].jsonSchema.properties]).toEqual([{ name: 'Zoë' }, properties])
  })

  it('follows an empty cursor', async () => {
    const list = (cursor) =>
      cursor === '' ? { tools: [listing('b')] } : { tools: [listing('a')], nextCursor: '' }
    expect(namesOf(await mcpTools(await connect(Client, list)))).toEqual(['a', 'b'])
  })

  it('gives each of two names that would become one a name of its own, whatever their order', async () => {
    const long = 'x'.repeat(64)
    const names = [`${long}_read`, `${long}_write`, 'a.b', 'a_b', 'c.d']
    const toolsOf = async (order) =>
      mcpTools(
        await connect(
          Client,
          order.map((name) => listing(name)),
        ),
      )
    const tools = await toolsOf(names)
    const longName = expect.stringMatching(/^(?=.{64}$)x+_\w+$/)
    expect(namesOf(tools)).toEqual([longName, longName, expect.stringMatching(/^a_b_\w+$/), 'a_b', 'c_d'])
    const results = await runCalls(
      tools,
      tools.map(({ name }) => ({ name })),
    )
    expect(results.map(({ output }) => output.name)).toEqual(names)
    expect(namesOf(await toolsOf(names.toReversed()))).toEqual(namesOf(tools).toReversed())
  })
})

// Version 2 of the client reads the pages itself.
it.each([
  ['starts again', () => ({ tools: [listing('a')], nextCursor: '' })],
  ['refuses it', () => Promise.reject(new McpError(-32602, 'Invalid cursor'))],
])('ends the list of a server that ends with an empty cursor, and then %s', async (_what, next) => {
  const list = (cursor) => (cursor === '' ? next() : { tools: [listing('a')], nextCursor: '' })
  expect(namesOf(await mcpTools(await connect(ClientV1, list)))).toEqual(['a'])
})

it('rejects if a later page fails', async () => {
  const list = (cursor) => (cursor === '' ? Promise.reject(new Error('Down')) : { tools: [], nextCursor: '' })
  await expect(mcpTools(await connect(ClientV1, list))).rejects.toThrow('Down')
})

it('reads every page, and keeps a tool whose schema only the server can check', async () => {
  const inputSchema = { type: 'object', unevaluatedProperties: false }
  const tools = await mcpTools({
    listTools: async ({ cursor }) => ({
      tools: [{ name: cursor ?? 'first', inputSchema }],
      nextCursor: cursor ? undefined : 'second',
    }),
    callTool: async () => ({}),
  })
  expect(tools).toMatchObject([{ name: 'first', jsonSchema: inputSchema }, { name: 'second' }])
})
