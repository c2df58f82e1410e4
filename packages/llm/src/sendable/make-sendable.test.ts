import { defineNode, Flow } from '@packflow/core'
import { recordRun, replayRun } from '@packflow/durable'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import {
  AgentNode,
  ChatNode,
  callModel,
  DecisionNode,
  defineTool,
  estimateTokens,
  StructuredNode,
} from '../index'
import { runNode, SERVICES, serve } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'
import { makeSendable } from './make-sendable'

const user = (content) => ({ role: 'user', content })
const assistant = (content) => ({ role: 'assistant', content })
const toolOf = (execute) => defineTool({ name: 'read', description: 'Reads', execute })
const CALL = { toolCalls: [{ name: 'read' }] }
const thinkingIn = ({ body }) =>
  body.messages.flatMap(({ content }) => content.flatMap(({ thinking }) => thinking ?? []))

describe('a node straight after a reply', () => {
  it.each([
    ['ChatNode', 'More', (model) => new ChatNode({ model })],
    ['AgentNode', 'More', (model) => new AgentNode({ model })],
    ['StructuredNode', '7', (model) => new StructuredNode({ model, schema: z.int() })],
    ['DecisionNode', '{"action":"go"}', (model) => new DecisionNode({ model, actions: { go: 'Go' } })],
  ])(
    'ends the request with a user message, which the trace shows and memory lacks: %s',
    async (_name, reply, create) => {
      const { model, requests } = await serve([reply], 'anthropic')
      const { error, memory, payloads } = await runNode(create(model), {
        messages: [user('Hi'), assistant('Hello')],
      })
      expect([error, requests[0].messages.at(-1).role]).toEqual([undefined, 'user'])
      expect(payloads('prep_complete').findLast(({ prepResult }) => prepResult).prepResult.messages).toEqual(
        requests[0].messages,
      )
      expect(memory.messages.filter(({ role }) => role === 'user')).toHaveLength(1)
    },
  )

  it('does so too under a subclass that adds to the conversation, but leaves its own prefill alone', async () => {
    const { model, requests } = await serve(() => 'More')
    for (const added of [[], [assistant('{')]]) {
      class Custom extends ChatNode {
        buildMessages(memory) {
          return [{ role: 'system', content: 'Be brief.' }, ...super.buildMessages(memory), ...added]
        }
      }
      await new Custom({ model }).run({ messages: [user('Hi'), assistant('Hello')] })
    }
    expect(requests.map(({ messages }) => messages.at(-1).role)).toEqual(['user', 'assistant'])
  })

  it('leaves alone a prefill that is given to callModel', async () => {
    const { model, requests } = await serve(['}'], 'anthropic', 'claude-haiku-4-5')
    const messages = [user('Hi'), assistant('{')]
    await defineNode({ exec: async (_, node) => void (await callModel(node, { model, messages })) }).run({})
    expect(requests[0].messages).toEqual(messages)
  })

  it('keeps the real question within the budget', async () => {
    const model = servedModel(['More'])
    const messages = [user('a'.repeat(90)), assistant('b'), user('Question'), assistant('Answer')]
    await new ChatNode({ model, maxInputTokens: 40 }).run({ messages })
    expect(model.requests[0].messages.slice(0, -1)).toEqual([user('Question'), assistant('Answer')])
  })
})

describe("Claude's thinking", () => {
  it('is left out once the budget has dropped a round before it', async () => {
    const { model, requests } = await serve(
      (_, index) => (index < 4 ? { reasoning: `T${index}`, ...CALL } : 'Done'),
      'anthropic',
    )
    const agent = new AgentNode({
      model,
      tools: [toolOf(() => 'x'.repeat(90))],
      prompt: 'Go',
      maxInputTokens: 150,
    })
    expect((await runNode(agent)).memory.response).toBe('Done')
    expect(requests.map(thinkingIn)).toEqual([[], ['T0'], ['T0', 'T1'], [], []])
  })

  it('is left out for a node with another system prompt, and sent again by its own', async () => {
    const { model, requests } = await serve(
      (_, index) => ({ reasoning: `T${index}`, text: 'Fine' }),
      'anthropic',
    )
    const memory = { messages: [] }
    for (const systemPrompt of ['A', 'B', 'A', 'A']) {
      memory.messages.push(user('Next'))
      await new ChatNode({ model, systemPrompt }).run(memory)
    }
    expect(requests.map(thinkingIn)).toEqual([[], [], ['T0'], ['T0', 'T2']])
  })

  it('would be refused under another system prompt, were it not for its origin', async () => {
    const { model } = await serve(() => ({ reasoning: 'Hmm', text: 'Fine' }), 'anthropic')
    const { memory } = await runNode(new ChatNode({ model }), { messages: [user('Hi')] })
    delete memory.messages[1].origin
    const { error } = await runNode(new ChatNode({ model, systemPrompt: 'Other' }), memory)
    expect(error.message).toContain('bound to a different conversation')
  })
})

it.each(SERVICES)('sends %s the edit of a reply, and none of its old text', async (service) => {
  const { model, requests } = await serve(
    (_, index) => ({ reasoning: 'Hmm', text: `Card ${index}` }),
    service,
  )
  const chat = new ChatNode({ model })
  const memory = { messages: [user('Hi')] }
  await chat.run(memory)
  await chat.run(memory)
  memory.messages[1].content = 'Hidden'
  const { error, payloads } = await runNode(chat, memory)
  expect([error, requests[2].messages[1].content]).toEqual([undefined, 'Hidden'])
  expect(JSON.stringify([requests[2].body, payloads('prep_complete')])).not.toContain('Card 0')
})

it('takes one conversation through every provider, and sends none the reasoning of another', async () => {
  const memory = { messages: [] }
  for (const service of ['openai', 'gemini', 'deepseek', 'anthropic', 'gemini-chat', 'responses'] as const) {
    const { model, requests } = await serve(
      [{ reasoning: `By ${service}.`, text: '\n\n', ...CALL }, 'Done'],
      service,
    )
    memory.messages.push(user('Next'))
    await new AgentNode({ model, tools: [toolOf(() => 1)] }).run(memory)
    // All that modelFromEnv reaches through Chat Completions are one provider.
    if (model.provider !== 'openai.chat')
      expect(JSON.stringify(requests[1].body).match(/By [\w-]+\./g)).toEqual([`By ${service}.`])
  }
  expect(memory.messages).toHaveLength(24)
})

it('replays a conversation of two providers with another model standing in', async () => {
  const thinks = () => ({ reasoning: 'Hmm', text: 'Fine' })
  const createFlow = (first, second) => {
    const start = new ChatNode({ model: first })
    start.next(new ChatNode({ model: second }))
    return new Flow(start)
  }
  const [claude, gemini] = [await serve(thinks, 'anthropic'), await serve(thinks, 'gemini')]
  const fixture = await recordRun(createFlow(claude.model, gemini.model), { messages: [user('Hi')] })
  const standIn = createFlow(claude.model, claude.model)
  expect((await replayRun(standIn, fixture)).memory.messages).toHaveLength(3)
})

it('replays a fixture whose request was not repaired, but not one whose request has changed', async () => {
  const flow = new Flow(new ChatNode({ model: servedModel(['More']) }))
  const fixture = await recordRun(flow, { messages: [user('Hi'), assistant('Hello')] })
  const { messages } = fixture.calls[0].input
  expect(messages.pop().role).toBe('user')
  expect((await replayRun(flow, fixture)).memory.response).toBe('More')
  messages[0].content = 'Bye'
  await expect(replayRun(flow, fixture)).rejects.toMatchObject({ code: 'REPLAY_MISMATCH' })
})

describe('a tool result', () => {
  it('is shortened with a note when it is over the budget, and kept whole in memory', async () => {
    const { model, requests } = await serve([{ toolCalls: [{ name: 'read' }, { name: 'read' }] }, 'Done'])
    const texts = ['Short', '東🌧'.repeat(5000)]
    const agent = new AgentNode({ model, tools: [toolOf(() => texts.shift())], maxInputTokens: 500 })
    const { memory, payloads } = await runNode(agent, {
      messages: [user('Old'), assistant('Ok'), user('Read')],
    })
    const sent = requests[1].messages.map(({ content }) => content)
    expect(sent).toEqual([
      'Old',
      'Ok',
      'Read',
      '',
      'Short',
      expect.stringMatching(/^東🌧.*\n\[Shortened to fit: the result has 15000 characters\.\]$/),
    ])
    expect([memory.messages[5].content.length, payloads('results_shortened')]).toMatchObject([
      15000,
      [{ count: 1 }],
    ])
  })

  it('that ends in half an emoji is sent as well-formed text', async () => {
    const { model, requests } = await serve([CALL, 'Done'], 'anthropic')
    await new AgentNode({ model, tools: [toolOf(() => 'Rain 🌧'.slice(0, -1))], prompt: 'Go' }).run({})
    expect(requests[1].messages.at(-1).content).toBe('Rain \ufffd')
  })
})

it('warns of a field of the wrong form, and sends the rest', async () => {
  const model = servedModel(['Ok'])
  const { memory, payloads } = await runNode(new ChatNode({ model }), {
    messages: [{ ...user('Hi'), attachments: ['a.pdf'] }],
  })
  expect([memory.response, payloads('warning')]).toMatchObject(['Ok', [{ code: 'MESSAGE_FIELD_IGNORED' }]])
})

describe('any damaged conversation', () => {
  const id = fc.constantFrom('a', 'b', 'functions.read:0')
  const text = fc.constantFrom('Hi', 'Cut \ud83c', 'x'.repeat(900))
  const message = fc.oneof(
    fc.record({ role: fc.constant('user'), content: fc.constantFrom('Hi', 'Cut \ud83c') }),
    fc.record({
      role: fc.constant('assistant'),
      content: fc.constantFrom('', ' ', 'Hello'),
      toolCalls: fc.array(
        fc.record({ id, name: fc.constant('read'), input: fc.constantFrom({}, '{"a', [1]) }),
        { maxLength: 2 },
      ),
    }),
    fc.record({ role: fc.constant('tool'), content: text, toolCallId: id, toolName: fc.constant('read') }),
  )
  const conversation = fc.array(message, { maxLength: 8 }).map((rest) => [user('Start'), ...rest])

  it.each(SERVICES)('is accepted by %s, and left as it was in memory', async (service) => {
    const { model } = await serve(() => 'Ok', service)
    for (const messages of fc.sample(conversation, { seed: 4, numRuns: 25 })) {
      const { error, memory } = await runNode(new ChatNode({ model, maxInputTokens: 450 }), {
        messages: structuredClone(messages),
      })
      expect([error, memory.messages]).toEqual([
        undefined,
        [...messages, expect.objectContaining(assistant('Ok'))],
      ])
    }
  })

  it('fits its budget, and is not changed by a second pass', () => {
    const destination = { maxInputTokens: 450, provider: () => 'anthropic.messages' }
    fc.assert(
      fc.property(conversation, (messages) => {
        const once = makeSendable(messages, destination)
        expect(estimateTokens(once)).toBeLessThanOrEqual(450)
        expect(makeSendable(once, destination)).toEqual(once)
      }),
      { seed: 4, numRuns: 300 },
    )
  })
})
