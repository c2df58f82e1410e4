import { createAnthropic } from '@ai-sdk/anthropic'
import { createDeepSeek } from '@ai-sdk/deepseek'
import { createGoogleGenerativeAI } from '@ai-sdk/google'
import { createOpenAI } from '@ai-sdk/openai'
import { createOpenAICompatible } from '@ai-sdk/openai-compatible'
import { Flow } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { stepCountIs, streamText, tool } from 'ai'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { AgentNode, fromModelMessages, toModelMessages } from './index'
import { EXAMPLE_MODELS } from './model/example-models'
import { serve } from './test-support/run-node'

const at = (baseURL) => ({ baseURL, apiKey: 'key' })
const compatible = (name, model) => (url) => createOpenAICompatible({ name, ...at(url) })(model)
const responses = (url) => createOpenAI(at(url)).responses(EXAMPLE_MODELS.openai)

const PROVIDERS = {
  'OpenAI Responses': { create: responses },
  'OpenAI Responses, with nothing stored': {
    create: responses,
    providerOptions: { openai: { store: false } },
  },
  'OpenAI Chat Completions': { create: (url) => createOpenAI(at(url)).chat('gpt-4.1') },
  Anthropic: {
    create: (url) => createAnthropic(at(url))(EXAMPLE_MODELS.anthropic),
    ownTools: { web_search: createAnthropic().tools.webSearch_20250305() },
  },
  Gemini: { create: (url) => createGoogleGenerativeAI(at(url))(EXAMPLE_MODELS.gemini) },
  DeepSeek: { create: (url) => createDeepSeek(at(url))('deepseek-v4-pro') },
  'an OpenAI-compatible server': { create: compatible('local', 'qwen3') },
  // The AI SDK's own loop sends Gemini's signatures back only if the provider is named "google".
  'Gemini behind an OpenAI-compatible server': {
    create: compatible('gateway', EXAMPLE_MODELS.gemini),
    createReference: compatible('google', EXAMPLE_MODELS.gemini),
  },
}

const phrase = fc.constantFrom('Yes.', 'Let me see. ', 'Grüße aus 東京 🌧', 'a "b"\n\\c')
const text = fc.record({ text: phrase, phase: fc.constantFrom(undefined, 'commentary', 'final_answer') })
const call = fc.record({
  call: fc.record({
    name: fc.constantFrom('look', 'pay', 'pay', 'count'),
    input: fc.record({ text: phrase }),
  }),
})
const speech = [
  text,
  fc.record({ reasoning: phrase, isRedacted: fc.boolean() }),
  fc.record({ search: phrase }),
]
const replyOf = (blocks, last) =>
  fc.tuple(fc.array(fc.oneof(...blocks), { maxLength: 4 }), ...last).map((all) => ({ blocks: all.flat() }))
const callingReply = replyOf([...speech, call], [call, fc.array(text, { maxLength: 1 })])
/** The replies to one message of the user: some that call tools, then the answer. */
const exchange = fc
  .tuple(fc.array(callingReply, { minLength: 1, maxLength: 2 }), replyOf(speech, [text]))
  .map((all) => all.flat())
const conversations = fc.sample(fc.array(exchange, { minLength: 2, maxLength: 3 }), { seed: 14, numRuns: 6 })

const PIXEL = 'iVBORw0KGgoAAAANSUhEUg=='
const inputSchema = z.object({ text: z.string() })
const toolsWith = (needsApproval) => ({
  look: tool({ description: 'Looks', inputSchema, execute: ({ text }) => ({ found: [text], at: null }) }),
  pay: tool({ description: 'Pays', inputSchema, needsApproval, execute: ({ text }) => `Paid ${text}` }),
  count: tool({
    inputSchema,
    async *execute({ text }) {
      yield 0
      yield text.length
    },
  }),
})
const question = (index, name) => ({
  role: 'user',
  content:
    index === 1 && name !== 'DeepSeek'
      ? [
          { type: 'image', image: PIXEL },
          { type: 'text', text: 'And this?' },
        ]
      : `Question ${index}`,
})

describe.each(Object.entries(PROVIDERS))('through %s', (name, provider) => {
  const { create, createReference = create, providerOptions, ownTools } = provider

  async function runReference(exchanges) {
    const { url, requests } = await serve(exchanges.flat())
    const messages = []
    for (const index of exchanges.keys()) {
      messages.push(question(index, name))
      const { response } = streamText({
        model: createReference(url),
        system: 'Be brief.',
        tools: { ...toolsWith(false), ...ownTools },
        stopWhen: stepCountIs(10),
        messages,
        providerOptions,
      })
      messages.push(...(await response).messages)
    }
    return { bodies: requests.map(({ body }) => body), messages }
  }

  /** Each exchange is a durable run, which pauses for every payment and goes on in a new flow. */
  async function runAgent(exchanges) {
    const { url, requests } = await serve(exchanges.flat())
    const tools = { ...toolsWith(true), ...ownTools }
    const createFlow = () =>
      new Flow(new AgentNode({ model: create(url), systemPrompt: 'Be brief.', tools, providerOptions }))
    const runner = new Runner({ store: memoryStore() })
    let messages = []
    let pauses = 0
    for (const index of exchanges.keys()) {
      let run = await runner.start(createFlow(), {
        messages: [...messages, ...fromModelMessages([question(index, name)])],
      })
      for (; run.status === 'paused'; pauses++)
        run = await runner.resume(createFlow(), run.runId, { answers: { [run.pending.at(-1).id]: true } })
      expect(run.error).toBeUndefined()
      messages = JSON.parse(JSON.stringify(run.memory.messages))
    }
    return { bodies: requests.map(({ body }) => body), pauses }
  }

  it("an agent sends the very requests that the AI SDK's own loop sends", async () => {
    let pauses = 0
    for (const exchanges of conversations) {
      const [reference, agent] = [await runReference(exchanges), await runAgent(exchanges)]
      expect(reference.bodies).toHaveLength(exchanges.flat().length)
      expect(agent.bodies).toEqual(reference.bodies)
      const replies = reference.messages.filter(({ role }) => role !== 'user')
      const asParts = ({ content, ...rest }) => ({
        ...rest,
        content: typeof content === 'string' ? [{ type: 'text', text: content }] : content,
      })
      expect(toModelMessages(fromModelMessages(replies)).map(asParts)).toEqual(replies)
      pauses += agent.pauses
    }
    expect(pauses).toBeGreaterThan(3)
  }, 60_000)
})
