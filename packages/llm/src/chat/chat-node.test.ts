import { BatchFlow, Flow, type Memory, Node, ParallelFlow } from '@packflow/core'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { ChatNode, estimateTokens, type Message, type ModelReply, ReplyCutOffError } from '../index'
import { PROTOCOLS, runNode, serve } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'

const user = (content: string): Message => ({ role: 'user', content })
const assistant = (content: string): Message => ({ role: 'assistant', content })
const echo = () => servedModel(({ messages }) => messages.at(-1).content)

describe('a prompt', () => {
  it('is filled once, from keys and paths', async () => {
    const prompt = '{{a}} {{ user.name }} {{list.1}} {{tags}} {{none}} {{名前}} \\{{a}} {{"x": 1}}'
    const memory = {
      a: '{{user}} $&',
      user: { name: 'Al' },
      list: [1, 2n],
      tags: new Set(['x']),
      none: null,
      名前: 0,
    }
    await new ChatNode({ model: echo(), prompt, outputKey: 'out' }).run(memory)
    expect(memory).toHaveProperty('out', '{{user}} $& Al "2" ["x"] null 0 {{a}} {{"x": 1}}')
  })

  it('reads the params of a batch', async () => {
    const model = echo()
    class Files extends BatchFlow {
      prep() {
        return [{ file: 'a' }, { file: 'b' }]
      }
    }
    await new Files(new ChatNode({ model, prompt: 'Read {{params.file}}' })).run({})
    expect(model.requests.map(({ messages }) => messages)).toEqual([[user('Read a')], [user('Read b')]])
  })

  it.each([
    ['{{topic}}', /"topic": .*required/i],
    ['{{user.nmae}}', /"user" has no "nmae". Did you mean "name"/],
    ['{{user.constructor}}', /"user" has no "constructor"/],
  ])('is not sent with %s missing', async (prompt, message) => {
    const model = echo()
    await expect(new ChatNode({ model, prompt }).run({ user: { name: 'Al' } })).rejects.toThrow(message)
    expect(model.requests).toEqual([])
  })
})

describe('a conversation', () => {
  it.each(PROTOCOLS)('is sent over %s exactly as prep gives it, and gains the reply', async (protocol) => {
    const { model, requests } = await serve(['Fine'], protocol)
    const messages = [{ ...user('Hi'), sentAt: 1 }, assistant('Hello'), user('How are you?')]
    const { memory, payloads } = await runNode(new ChatNode({ model, systemPrompt: 'Speak {{language}}.' }), {
      language: 'English',
      messages: [...messages],
    })
    expect(requests[0].messages).toEqual([
      { role: 'system', content: 'Speak English.' },
      user('Hi'),
      ...messages.slice(1),
    ])
    expect(payloads('prep_complete')[0].prepResult).toEqual({ messages: requests[0].messages })
    expect(memory).toMatchObject({ response: 'Fine', messages: [...messages, assistant('Fine')] })
  })

  it.each([undefined, [], [{ role: 'human', content: 'Hi' }]])(
    'is refused when it is %o',
    async (messages) => {
      await expect(new ChatNode({ model: echo() }).run({ messages })).rejects.toMatchObject({
        code: 'CONTRACT_VIOLATION',
      })
    },
  )

  it('leaves its oldest exchanges out of the request, says so, and keeps them in memory', async () => {
    const model = servedModel(['Ok'])
    const messages = [user('a'.repeat(90)), assistant('b'), user('c'), assistant('d'), user('e')]
    const { memory, payloads } = await runNode(
      new ChatNode({ model, systemPrompt: 's', maxInputTokens: 30 }),
      { messages },
    )
    expect(model.requests[0].messages.map(({ content }) => content)).toEqual(['s', 'c', 'd', 'e'])
    expect(payloads('messages_omitted')).toMatchObject([{ count: 2 }])
    expect(memory.messages).toHaveLength(6)
  })

  it('is never sent over its budget, nor refused when its last question fits', async () => {
    const text = fc.string({ minLength: 1, maxLength: 60, unit: 'grapheme' })
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(text, text)),
        text,
        fc.integer({ min: 1, max: 200 }),
        async (past, question, maxInputTokens) => {
          const model = servedModel(['Ok'])
          const messages = [
            ...past.flatMap(([asked, answered]) => [user(asked), assistant(answered)]),
            user(question),
          ]
          const { error } = await runNode(new ChatNode({ model, maxInputTokens }), {
            messages: [...messages],
          })
          if (estimateTokens([user(question)]) > maxInputTokens)
            return void expect([error.code, model.requests]).toEqual(['PROMPT_TOO_LARGE', []])
          const sent = model.requests[0].messages
          expect(estimateTokens(sent)).toBeLessThanOrEqual(maxInputTokens)
          expect(sent).toEqual(messages.slice(-sent.length))
          expect(sent[0].role).toBe('user')
          if (sent.length < messages.length)
            expect(estimateTokens(messages.slice(-sent.length - 2))).toBeGreaterThan(maxInputTokens)
        },
      ),
      { seed: 1, numRuns: 60 },
    )
  })

  it('stays in its own branch, with the answer', async () => {
    class Split extends Node {
      post() {
        this.fanOut('default', [{ messages: [user('a')] }, { messages: [user('b')] }])
      }
    }
    class Collect extends Node {
      post(memory: Memory) {
        memory.all = memory.local.branches
      }
    }
    const split = new Split()
    split.next(new ChatNode({ model: echo(), outputScope: 'local' }))
    split.join(new Collect())
    const memory = {}
    await new ParallelFlow(split).run(memory)
    expect(memory).toEqual({
      all: ['a', 'b'].map((text) => ({ response: text, messages: [user(text), assistant(text)] })),
    })
  })
})

it('declares what its options imply', async () => {
  const draft = new ChatNode({ id: 'draft', model: echo(), prompt: '{{topic}}', outputKey: 'draft' })
  draft.next(new ChatNode({ id: 'edit', model: echo(), prompt: '{{drfat}}' }))
  expect(new Flow(draft).validateDataFlow()).toMatchObject([
    { kind: 'missing-input', nodeId: 'edit', key: 'drfat', severity: 'error' },
  ])
})

it.each([
  [{ systemPromt: 'x' }, 'Did you mean "systemPrompt"?'],
  [{ temperature: 3 }, '"temperature" must be a number from 0 to 2, but got 3'],
  [{ model: {} }, 'an AI SDK language model, or its name'],
  [{ llmClient: {} }, 'an AI SDK provider'],
  [{ outputKey: 'local' }, 'a memory key'],
  [{ maxRetries: 0 }, 'the number of attempts'],
  [{ tools: [{ name: 'x' }] }, 'defineTool()'],
])('refuses the options %o', (options, message) => {
  expect(() => new ChatNode(options as never)).toThrow(message)
})

it('lets a subclass write the messages, the memory and the contract, and keep a cut-off reply', async () => {
  class Summarize extends ChatNode {
    static inputs = { lines: z.array(z.string()) }
    static outputs = { summary: z.string() }
    buildMessages(memory: Memory) {
      return [user(memory.lines.join('+'))]
    }
    execFallback(_request: unknown, error: Error) {
      if (!(error instanceof ReplyCutOffError)) throw error
      return { text: `${error.text}…` } as ModelReply
    }
    post(memory: Memory, _request: unknown, { text }: ModelReply) {
      memory.summary = text
    }
  }
  const model = servedModel([{ text: 'Two', finishReason: 'length' }])
  const memory = { lines: ['a', 'b'] }
  await new Flow(new Summarize({ model }), { enforceContracts: true }).run(memory)
  expect(model.requests[0].messages).toEqual([user('a+b')])
  expect(memory).toEqual({ lines: ['a', 'b'], summary: 'Two…' })
})
