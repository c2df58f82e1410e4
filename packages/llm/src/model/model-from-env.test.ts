import { createOpenAICompatible } from '@ai-sdk/openai-compatible'
import { createProviderRegistry } from 'ai'
import { afterEach, expect, it, vi } from 'vitest'
import { ChatNode, modelFromEnv } from '../index'
import { NO_MODEL_ENV } from '../test-support/model-server'
import { runNode, serve } from '../test-support/run-node'

function useEnv(env: Record<string, string>): void {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
}

afterEach(() => vi.unstubAllEnvs())

it.each([
  {},
  { PACKFLOW_MODEL: ' ' },
  { PACKFLOW_MODEL: 'llama3.2' },
  { OPENAI_API_KEY: 'k' },
  { PACKFLOW_MODEL: 'claude-x', OPENAI_API_KEY: 'k' },
  { PACKFLOW_MODEL: 'gemini-x', OPENAI_API_KEY: 'k', ANTHROPIC_API_KEY: 'k' },
])('says how to set a model, given %o', (env) => {
  expect(() => modelFromEnv({ env })).toThrow(
    /^No model is configured[\s\S]*OPENAI_API_KEY[\s\S]*ANTHROPIC_API_KEY[\s\S]*Ollama.*localhost:11434\/v1/,
  )
})

it.each([
  ['gpt-4.1', { OPENAI_API_KEY: 'k', ANTHROPIC_API_KEY: 'k' }, 'openai.responses'],
  ['gpt-4.1', { OPENAI_API_KEY: 'k', OPENAI_BASE_URL: 'https://api.openai.com/v1' }, 'openai.responses'],
  ['gpt-4.1', { OPENAI_API_KEY: 'k', PACKFLOW_OPENAI_API: 'chat' }, 'openai.chat'],
  ['gemini-x', { GEMINI_API_KEY: 'k', OPENAI_API_KEY: 'k', ANTHROPIC_API_KEY: 'k' }, 'google.generative-ai'],
  ['gemini-x', { GOOGLE_GENERATIVE_AI_API_KEY: 'k' }, 'google.generative-ai'],
  ['gemini-x', { GEMINI_API_KEY: 'k', OPENAI_BASE_URL: 'http://127.0.0.1/v1' }, 'openai.chat'],
  ['claude-x', { OPENAI_API_KEY: 'k', ANTHROPIC_API_KEY: 'k' }, 'anthropic.messages'],
  ['claude-x', { OPENAI_BASE_URL: 'http://127.0.0.1/v1' }, 'openai.chat'],
  ['other', { ANTHROPIC_API_KEY: 'k' }, 'anthropic.messages'],
])('chooses the provider of %s from %o, sending nothing', (model, env, provider) => {
  expect(modelFromEnv({ model, env })).toMatchObject({ provider, modelId: model })
})

it('refuses an address with no scheme', () => {
  expect(() => modelFromEnv({ model: 'm', env: { OPENAI_BASE_URL: 'localhost:11434' } })).toThrow(
    'OPENAI_BASE_URL is not an HTTP address',
  )
})

it.each([
  ['openai', 'OPENAI_API_KEY', 'hunter2\nmore'],
  ['anthropic', 'ANTHROPIC_API_KEY', 'hunter2…'],
  ['openai', 'OPENAI_BASE_URL', 'http://me:hunter2@127.0.0.1/v1'],
  ['anthropic', 'ANTHROPIC_BASE_URL', 'http://hunter2@127.0.0.1/v1'],
] as const)('for %s, refuses a %s that cannot be sent, without quoting it', async (protocol, name, value) => {
  const { env } = await serve([])
  const create = () => modelFromEnv({ env: { ...env(protocol), [name]: value } })
  expect(create).toThrow(expect.objectContaining({ code: 'INVALID_MODEL' }))
  expect(create).toThrow(new RegExp(`^${name} holds (?!.*hunter2)`, 's'))
})

it('sends each provider its own key, and a local server none', async () => {
  const { env, url, requests } = await serve(() => 'Hello')
  for (const given of [
    env('openai'),
    env('anthropic'),
    env('gemini'),
    { PACKFLOW_MODEL: 'llama3.2', OPENAI_BASE_URL: `${url}/` },
  ]) {
    await new ChatNode({ model: modelFromEnv({ env: given }), prompt: 'Hi' }).run({})
  }
  expect(
    requests.map(({ headers }) => [headers.authorization, headers['x-api-key'] ?? headers['x-goog-api-key']]),
  ).toEqual([
    ['Bearer test-openai-key', undefined],
    [undefined, 'test-anthropic-key'],
    [undefined, 'test-gemini-key'],
    [undefined, undefined],
  ])
})

it("limits the reply of OpenAI's reasoning models by the name that they take", async () => {
  const { env, requests } = await serve(['Hello'])
  await new ChatNode({
    model: modelFromEnv({ model: 'gpt-5-mini', env: env() }),
    prompt: 'Hi',
    maxOutputTokens: 9,
  }).run({})
  expect([requests[0].body.max_completion_tokens, requests[0].body.max_tokens]).toEqual([9, undefined])
})

it('reads the environment when a node first calls, and fails once with no model', async () => {
  useEnv(NO_MODEL_ENV)
  const node = new ChatNode({ model: 'named', prompt: 'Hi' })
  const { error, payloads, memory } = await runNode(node)
  expect([error.code, payloads('retry'), memory]).toEqual(['NO_MODEL', [], {}])

  const { env, requests } = await serve(() => 'Hello')
  useEnv(env())
  await node.run({})
  await new ChatNode({ prompt: 'Hi' }).run({})
  expect(requests.map(({ model }) => model)).toEqual(['named', 'test-model'])
})

it('resolves a name through a provider, a registry, a function or a model', async () => {
  const { url, model, requests } = await serve(() => 'Hello')
  const local = createOpenAICompatible({ name: 'local', baseURL: url })
  await new ChatNode({ prompt: 'Hi', model: 'a', llmClient: local }).run({})
  await new ChatNode({ prompt: 'Hi', model: 'local:b', llmClient: createProviderRegistry({ local }) }).run({})
  await new ChatNode({ prompt: 'Hi', model: 'c', llmClient: (name) => local(`${name}-mini`) }).run({})
  await new ChatNode({ prompt: 'Hi', model: 'd', llmClient: model }).run({})
  expect(requests.map((request) => request.model)).toEqual(['a', 'b', 'c-mini', 'test-model'])
})

it('explains a client that gives no model, or gets no name', async () => {
  useEnv(NO_MODEL_ENV)
  const llmClient = () => ({}) as never
  await expect(new ChatNode({ prompt: 'Hi', model: 'a', llmClient }).run({})).rejects.toThrow(
    'got no model for "a"',
  )
  await expect(new ChatNode({ prompt: 'Hi', llmClient }).run({})).rejects.toThrow(/no model name.*Ollama/s)
})
