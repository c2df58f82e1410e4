import { createAnthropic } from '@ai-sdk/anthropic'
import { createDeepSeek } from '@ai-sdk/deepseek'
import { createGoogleGenerativeAI } from '@ai-sdk/google'
import { createOpenAI } from '@ai-sdk/openai'
import { createOpenAICompatible, OpenAICompatibleChatLanguageModel } from '@ai-sdk/openai-compatible'
import { BatchNode, Flow, makeCall, Node } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { createGateway, defaultSettingsMiddleware, wrapLanguageModel } from 'ai'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { step } from '../../../core/src/test-support/step'
import { AgentNode, ChatNode, callModel, defineTool, modelFromEnv } from '../index'
import { startModelServer } from '../test-support/model-server'
import { echoModel } from '../test-support/reuse-flows'
import { servedModel } from '../test-support/served-model'
import { scriptedModel } from '../testing'
import { identifyModel } from './identify-model'

/** Runs `first`, and then `second` with reuse. */
async function again(first, second, input = {}, nextInput = input) {
  const runner = new Runner({ store: memoryStore() })
  const { runId } = await runner.start(new Flow(first), input)
  const run = await runner.start(new Flow(second), nextInput, { reuse: runId })
  expect(run.error).toBeUndefined()
  return run
}

async function serverSaying(text) {
  const server = await startModelServer(() => text)
  onTestFinished(() => server.close())
  return server
}

const chat = (model) => new ChatNode({ model, prompt: 'Hi', maxOutputTokens: 10 })
const silenceWarnings = () => vi.spyOn(console, 'warn').mockImplementation(() => {})

describe('a model of the same name', () => {
  it.each([
    ['the environment', (server) => modelFromEnv({ env: server.env() })],
    ['createOpenAI', ({ url }) => createOpenAI({ baseURL: url, apiKey: 'key' }).chat('local')],
    ['createAnthropic', ({ url }) => createAnthropic({ baseURL: url, apiKey: 'key' })('local')],
  ])('from %s is reused only on the same server', async (_, modelAt) => {
    const [one, other] = [await serverSaying('one'), await serverSaying('other')]
    expect((await again(chat(modelAt(one)), chat(modelAt(one)))).usage.calls).toBe(0)
    expect((await again(chat(modelAt(one)), chat(modelAt(other)))).memory.response).toBe('other')
  })

  it.each([
    ['a key, on a server that may route by it', { apiKey: 'new' }],
    ['a header', { headers: { 'x-route': 'b' } }],
    ['a header that sounds like a credential', { headers: { 'x-virtual-key': 'b' } }],
    ['a project', { project: 'b' }],
  ])('is not reused after a change of %s', async (_, change) => {
    const { url } = await serverSaying('Hello')
    const chatWith = (options) =>
      chat(createOpenAI({ baseURL: url, apiKey: 'key', ...options }).chat('local'))
    expect((await again(chatWith(change), chatWith(change))).usage.calls).toBe(0)
    expect((await again(chatWith(), chatWith(change))).usage.calls).toBe(1)
  })

  it("is not reused after a change of the environment's key, a header from an async function, or a setting", async () => {
    const { url, env } = await serverSaying('Hello')
    const config = { provider: 'local.chat', url: ({ path }) => url + path }
    const headersWith = (tenant) => async () => ({ 'user-agent': 'ai-sdk/local', tenant })
    for (const modelWith of [
      (key) => modelFromEnv({ env: { ...env(), OPENAI_API_KEY: key } }),
      (tenant) => new OpenAICompatibleChatLanguageModel('m', { ...config, headers: headersWith(tenant) }),
      (route) =>
        Object.assign(createOpenAI({ baseURL: url, apiKey: 'key' }).chat('m'), { settings: { route } }),
    ]) {
      expect((await again(chat(modelWith('a')), chat(modelWith('a')))).usage.calls).toBe(0)
      expect((await again(chat(modelWith('a')), chat(modelWith('b')))).usage.calls).toBe(1)
    }
  })

  it.each([
    ['OpenAI', (apiKey) => createOpenAI({ apiKey })('m')],
    ['Anthropic', (apiKey) => createAnthropic({ apiKey })('m')],
    ['Gemini', (apiKey) => createGoogleGenerativeAI({ apiKey })('m')],
    ['DeepSeek', (apiKey) => createDeepSeek({ apiKey })('m')],
    ["Vercel's gateway", (apiKey) => createGateway({ apiKey })('a/m')],
    [
      'version 4 of a provider, which writes its name with a hyphen',
      (apiKey) => {
        const model = createOpenAI({ apiKey })('m')
        model.config.headers = () => ({ authorization: apiKey, 'user-agent': 'ai-sdk-openai/4.0.133' })
        return model
      },
    ],
    ['the environment', (key) => modelFromEnv({ model: 'm', env: { OPENAI_API_KEY: key } })],
  ])(
    "from %s is the same under a new key at the provider's own address, and needs no warning",
    async (_, modelWith) => {
      // Nothing is sent.
      const identity = await identifyModel(modelWith('old'))
      expect(identity).toEqual({ connection: expect.any(String) })
      expect(await identifyModel(modelWith('new'))).toEqual(identity)
    },
  )
})

describe('a reused reply', () => {
  const openai = (url, options) => createOpenAI({ baseURL: url, apiKey: 'key', ...options }).chat('local')
  const middleware = defaultSettingsMiddleware({ settings: { temperature: 1 } })
  const withFile = (file) => [
    { role: 'user', content: 'See', attachments: [{ mediaType: 'image/png', ...file }] },
  ]
  class Logged extends OpenAICompatibleChatLanguageModel {
    doStream(options) {
      return super.doStream(options)
    }
  }
  class Own {
    constructor(baseURL) {
      Object.assign(this, {
        specificationVersion: 'v3',
        provider: 'own',
        modelId: 'own',
        config: { baseURL },
      })
    }
    doStream(options) {
      return openai(this.config.baseURL).doStream(options)
    }
  }
  const withOwnStream = (model) => ({
    ...model,
    provider: 'own',
    doStream: (options) => model.doStream(options),
  })

  /** The warnings of a run that reuses the one call of a `ChatNode`. */
  async function warningsOf(optionsAt, messages = [{ role: 'user', content: 'Hi' }]) {
    const warn = silenceWarnings()
    const { url, env } = await serverSaying('Hello')
    const node = () => new ChatNode({ model: openai(url), ...optionsAt(url, env) })
    expect((await again(node(), node(), { messages })).usage).toMatchObject({ calls: 0, reusedCalls: 1 })
    return warn.mock.calls.flat()
  }

  it.each([
    ['middleware', (url) => wrapLanguageModel({ model: openai(url), middleware })],
    ['"fetch" function', (url) => openai(url, { fetch: (...given) => fetch(...given) })],
    [
      '"transformRequestBody" function',
      (baseURL) =>
        createOpenAICompatible({ name: 'local', baseURL, transformRequestBody: (body) => body })('m'),
    ],
    ['its code', (url) => new Own(url)],
    [
      'its code',
      (url) => new Logged('m', createOpenAICompatible({ name: 'local', baseURL: url })('m').config),
    ],
    ['its code', (url) => withOwnStream(openai(url))],
    ['its code', (_, env) => withOwnStream(modelFromEnv({ env: env() }))],
  ])('gives a warning that names %s (%#)', async (words, modelAt) => {
    const warnings = await warningsOf((url, env) => ({ model: modelAt(url, env) }))
    expect(warnings).toEqual([expect.stringContaining(words)])
  })

  it('gives a warning for an attachment by URL', async () => {
    const { url } = await serverSaying('Unused')
    expect(await warningsOf(() => ({}), withFile({ url: `${url}/a.png` }))).toEqual([
      expect.stringContaining('by URL'),
    ])
  })

  it.each([
    ['web_search', { tools: { web_search: createOpenAI().tools.webSearch() } }],
    ['conversation', { providerOptions: { openai: { conversation: 'conv_1' } } }],
  ])('gives a warning for what the provider gets through %s', async (name, options) => {
    const warnings = await warningsOf((_, env) => ({
      model: modelFromEnv({ env: env('responses') }),
      ...options,
    }))
    expect(warnings).toEqual([expect.stringContaining(`through "${name}"`)])
  })

  it('gives none for an ordinary provider, a file given as data, or a scripted model', async () => {
    expect(await warningsOf(() => ({}), withFile({ url: 'data:image/png;base64,AAAA' }))).toEqual([])
    expect(await warningsOf((_, env) => ({ model: modelFromEnv({ env: env('anthropic') }) }))).toEqual([])
    expect(await warningsOf(() => ({ model: scriptedModel(['Hello']) }))).toEqual([])
  })
})

it('makeCall does not reuse the reply of a model of another name', async () => {
  const embed = (name) =>
    step('embed', {
      exec() {
        return makeCall(this, { kind: 'model', name, request: { text: 'a' }, perform: async () => name })
      },
    })
  expect((await again(embed('small'), embed('large'))).usage).toMatchObject({ calls: 1, reusedCalls: 0 })
})

it("an agent does not get the result of another agent's tool of the same name", async () => {
  const agent = (id) =>
    new AgentNode({
      id,
      prompt: `Ask ${id}`,
      model: servedModel(({ messages }) =>
        messages.length > 1 ? messages.at(-1).content : { toolCalls: [{ name: 'search' }] },
      ),
      tools: [defineTool({ name: 'search', description: 'Finds', reuse: { version: 1 }, execute: () => id })],
    })
  expect((await again(agent('web'), agent('wiki'))).memory.response).toBe('wiki')
})

describe('an exec with "reuse"', () => {
  const options = { id: 'work', reuse: { version: 1 } }
  const post = (memory, _input, result) => void Object.assign(memory, { result })

  it('follows a change of the model that it calls, and otherwise reuses the reply', async () => {
    const work = (modelId) =>
      step('work', {
        reuse: options.reuse,
        async exec() {
          const messages = [{ role: 'user', content: 'Hi' }]
          return (await callModel(this, { model: echoModel([], modelId), messages })).text
        },
        post,
      })
    expect((await again(work('old'), work('new'))).memory.result).toBe('new(Hi)')
    expect((await again(work('old'), work('old'))).usage).toMatchObject({ calls: 0, reusedCalls: 1 })
  })

  it('follows a change of a pattern in its fields', async () => {
    class Match extends Node {
      exec() {
        return this.pattern.test('a')
      }
      post = post
    }
    const match = (pattern) => Object.assign(new Match(options), { pattern })
    expect((await again(match(/a/), match(/b/))).memory.result).toBe(false)
  })

  it('is run again for every item that read memory, not only the first', async () => {
    silenceWarnings()
    let held
    class Label extends BatchNode {
      prep(memory) {
        held = memory
        return ['a', 'b']
      }
      exec(item) {
        return `${item} ${held.language}`
      }
      post = post
    }
    const run = await again(new Label(options), new Label(options), { language: 'en' }, { language: 'de' })
    expect(run.memory.result).toEqual(['a de', 'b de'])
  })
})
