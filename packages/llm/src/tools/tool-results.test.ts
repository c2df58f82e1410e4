import { Readable } from 'node:stream'
import { DependencyContainer, FlowLoader } from '@packflow/serialization'
import { jsonSchema, tool } from 'ai'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { AgentNode, ChatNode, defineTool, llmNodes } from '../index'
import { runNode, SERVICES, serve } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'

const PNG = 'iVBORw0KGgoAAAANSUhEUg=='
const pixel = () => Buffer.from(PNG, 'base64')
const image = { mediaType: 'image/png', data: PNG }
const asked = () => ({ messages: [{ role: 'user', content: 'Go' }] })

async function callOnce(tools, input = {}, options = {}) {
  const { model, requests } = await serve([{ toolCalls: [{ name: 'get', input }] }, 'Done'], 'anthropic')
  const run = await runNode(new AgentNode({ model, tools }), asked(), options)
  expect(run.memory.response).toBe('Done')
  return { ...run, requests, result: run.memory.messages[2] }
}

async function* progress() {
  yield 'Working'
  yield { done: true }
}

it.each([
  ['bytes of an image', pixel, '[Attachment 1: image/png]', [image]],
  [
    'a File',
    () => new File([pixel()], 'a.png'),
    '[Attachment 1: a.png, image/png]',
    [{ ...image, filename: 'a.png' }],
  ],
  [
    'a Blob in an object',
    () => ({ shot: new Blob([pixel()]) }),
    '{"shot":"[Attachment 1: image/png]"}',
    [image],
  ],
  [
    'a stream of bytes',
    () => Readable.from([pixel().subarray(0, 4), pixel().subarray(4)]),
    '[Attachment 1: image/png]',
    [image],
  ],
  ['other bytes', () => new Uint8Array(1e6), '[1000000 bytes of binary data, left out]'],
  ['bytes of text', () => Buffer.from('Grüße\n'), 'Grüße\n'],
  ['a Response', () => Response.json({ a: 1 }), '{"a":1}'],
  ['a failed Response', () => new Response('Gone', { status: 410 }), 'HTTP 410: Gone'],
  ['an async generator', progress, '{"done":true}'],
  ['an iterator beside a file', () => [new Set([1]).values(), Buffer.from('a')], '[[1],"a"]'],
  ['numbers in a typed array', () => new Float32Array([0.5]), '[0.5]'],
  [
    'a promise in an object',
    () => ({ a: Promise.resolve(1) }),
    expect.stringContaining('it holds a promise'),
  ],
])('gives the model something that it can read for %s', async (_name, execute, content, attachments?) => {
  const { result, payloads } = await callOnce([defineTool({ name: 'get', description: 'Gets', execute })])
  expect([result.content, result.attachments]).toEqual([content, attachments])
  expect(JSON.stringify(payloads('tool_call'))).not.toContain(PNG)
})

describe('a long number in the arguments', () => {
  const ID = '1234567890123456789'
  const withId = (id) => ({ toolCalls: [{ name: 'get', input: `{"ids":[${id}]}` }] })
  const inputSchema = { type: 'object' }

  it.each(SERVICES)(
    'from %s never reaches a tool with other digits, and the model is told to quote it',
    async (service) => {
      const { model, requests } = await serve([withId(ID), withId(`"${ID}"`), 'Done'], service)
      const [execute, onAsk] = [vi.fn(), vi.fn(() => true)]
      const get = defineTool({ name: 'get', description: 'Gets', inputSchema, needsApproval: true, execute })
      await new AgentNode({ model, tools: [get] }).run(asked(), { onAsk })
      expect(requests[1].messages.at(-1).content).toMatch(/too many digits.*in quotes/)
      expect([execute.mock.calls.map(([input]) => input), onAsk.mock.calls.length]).toEqual([
        [{ ids: [ID] }],
        1,
      ])
    },
  )

  it.each([`{"id":${ID}}`, '{"id":'])(
    'such as %s does not reach an AI SDK tool that has no validator',
    async (input) => {
      const execute = vi.fn()
      const { result } = await callOnce(
        { get: tool({ inputSchema: jsonSchema(inputSchema), execute }) },
        input,
      )
      expect([result.isError, execute.mock.calls]).toEqual([true, []])
    },
  )

  it.each([
    ['anthropic', '9007199254740991, 1000000000000000000, 6.02214076e23'],
    ['gemini', '9007199254740991, 0.12345678901234567, 6.02214076e23'],
  ])('from %s is passed on if it keeps its digits', async (service, ids) => {
    const { model } = await serve([withId(ids), 'Done'], service)
    const execute = vi.fn()
    const get = defineTool({ name: 'get', description: 'Gets', inputSchema, execute })
    await new AgentNode({ model, tools: [get] }).run(asked())
    expect(execute.mock.calls[0][0]).toEqual(JSON.parse(`{"ids":[${ids}]}`))
  })
})

describe('a JSON Schema with a Unicode pattern', () => {
  const name = { type: 'string', pattern: '^\\p{L}+$' }
  const getWith = (schema) =>
    defineTool({
      name: 'get',
      description: 'Gets',
      inputSchema: { type: 'object', ...schema },
      execute: () => 'Ok',
    })

  it.each([
    [name, 'Zoë', 'p{L}'],
    [{ type: 'array', items: { ...name, type: ['string', 'null'] } }, ['東京', null], ['R2']],
    [{ $ref: '#/$defs/names' }, [['Zoë']], [['R2']]],
    [{ pattern: '^[^\\p{Lu}]+$' }, 'plus', 'É'],
    [{ pattern: '^\\p{L}\\_$' }, 'é_', '1_'],
    [{ type: 'object', properties: { contains: name } }, { contains: 'é' }, { contains: '1' }],
    [{ pattern: '^{a}$' }, '{a}', 'a'],
    [{ pattern: '^.$' }, '🌧', 'ab'],
    [{ pattern: '^\\w\\-\\w$' }, 'a-b', 'ab'],
  ])('checks by %j', async (value, good, bad) => {
    const $defs = { names: { anyOf: [name, { type: 'array', items: { $ref: '#/$defs/names' } }] } }
    const get = getWith({ properties: { value }, $defs })
    const resultOf = async (input) => (await callOnce([get], { value: input })).result.content
    expect([await resultOf(good), await resultOf(bad)]).toEqual(['Ok', expect.stringContaining('not valid')])
  })

  it.each([
    ['patternProperties', { patternProperties: { [name.pattern]: {} }, additionalProperties: false }],
    ['propertyNames', { propertyNames: name }],
    ['contains', { properties: { list: { type: 'array', contains: name } } }],
    ['pattern', { properties: { word: { pattern: '^\\p{Alnum}+$' } } }],
  ])('warns that %s cannot be checked, and refuses no good value for it', async (keyword, schema) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { result } = await callOnce([getWith(schema)], { list: ['Zoë'], word: 'R2' })
    expect(result.content).toBe('Ok')
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining(`Tool "get" has a Unicode pattern in "${keyword}"`)],
    ])
  })
})

describe('a tool of the AI SDK', () => {
  const inputSchema = z.object({ n: z.number().default(1) })

  it("gets its parsed input, the call's id, the messages, a signal and the run's context", async () => {
    const [execute, needsApproval, onInputAvailable] = [vi.fn(() => 'Ok'), vi.fn(() => true), vi.fn()]
    const context = { user: 'Al' }
    await callOnce(
      { get: tool({ inputSchema, execute, needsApproval, onInputAvailable }) },
      {},
      { context, onAsk: () => true },
    )
    const options = { toolCallId: 'call_1_1', ...asked(), experimental_context: context }
    expect(needsApproval.mock.calls).toMatchObject([[{ n: 1 }, options]])
    expect(execute.mock.calls).toMatchObject([
      [{ n: 1 }, { ...options, abortSignal: expect.any(AbortSignal) }],
    ])
    expect(onInputAvailable).toHaveBeenCalledOnce()
  })

  it('tells the model of bad arguments', async () => {
    const { result } = await callOnce({ get: tool({ inputSchema, execute: () => 1 }) }, { n: 'one' })
    expect(result.content).toMatch(/not valid:\n- n: .*expected number/)
  })

  it('chooses what the model sees with toModelOutput', async () => {
    const get = tool({
      inputSchema: jsonSchema({ type: 'object' }),
      execute: () => ({ secret: 'Hidden', png: PNG }),
      toModelOutput: ({ output }) => ({
        type: 'content',
        value: [{ type: 'image-data', data: output.png, mediaType: 'image/png' }],
      }),
    })
    const { requests } = await callOnce({ get })
    expect(requests[1].body.messages[2].content[0].content).toMatchObject([
      { type: 'image', source: { data: PNG } },
    ])
  })

  it('with no execute can be offered by a chat, but not run by an agent', () => {
    const tools = { get: tool({ inputSchema }) }
    expect(new ChatNode({ tools }).toConfig().params).toEqual({ tools: ['get'] })
    expect(() => new AgentNode({ tools })).toThrow('cannot run "get", which has no execute')
  })

  it('can be a dependency of a flow file, alone or in a record', async () => {
    const one = tool({ inputSchema, execute: () => 1 })
    const model = servedModel(['Done'])
    const deps = new DependencyContainer()
    for (const [name, value] of Object.entries({ get: one, more: { put: one }, llmClient: model }))
      deps.register(name, value)
    const nodes = [
      { type: 'AgentNode', params: { prompt: 'Go', tools: ['get', 'more'], toolChoice: 'none', seed: 1 } },
    ]
    await (await new FlowLoader().use(llmNodes).loadFlow({ version: '2.0.0', nodes, edges: [] }, deps)).run(
      {},
    )
    expect(model.requests[0].tools).toEqual(['get', 'put'])
  })
})
