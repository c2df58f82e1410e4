import { defineNode, Flow, type Memory, NonRetryableError, ParallelBatchNode } from '@packflow/core'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { z as z3 } from 'zod/v3'
import {
  ChatNode,
  callStructured,
  estimateTokens,
  InvalidAnswerError,
  StructuredNode,
  withFormatInstructions,
} from '../index'
import { PROTOCOLS, runNode, serve } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'

const schema = z.object({ title: z.string(), files: z.array(z.int()) })
const value = { title: 'Intro', files: [1, 2] }
const JSON_TEXT = JSON.stringify(value)
const YAML_TEXT = 'title: Intro\nfiles:\n- 1\n- 2 # b.ts'
const DRAFT = '{"title":"Draft","files":[]}'

function read(reply: string, format: 'json' | 'yaml', given: z.ZodType = schema) {
  return new StructuredNode({
    model: servedModel([reply]),
    prompt: 'Go',
    schema: given,
    format,
    maxRetries: 1,
  }).run({})
}

describe('finding the answer', () => {
  it.each([
    JSON_TEXT,
    `\ufeff${JSON_TEXT}\r\n`,
    `\`\`\`json\r\n${JSON_TEXT}\r\n\`\`\``,
    `\`\`\`\n${JSON_TEXT}\n\`\`\``,
    `~~~JSON\n${JSON_TEXT}\n~~~`,
    `\`\`\`json\n${JSON_TEXT}`,
    `\`\`\`json\n${JSON_TEXT}\`\`\``,
    `\`\`\`json ${JSON_TEXT} \`\`\``,
    `Here it is: \`\`\`json\n${JSON_TEXT}\n\`\`\`\nEnjoy {it}!`,
    `Sure [1]! It's "easy": ${JSON_TEXT} as {asked}.`,
    `"Intro" is the title: ${JSON_TEXT}`,
    `1. The answer:\n   \`\`\`json\n   ${JSON_TEXT}\n   \`\`\``,
    `\`\`\`js\nconst a = ${DRAFT}\n\`\`\`\n\`\`\`json\n${JSON_TEXT}\n\`\`\``,
    `<think>\nMaybe\n\`\`\`json\n${DRAFT}\n\`\`\`\n</think>\n${JSON_TEXT}`,
    `<thinking>${DRAFT}</thinking>${JSON_TEXT}`,
    `Maybe ${DRAFT}\n</think>\n\n${JSON_TEXT}`,
    `${JSON_TEXT}\n<reasoning>Not ${DRAFT}</reasoning>`,
  ])('reads JSON from %j', async (reply) => {
    expect(await read(reply, 'json')).toEqual(value)
  })

  it.each([
    YAML_TEXT,
    JSON_TEXT,
    `---\n${YAML_TEXT}`,
    `Well: here it is.\n\`\`\`yml\n${YAML_TEXT}\n\`\`\`\nNote: done.`,
    `Sure.\nHere is the answer:\n\n${YAML_TEXT}\n\nHope that helps!`,
    `<think>title: Draft</think>\n${YAML_TEXT}`,
  ])('reads YAML from %j', async (reply) => {
    expect(await read(reply, 'yaml')).toEqual(value)
  })

  it('leaves fences and tags that are inside the answer alone', async () => {
    const title = 'Run:\n```\ntitle: x\nfiles: []\n```\n<think>a</think>\n'
    const yaml = `title: |\n${title.replace(/^(?=.)/gm, '  ')}files: []`
    for (const reply of [yaml, `\`\`\`yaml\n${yaml}\n\`\`\``])
      expect(await read(reply, 'yaml')).toEqual({ title, files: [] })
    expect(await read(JSON.stringify({ title, files: [] }), 'json')).toEqual({ title, files: [] })
  })

  it('reads lists and single values', async () => {
    expect(await read('The order is:\n- 2\n- 0', 'yaml', z.array(z.int()))).toEqual([2, 0])
    expect(await read('"a [1]"', 'json', z.string())).toBe('a [1]')
    expect(await read('false', 'json', z.boolean())).toBe(false)
  })

  it.each([
    [`{"wrapper": ${JSON_TEXT}, oops}`, 'Not valid JSON'],
    [`{"wrapper": ${JSON_TEXT}`, 'Not valid JSON'],
    [`<think>${JSON_TEXT}`, 'Not valid JSON'],
    [`Either ${DRAFT} or ${JSON_TEXT}`, '2 different answers'],
    ['I cannot help.', 'Not valid JSON'],
  ])('does not guess at %j', async (reply, problem) => {
    await expect(read(reply, 'json')).rejects.toThrow(problem)
  })

  it.each([
    ['json', z.array(z.int()), 'As [1] says, the order is [2, 3,]', 'Not valid JSON'],
    ['json', z.object({ count: z.int().optional() }), 'Not {} but {"count": "two"}', 'count: '],
    ['json', schema, `Like ${DRAFT}, so {"title":"Intro","files":["a.ts"]}`, 'files.0: '],
    ['yaml', schema, `\`\`\`\n${YAML_TEXT}\n\`\`\`\nMine:\n\`\`\`\ntitle: A: b\n\`\`\``, 'Not valid YAML'],
  ] as const)(
    'does not take an example for the bad answer after it (%#)',
    async (format, given, reply, problem) => {
      await expect(read(reply, format, given)).rejects.toThrow(problem)
    },
  )

  it('takes an answer that follows a bad draft, or precedes other brackets', async () => {
    expect(await read(`Not {"title":1} but ${JSON_TEXT}`, 'json')).toEqual(value)
    expect(await read('[2, 3], as [the docs] say', 'json', z.array(z.int()))).toEqual([2, 3])
  })

  it('does not drop a YAML word that reads as a tag', async () => {
    await expect(read('title: !important rules\nfiles: []', 'yaml')).rejects.toThrow(
      'unknown scalar tag !<!important>',
    )
  })

  it('does not drop YAML text that has lost its indentation', async () => {
    await expect(read('files: []\ntitle: |\n  One\nTwo', 'yaml')).rejects.toThrow('Not valid YAML')
  })
})

describe.each(PROTOCOLS)('repair over %s', (protocol) => {
  const COLON = 'title: Intro: the start\nfiles: [1]'
  const PATH = 'title: Intro\nfiles: [src/a.ts]'

  it('sends back an unquoted colon, then a path where an index belongs', async () => {
    const { model, requests } = await serve([COLON, { status: 500 }, PATH, YAML_TEXT], protocol)
    const { memory, payloads } = await runNode(
      new StructuredNode({ model, prompt: 'Go', schema, format: 'yaml', wait: 0, maxRetries: 4 }),
    )
    expect(memory).toEqual({ response: value })
    expect(payloads('prep_complete')[0].prepResult).toEqual({ messages: requests[0].messages })
    expect(requests[0].messages[0].content).toMatch(/YAML.*\n.*"files"/)
    expect(requests[1].messages.slice(2)).toEqual([
      { role: 'assistant', content: COLON },
      { role: 'user', content: expect.stringMatching(/Not valid YAML.*line 1/) },
    ])
    expect(requests[2].messages).toEqual(requests[1].messages)
    expect(requests[3].messages.slice(2)).toEqual([
      { role: 'assistant', content: PATH },
      { role: 'user', content: expect.stringMatching(/files\.0: .*expected number/) },
    ])
    expect(payloads('model_call').map(({ attempt }) => attempt)).toEqual([1, 2, 3, 4])
  })

  it('fails with the last raw text, and carries nothing into the next run', async () => {
    const { model, requests } = await serve([COLON, COLON, PATH, YAML_TEXT], protocol)
    const node = new StructuredNode({ model, prompt: 'Go', schema, format: 'yaml', wait: 0 })
    const { error, memory } = await runNode(node, {}, { runId: 'same' })
    expect(error).toBeInstanceOf(InvalidAnswerError)
    expect([error.text, memory]).toEqual([PATH, {}])
    await runNode(node, {}, { runId: 'same' })
    expect(requests[3].messages).toEqual(requests[0].messages)
  })
})

describe('a check', () => {
  it('sees what context read from memory, which the model does not', async () => {
    const model = servedModel([JSON_TEXT, DRAFT])
    const node = new StructuredNode({
      model,
      prompt: 'Go',
      schema,
      wait: 0,
      timeoutMs: 20_000,
      context: (memory) => memory.paths.length,
      check: ({ files }, count) => files.filter((index) => index >= count).map((index) => `No file ${index}`),
    })
    const { memory, payloads } = await runNode(node, { paths: ['a', 'b'] })
    expect(memory.response.title).toBe('Draft')
    expect(payloads('prep_complete')[0].prepResult.context).toBe(2)
    expect(model.requests[1].messages.at(-1).content).toContain('- No file 2')
  })

  it.each([
    [async () => 'Too dull', 'Too dull', 2],
    [() => false, 'did not pass', 2],
    [() => Promise.reject(new Error('Thrown')), 'Thrown', 2],
    [() => Promise.reject(new NonRetryableError('Give up')), 'Give up', 1],
  ])('refuses by %s', async (check, message, calls) => {
    const model = servedModel(() => JSON_TEXT)
    await expect(
      new StructuredNode({ model, prompt: 'Go', schema, check, wait: 0, maxRetries: 2 }).run({}),
    ).rejects.toThrow(message)
    expect(model.requests).toHaveLength(calls)
  })

  it('may be a method', async () => {
    class Pick extends StructuredNode<{ banned: string }, typeof value, string> {
      context(memory: Memory) {
        return memory.banned
      }
      check({ title }: typeof value, banned: string) {
        return title !== banned
      }
    }
    expect(
      await new Pick({ model: servedModel([DRAFT, JSON_TEXT]), prompt: 'Go', schema, wait: 0 }).run({
        banned: 'Draft',
      }),
    ).toEqual(value)
  })
})

describe('a schema', () => {
  it.each([
    ['Zod 3', z3.object({ title: z3.string(), files: z3.array(z3.number()) })],
    ['JSON Schema', structuredClone(z.toJSONSchema(schema))],
    ['Standard Schema', { '~standard': { ...schema['~standard'], vendor: 'other' } }],
  ])('may be %s', async (_, given) => {
    const model = servedModel(['{"title":1}', JSON_TEXT])
    expect(await new StructuredNode({ model, prompt: 'Go', schema: given, wait: 0 }).run({})).toEqual(value)
    expect(model.requests[0].messages[0].content).toContain('"title":{"type":"string"}')
  })

  it('may transform', async () => {
    expect(
      await read(
        '"a,b"',
        'json',
        z.string().transform((text) => text.split(',')),
      ),
    ).toEqual(['a', 'b'])
  })

  it('types the output for analysis', () => {
    const node = new StructuredNode({ prompt: 'Go', schema })
    node.next(new ChatNode({ prompt: '{{response}}', outputKey: 'text', inputs: { response: z.string() } }))
    expect(new Flow(node).validateDataFlow()).toMatchObject([{ kind: 'type-mismatch', key: 'response' }])
  })

  it('does not make a secret of a property named password', async () => {
    const given = { type: 'object', properties: { password: { type: 'string' } } }
    const { payloads } = await runNode(
      new StructuredNode({ model: servedModel(['{}']), prompt: 'A string', schema: given }),
    )
    expect(payloads('prep_complete')[0].prepResult.messages[1].content).toBe('A string')
  })

  it.each([
    [undefined, '"schema" must be a schema'],
    [{ title: z.string() }, '"schema" must be a schema'],
    [{ type: 'text' }, 'cannot be used: Unsupported type'],
  ])('is refused when it is not one (%#)', (given, message) => {
    expect(() => new StructuredNode({ prompt: 'Go', schema: given })).toThrow(message)
  })
})

describe('callStructured', () => {
  it('repairs each batch item with its own answer, and only the call that failed', async () => {
    const model = servedModel(({ messages }) => {
      const asked = messages[1].content
      return asked.startsWith('second') && messages.length === 2 ? `bad ${asked}` : JSON.stringify(asked)
    })
    class Both extends ParallelBatchNode {
      prep() {
        return ['a', 'b']
      }
      async exec(item: string) {
        const ask = (content: string) =>
          callStructured(this, { model, schema: z.string(), messages: [{ role: 'user', content }] })
        return [await ask(`first ${item}`), await ask(`second ${item}`)]
      }
    }
    expect(await new Both({ maxRetries: 2 }).run({})).toEqual([
      ['first a', 'second a'],
      ['first b', 'second b'],
    ])
    const repairs = model.requests.filter(({ messages }) => messages.length > 2)
    expect(repairs.map(({ messages }) => `${messages[1].content}: ${messages[2].content}`).sort()).toEqual([
      'second a: bad second a',
      'second b: bad second b',
    ])
  })

  it.each([{}, { timeoutMs: 60_000 }])(
    'repairs an answer for defineNode, with the options %o',
    async (options) => {
      const model = servedModel(['oops', '7'])
      const messages = [{ role: 'user', content: 'Count' }] as const
      const count = defineNode({
        ...options,
        maxRetries: 2,
        outputs: { total: z.number() },
        exec: async (_, context) => ({
          total: await callStructured(context, { model, messages, schema: z.number() }),
        }),
      })
      expect(await count.run({})).toEqual({ total: 7 })
      expect(model.requests[1].messages.at(-2)).toMatchObject({ role: 'assistant', content: 'oops' })
    },
  )

  it.each([
    [0, 2],
    [80, 4],
    [500, 4],
  ])('keeps a repair within a budget that has %i tokens to spare', async (spare, length) => {
    const model = servedModel(['oops '.repeat(2000), JSON_TEXT])
    const maxInputTokens =
      estimateTokens(withFormatInstructions([{ role: 'user', content: 'Go' }], { schema })) + spare
    await new StructuredNode({ model, prompt: 'Go', schema, maxInputTokens, wait: 0 }).run({})
    expect(model.requests[1].messages).toHaveLength(length)
    expect(estimateTokens(model.requests[1].messages)).toBeLessThanOrEqual(maxInputTokens)
  })
})

it('sends back an answer that makes a transform throw', async () => {
  const model = servedModel(['"home"', '"https://example.com/a"'])
  const host = z.string().transform((url) => new URL(url).host)
  expect(await new StructuredNode({ model, prompt: 'Go', schema: host, wait: 0 }).run({})).toBe('example.com')
  expect(model.requests[1].messages.slice(2)).toEqual([
    { role: 'assistant', content: '"home"' },
    { role: 'user', content: expect.stringContaining('- Invalid URL') },
  ])
})

it.each([
  [{ properties: { seats: { type: 'integer' } } }, { seats: 'two' }, { seats: 2 }],
  [{ type: 'object', required: ['seats'] }, {}, { seats: null }],
  [{ type: 'object', required: ['a'], additionalProperties: { type: 'integer' } }, { a: 'x' }, { a: 1 }],
  [{ items: { properties: { seats: { minimum: 1 } } } }, [{ seats: 0 }], [{ seats: 1 }]],
  [{ type: 'object', anyOf: [{ required: ['a'] }, { required: ['b'] }] }, { c: 1 }, { b: 1 }],
  [{ type: 'object', oneOf: [{ required: ['a'] }, { required: ['b'] }] }, { a: 1, b: 1 }, { b: 1 }],
  [{ items: { type: ['string', 'null'], allOf: [{ minLength: 2 }] } }, ['a'], ['ab', null]],
  [{ $ref: '#/$defs/lead', $defs: { lead: { required: ['seats'] } } }, {}, { seats: 1 }],
])('checks all of the JSON Schema %j, and sends it as written', async (given, bad, good) => {
  const model = servedModel([JSON.stringify(bad), JSON.stringify(good)])
  expect(await new StructuredNode({ model, prompt: 'Go', schema: given, wait: 0 }).run({})).toEqual(good)
  expect(model.requests[0].messages[0].content).toContain(JSON.stringify(given))
})
