import { setImmediate } from 'node:timers/promises'
import { AskNode, defineFlow, defineNode, Flow, Node, ParallelFlow, SleepNode } from '@packflow/core'
import { AgentNode, ChatNode, flowTool } from '@packflow/llm'
import * as ai6 from 'ai'
import * as ai7 from 'ai-7'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { linesOf, openChat } from '../test-support/open-chat'
import { dataOf, serve } from '../test-support/serve'
import { calls, shopTools, strictModel, supportFlow } from '../test-support/support-flow'

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg=='

/** The page must show the same before and after a reload, in a form that the AI SDK accepts. */
async function expectLines(chat, lines) {
  expect(chat.error).toBeUndefined()
  expect(chat.lines()).toEqual(lines)
  const messages = await chat.stored()
  expect(linesOf(messages)).toEqual(lines.filter((line) => !line.startsWith('discarded')))
  expect(messages.map(({ id }) => id)).toEqual(chat.messages.map(({ id }) => id))
  await ai6.validateUIMessages({ messages })
}

describe.each([
  [6, ai6],
  [7, ai7],
])('with the chat of AI SDK %i', (aiSdkVersion, sdk) => {
  async function start(script, options, protocol) {
    const shop = await supportFlow(script, protocol)
    const api = serve({ support: shop.support }, { aiSdkVersion, ...options })
    return { ...shop, api, chat: await openChat(api, { sdk }) }
  }

  test.each(['anthropic', 'responses', 'gemini', 'deepseek'])(
    'reasoning, a tool and text arrive, and %s accepts the next turn',
    async (protocol) => {
      const authorize = () => ({ owner: 'ann', params: { userId: 7 }, context: { shop: 'north' } })
      const first = { reasoning: 'Look it up', text: 'One moment.', ...calls(['lookUp', 'A1']) }
      const { chat, said } = await start([first, 'It has shipped.', 'Goodbye.'], { authorize }, protocol)
      await chat.sendMessage({ text: 'Where is A1?' })
      await chat.sendMessage({ text: 'Thanks' })
      await expectLines(chat, [
        'user: Where is A1?',
        'reasoning: Look it up',
        'assistant: One moment.',
        'tool-lookUp: output-available',
        'assistant: It has shipped.',
        'user: Thanks',
        'assistant: Goodbye.',
      ])
      expect(chat.messages[1].parts.find(sdk.isToolUIPart).output).toEqual({
        order: 'A1',
        shop: 'north',
        user: 7,
      })
      expect(said(2).slice(-2)).toEqual(['assistant: It has shipped.', 'user: Thanks'])
    },
  )

  test('an approval outlasts a restart, and the tool runs once', async () => {
    const { chat, api, agent, refunds } = await start([calls(['refund', 'A1']), 'Refunded.'])
    await chat.sendMessage({ text: 'Refund A1' })
    await expectLines(chat, ['user: Refund A1', 'tool-refund: approval-requested'])

    const reloaded = await openChat(serve({ support: new Flow(agent()) }, { store: api.store }), { sdk })
    await reloaded.resumeStream()
    await reloaded.answer(true)
    await expectLines(reloaded, ['user: Refund A1', 'tool-refund: output-available', 'assistant: Refunded.'])
    await chat.answer(true)
    expect(chat.error.message).toContain('NOT_PENDING')
    expect(refunds).toEqual(['A1'])
  })

  test('several approvals are answered together, beside a tool that needs none', async () => {
    const { chat, refunds } = await start([
      calls(['refund', 'A1'], ['lookUp', 'B2'], ['refund', 'C3']),
      'Done.',
    ])
    await chat.sendMessage({ text: 'Go' })
    await chat.answer(false, true)
    await expectLines(chat, [
      'user: Go',
      'tool-refund: output-denied',
      'tool-refund: output-available',
      'tool-lookUp: output-available',
      'assistant: Done.',
    ])
    expect(refunds).toEqual(['C3'])
  })

  test("a sub-agent's approval reaches the user, but its words and other tools do not", async () => {
    const { tools, refunds } = shopTools()
    const inner = await strictModel([
      { text: 'Staff note', ...calls(['lookUp', 'A1']) },
      calls(['refund', 'A1']),
      'Paid',
    ])
    const billing = flowTool(new AgentNode({ llmClient: inner.model, tools }), {
      name: 'billing',
      description: 'Pays',
    })
    const outer = await strictModel([
      { toolCalls: [{ name: 'billing', input: { request: 'A1' } }] },
      'All done.',
    ])
    const support = new Flow(new AgentNode({ llmClient: outer.model, tools: [billing] }))
    const chat = await openChat(serve({ support }, { aiSdkVersion }), { sdk })
    await chat.sendMessage({ text: 'Refund A1' })
    await chat.answer(true)
    await expectLines(chat, [
      'user: Refund A1',
      'tool-billing: output-available',
      'tool-refund: output-available',
      'assistant: All done.',
    ])
    expect(refunds).toEqual(['A1'])
  })

  test('parallel branches stream side by side, and a retry in one leaves the other alone', async () => {
    class Speak extends Node {
      async exec() {
        for (const word of this.params.attempts[this.curRetry].split(/(?<= )/)) {
          await setImmediate()
          if (word === 'FAIL') throw new Error('The stream broke')
          this.emit('stream_chunk', { chunk: word })
        }
      }
    }
    const speak = (...attempts) => new Speak({ maxRetries: 2, params: { attempts } })
    const start = new Node().on('default', speak('a b FAIL', 'c d')).on('default', speak('1 2 3 4 5 6 7 8'))
    const support = new ParallelFlow(start, { inputs: { messages: z.array(z.any()) } })
    const chat = await openChat(serve({ support }, { aiSdkVersion }), { sdk })
    await chat.sendMessage({ text: 'Hi' })
    const replies = chat.lines().slice(1).sort()
    expect(replies).toEqual([
      'assistant: 1 2 3 4 5 6 7 8',
      'assistant: c d',
      ...(aiSdkVersion === 6 ? ['discarded: a b  […]\n\n'] : []),
    ])
    expect(linesOf(await chat.stored())).toEqual(['user: Hi', 'assistant: c d', 'assistant: 1 2 3 4 5 6 7 8'])
  })

  test("the provider's own tool, and a file that the model made, are shown", async () => {
    const call = { toolCallId: 'search_1', toolName: 'search', providerExecuted: true }
    const parts = [
      { type: 'tool-call', ...call, input: '{"query":"teapots"}' },
      { type: 'tool-result', ...call, result: { hits: 2 } },
      { type: 'file', mediaType: 'image/png', data: Buffer.from(PNG, 'base64') },
      { type: 'finish', finishReason: { unified: 'stop' }, usage: { inputTokens: {}, outputTokens: {} } },
    ]
    const doStream = async () => ({ stream: ReadableStream.from(parts) })
    const model = {
      specificationVersion: 'v3',
      provider: 'painter',
      modelId: 'painter',
      supportedUrls: {},
      doStream,
    }
    const chat = await openChat(serve({ support: new Flow(new ChatNode({ model })) }, { aiSdkVersion }), {
      sdk,
    })
    await chat.sendMessage({ text: 'Draw' })
    await expectLines(chat, ['user: Draw', 'tool-search: output-available', 'file: image/png'])
    expect(chat.lastMessage.parts.slice(1)).toMatchObject([
      { input: { query: 'teapots' }, output: { hits: 2 }, providerExecuted: true },
      { url: `data:image/png;base64,${PNG}` },
    ])
  })

  test('a retry that repeats its text goes on where the first attempt stopped', async () => {
    const { chat } = await start([
      { reasoning: 'Easy', text: 'Your order has', fault: 'error' },
      { reasoning: 'Easy', text: 'Your order has shipped.' },
    ])
    await chat.sendMessage({ text: 'Hi' })
    await expectLines(chat, ['user: Hi', 'reasoning: Easy', 'assistant: Your order has shipped.'])
  })

  test.each([
    ['other words', ['It has shipped.'], ['assistant: It has shipped.']],
    ['fewer words', ['Your order'], ['assistant: Your order']],
    ['no words', [calls(['lookUp', 'A1']), 'Sent.'], ['tool-lookUp: output-available', 'assistant: Sent.']],
  ])('a retry with %s takes the first attempt back', async (_, replies, lines) => {
    const { chat } = await start([{ text: 'Your order has', fault: 'error' }, ...replies])
    await chat.sendMessage({ text: 'Hi' })
    await expectLines(chat, [
      'user: Hi',
      ...(aiSdkVersion === 6 ? ['discarded: Your order has […]\n\n'] : []),
      ...lines,
    ])
  })

  test('with holdText, a page is sent nothing of an attempt that fails', async () => {
    const { chat } = await start(
      [
        { reasoning: 'Hmm', text: 'Let me look that', fault: 'error' },
        { reasoning: 'Look it up', text: 'One moment.', ...calls(['refund', 'A1']) },
        { text: 'Your money has', fault: 'drop' },
        'Refunded.',
      ],
      { holdText: true },
    )
    await chat.sendMessage({ text: 'Hi' })
    await chat.answer(true)
    await expectLines(chat, [
      'user: Hi',
      'reasoning: Look it up',
      'assistant: One moment.',
      'tool-refund: output-available',
      'assistant: Refunded.',
    ])
  })
})

test('an image reaches the model, in this turn and the next', async () => {
  const { support, requests } = await supportFlow(['A red dot.', 'Yes.'])
  const chat = await openChat(serve({ support }))
  const files = [{ type: 'file', mediaType: 'image/png', url: `data:image/png;base64,${PNG}` }]
  await chat.sendMessage({ text: 'What is this?', files })
  await chat.sendMessage({ text: 'Sure?' })
  await expectLines(chat, [
    'file: image/png',
    'user: What is this?',
    'assistant: A red dot.',
    'user: Sure?',
    'assistant: Yes.',
  ])
  for (const { body } of requests) expect(JSON.stringify(body)).toContain(`"data":"${PNG}"`)
})

test('a file that the provider refuses does not block the thread', async () => {
  const { support, requests } = await supportFlow([
    { status: 400, message: 'Could not process image' },
    'Hello.',
  ])
  const chat = await openChat(serve({ support }))
  await chat.sendMessage({
    files: [{ type: 'file', mediaType: 'image/png', url: `data:image/png;base64,${PNG}` }],
  })
  await chat.sendMessage({ text: 'Hello?' })
  expect(chat.lines().at(-1)).toBe('assistant: Hello.')
  expect(JSON.stringify(requests[1].body)).not.toContain(PNG)
})

test("a tool's error reaches the model, and the page only with exposeErrors", async () => {
  for (const exposeErrors of [false, true]) {
    const { support, requests } = await supportFlow([calls(['lookUp', 'broken']), 'Sorry.'])
    const chat = await openChat(serve({ support }, { exposeErrors }))
    await chat.sendMessage({ text: 'Hi' })
    await expectLines(chat, ['user: Hi', 'tool-lookUp: output-error', 'assistant: Sorry.'])
    expect(requests[1].text).toContain('db-7')
    expect(JSON.stringify([chat.messages, await chat.stored()]).includes('db-7')).toBe(exposeErrors)
  }
})

test('two calls with one id are two parts', async () => {
  const call = (order) => ({ toolCalls: [{ id: 'call_0', name: 'lookUp', input: { order } }] })
  const { support } = await supportFlow([call('A1'), call('A1'), 'Done.'], 'openai')
  const chat = await openChat(serve({ support }))
  await chat.sendMessage({ text: 'Hi' })
  await expectLines(chat, [
    'user: Hi',
    'tool-lookUp: output-available',
    'tool-lookUp: output-available',
    'assistant: Done.',
  ])
})

describe('flows other than one agent in a flow', () => {
  test('an agent can be served as it is', async () => {
    const { agent } = await supportFlow([calls(['refund', 'A1']), 'Refunded.'])
    const api = serve({ support: agent() })
    const chat = await openChat(api)
    await chat.sendMessage({ text: 'Hi' })
    await chat.answer(true)
    await expectLines(chat, ['user: Hi', 'tool-refund: output-available', 'assistant: Refunded.'])
    expect((await api.get('/runs')).body.runs[0].output).toEqual({ response: 'Refunded.' })
  })

  test('a node that writes to a key of its own is private, and an answer from a prompt joins the conversation', async () => {
    const { model: llmClient, requests } = await strictModel([
      'Rude customer',
      'Dear customer',
      'Calm',
      'Bye',
    ])
    const start = new ChatNode({ llmClient, prompt: 'Judge {{messages}}', outputKey: 'mood' })
    start.next(new ChatNode({ llmClient, prompt: 'Answer someone who is {{mood}}' }))
    const api = serve({ support: new Flow(start) })
    const chat = await openChat(api)
    await chat.sendMessage({ text: 'Oi' })
    expect((await api.get(`/runs/${chat.lastMessage.metadata.runId}/events`)).body).not.toContain('Rude')
    await chat.sendMessage({ text: 'Sorry' })
    await expectLines(chat, ['user: Oi', 'assistant: Dear customer', 'user: Sorry', 'assistant: Bye'])
    expect(requests[2].text).toContain('Dear customer')
  })

  test("a private node's text and tools are not among the events of a run that has no thread either", async () => {
    const { model } = await strictModel([calls(['lookUp', 'A1']), 'Rude', 'Welcome'])
    const start = new AgentNode({ model, prompt: 'Judge it', outputKey: 'mood', tools: shopTools().tools })
    start.next(new ChatNode({ model }))
    const api = serve({ support: new Flow(start) })
    const { body } = await api.post('/flows/support/runs?wait', {
      messages: [{ role: 'user', content: 'Oi' }],
    })
    const events = dataOf((await api.get(`/runs/${body.runId}/events`)).body)
    expect(events.map(({ payload }) => payload.chunk ?? payload.name ?? '').join('')).toBe('Welcome')
  })

  test('a flow that makes a conversation of its own takes none from a client', async () => {
    const { model } = await strictModel(() => 'High water')
    const inputs = { topic: z.string() }
    const start = defineNode({
      inputs,
      outputs: { messages: z.array(z.any()) },
      exec: ({ topic }) => ({ messages: [{ role: 'user', content: topic }] }),
    })
    start.next(new ChatNode({ model }))
    const helper = flowTool(new AgentNode({ model }), { name: 'helper', description: 'Helps' })
    const api = serve({
      essay: new Flow(start, { inputs }),
      lead: new Flow(new AgentNode({ model, prompt: 'Plan the day', tools: [helper] })),
    })
    expect((await api.post('/flows/essay/runs?wait', { topic: 'Tides' })).body.status).toBe('completed')
    expect((await api.post('/flows/lead/runs?wait')).body.status).toBe('completed')
    const messages = [{ role: 'user', content: 'Hi' }]
    expect((await api.post('/flows/essay/runs', { topic: 'Tides', messages })).status).toBe(400)
    expect((await api.get('/flows/essay/chat')).status).toBe(404)
  })

  test("an answer that code writes is shown, and the body's other fields are the flow's inputs", async () => {
    const inputs = { messages: z.array(z.any()), language: z.enum(['de', 'en']) }
    const start = defineNode({
      inputs,
      outputs: { response: z.string() },
      exec: ({ language }) => ({ response: language === 'de' ? 'Hallo' : 'Hello' }),
    })
    const api = serve({ support: defineFlow({ start, inputs }) })
    const chat = await openChat(api, { body: { language: 'de' } })
    await chat.sendMessage({ text: 'Hi' })
    await expectLines(chat, ['user: Hi', 'assistant: Hallo'])
    await chat.sendMessage({ text: 'Hi' }, { body: { language: 'fr' } })
    expect(JSON.parse(chat.error.message).error.violations).toMatchObject([{ key: 'language' }])
  })

  test('a turn that says nothing is reported', async () => {
    const api = serve({ support: new Flow(new Node(), { inputs: { messages: z.array(z.any()) } }) })
    await (await openChat(api)).sendMessage({ text: 'Hi' })
    expect(api.errors).toMatchObject([{ code: 'EMPTY_ANSWER' }])
  })

  test("a fallback model's answer takes the place of the one that broke off", async () => {
    const { model: llmClient } = await strictModel([{ text: 'Half an', fault: 'error' }, 'A whole answer'])
    const start = new ChatNode({ llmClient, maxRetries: 1 }).onError(new ChatNode({ llmClient }))
    const chat = await openChat(serve({ support: new Flow(start) }, { aiSdkVersion: 7 }), { sdk: ai7 })
    await chat.sendMessage({ text: 'Hi' })
    await expectLines(chat, ['user: Hi', 'assistant: A whole answer'])
  })

  test("another kind of question is a data part, and is answered through the run's routes", async () => {
    const { agent } = await supportFlow(['Tuesday it is.'])
    const ask = Object.assign(new AskNode({ id: 'day' }), { prep: () => 'Which day?' })
    ask.next(agent())
    const api = serve({ support: new Flow(ask) })
    const chat = await openChat(api)
    await chat.sendMessage({ text: 'Book me in' })
    const { runId, id } = chat.lastMessage.parts.at(-1).data
    expect(
      (
        await api.post('/flows/support/chat', {
          id: 'thread',
          messages: [{ ...chat.messages[0], id: 'new' }],
        })
      ).status,
    ).toBe(409)
    await api.post(`/runs/${runId}/answers`, { [id]: 'Tuesday' })
    await chat.resumeStream()
    await expectLines(chat, ['user: Book me in', 'data-question: "Which day?"', 'assistant: Tuesday it is.'])
    expect(chat.lastMessage.parts[0].data.isPending).toBe(false)
  })

  test('a reply goes on after a sleep, in the same stream', async () => {
    const { agent } = await supportFlow(['Awake.'])
    const start = new SleepNode({ durationMs: 50 })
    start.next(agent())
    const flows = { support: new Flow(start) }
    const api = serve(flows)
    api.runner.work(flows)
    const chat = await openChat(api)
    await chat.sendMessage({ text: 'Hi' })
    await expectLines(chat, ['user: Hi', 'assistant: Awake.'])
  })

  test('a flow that takes no conversation has no chat', async () => {
    const emails = new Flow(new Node(), { inputs: { messages: z.array(z.string()) } })
    const api = serve({ emails })
    expect((await api.get('/flows/emails/chat')).body.error.message).toContain('not a chat')
    expect((await api.post('/flows/emails/runs?wait', { messages: ['a'] })).body.status).toBe('completed')
  })
})
