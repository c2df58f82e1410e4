import { once } from 'node:events'
import { serve as listen } from '@hono/node-server'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js'
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js'
import { AskNode, defineFlow, defineNode, Flow } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { connectMcp } from '../index'
import { gate, serve } from '../test-support/serve'
import { calls, supportFlow } from '../test-support/support-flow'

const tree = z.object({
  name: z.string(),
  get children() {
    return z.array(tree)
  },
})

function countFlow(work = () => {}) {
  const inputs = { tree, unit: z.string().default('nodes') }
  const outputs = { count: z.tuple([z.number(), z.string()]), tree }
  const start = defineNode({ id: 'wait', exec: async (_, context) => void (await work(context)) })
  start.next(
    defineNode({
      id: 'count',
      inputs,
      outputs,
      exec: ({ tree, unit }) => ({ tree, count: [tree.children.length + 1, unit] }),
    }),
  )
  return defineFlow({ start, inputs, outputs })
}

const COUNT = { name: 'count', arguments: { tree: { name: 'a', children: [{ name: 'b', children: [] }] } } }

async function connect(transport) {
  const client = new Client({ name: 'test', version: '1' })
  await client.connect(transport)
  onTestFinished(() => client.close())
  // From the list, the client learns the schemas by which it checks each result.
  return Object.assign(client, await client.listTools())
}

async function overHttp(flows) {
  const { handler, runner } = serve(flows)
  const server = listen({ fetch: handler, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false })
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const url = new URL(`http://127.0.0.1:${server.address().port}/mcp`)
  const as = (user) =>
    connect(new StreamableHTTPClientTransport(url, { requestInit: { headers: { 'x-user': user } } }))
  return { client: await as('ann'), runner, as }
}

async function inMemory(flows, options) {
  const runner = new Runner({ store: memoryStore() })
  const [near, far] = InMemoryTransport.createLinkedPair()
  await connectMcp(far, { runner, flows, owner: 'ann', onError() {}, ...options })
  return { client: await connect(near), runner }
}

const statusesIn = async (runner) => (await runner.list()).map(({ status }) => status)

describe.each([
  ['createHandler', overHttp],
  ['connectMcp', inMemory],
])('the official client, through %s,', (_, open) => {
  test('lists a flow with its contracts, and calls it with progress', async () => {
    const { client } = await open({ count: { flow: countFlow(), description: 'Counts a tree' } })
    expect(client.tools).toMatchObject([
      {
        name: 'count',
        description: 'Counts a tree',
        inputSchema: { required: ['tree'], properties: { unit: { type: 'string', default: 'nodes' } } },
        outputSchema: { properties: { output: { required: ['count', 'tree'] } } },
      },
    ])
    const steps = []
    const onprogress = ({ progress, message }) => steps.push(`${progress} ${message}`)
    const { structuredContent, content } = await client.callTool(COUNT, undefined, { onprogress })
    expect(structuredContent).toMatchObject({ status: 'completed', output: { count: [2, 'nodes'] } })
    expect(JSON.parse(content[0].text)).toEqual(structuredContent)
    expect(steps).toEqual(['1 wait', '2 count'])
  })

  test('cancels the run by cancelling the call', async () => {
    const signals = []
    const { client, runner } = await open({
      count: countFlow(({ signal }) => once(signals[signals.push(signal) - 1], 'abort')),
    })
    const errors = []
    client.onerror = (error) => errors.push(error)
    const caller = new AbortController()
    const call = client.callTool(COUNT, undefined, { signal: caller.signal })
    await expect.poll(() => signals).toHaveLength(1)
    caller.abort()
    await expect(call).rejects.toThrow('abort')
    await expect.poll(() => statusesIn(runner)).toEqual(['cancelled'])
    await client.ping()
    expect(signals.map(({ aborted }) => aborted)).toEqual([true])
    expect(errors).toEqual([])
  })

  test('does not stop the run by disconnecting', async () => {
    const { open: finish, opened } = gate()
    const { client, runner } = await open({ count: countFlow(() => opened) })
    await expect(client.callTool(COUNT, undefined, { onprogress: () => client.close() })).rejects.toThrow(
      'closed',
    )
    finish()
    await expect.poll(() => statusesIn(runner)).toEqual(['completed'])
  })

  test('gets the id and the questions of a run that pauses, and can answer them', async () => {
    const { support, refunds } = await supportFlow([calls(['refund', 'A1']), 'Refunded.'])
    const { client } = await open({ support })
    const messages = [{ role: 'user', content: 'Refund A1' }]
    const { runId, status, pending } = (await client.callTool({ name: 'support', arguments: { messages } }))
      .structuredContent
    expect([status, pending]).toMatchObject([
      'paused',
      [{ question: { tool: 'refund', input: { order: 'A1' } } }],
    ])
    const answer = { name: 'packflow_answer', arguments: { runId, answers: { [pending[0].id]: true } } }
    expect((await client.callTool(answer)).structuredContent.output).toEqual({ response: 'Refunded.' })
    expect((await client.callTool(answer)).isError).toBe(true)
    expect(refunds).toEqual(['A1'])
  })

  test('is told of bad arguments, a failure and an unknown tool', async () => {
    const { client } = await open({ count: countFlow(() => Promise.reject(new Error('top secret'))) })
    const refused = await client.callTool({ name: 'count', arguments: { tree: 1 } })
    expect(refused).toMatchObject({ isError: true, content: [{ text: expect.stringContaining('"tree"') }] })
    const failed = await client.callTool(COUNT)
    expect(failed).toMatchObject({ isError: true, structuredContent: { status: 'failed' } })
    expect(JSON.stringify(failed)).not.toContain('top secret')
    await expect(client.callTool({ name: 'other' })).rejects.toThrow('no tool "other"')
  })
})

test('with allowBudgetAnswers, a flow that asks nothing still has the tool for answers', async () => {
  const { client } = await inMemory({ count: countFlow() }, { allowBudgetAnswers: true })
  expect(client.tools.map(({ name }) => name)).toEqual(['count', 'packflow_answer'])
})

test("a client can neither answer another owner's run, nor cancel another session's call", async () => {
  const { open, opened } = gate()
  const { client, as, runner } = await overHttp({
    ask: new Flow(new AskNode()),
    count: countFlow(() => opened),
  })
  const { runId, pending } = (await client.callTool({ name: 'ask' })).structuredContent
  const bob = await as('bob')
  const answered = await bob.callTool({
    name: 'packflow_answer',
    arguments: { runId, answers: { [pending[0].id]: 1 } },
  })
  expect(answered).toMatchObject({ isError: true, content: [{ text: 'There is no such run.' }] })

  const call = client.callTool(COUNT)
  await expect.poll(() => statusesIn(runner)).toEqual(['running', 'paused'])
  for (const other of [bob, await as('ann')])
    for (const requestId of [1, 2, 3, 4])
      await other.notification({ method: 'notifications/cancelled', params: { requestId } })
  open()
  expect((await call).structuredContent.status).toBe('completed')
})
