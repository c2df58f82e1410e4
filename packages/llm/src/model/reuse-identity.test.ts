import { createAnthropic } from '@ai-sdk/anthropic'
import { createOpenAI } from '@ai-sdk/openai'
import { BatchNode, Flow, makeCall, Node } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { defaultSettingsMiddleware, wrapLanguageModel } from 'ai'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { step } from '../../../core/src/test-support/step'
import { AgentNode, ChatNode, callModel, defineTool, modelFromEnv } from '../index'
import { startModelServer } from '../test-support/model-server'
import { echoModel } from '../test-support/reuse-flows'
import { scriptedModel } from '../testing'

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

  it('is reused with another key, but not with other headers', async () => {
    const { url } = await serverSaying('Hello')
    const chatWith = (options) =>
      chat(createOpenAI({ baseURL: url, apiKey: 'key', ...options }).chat('local'))
    expect((await again(chatWith(), chatWith({ apiKey: 'new' }))).usage.calls).toBe(0)
    expect((await again(chatWith(), chatWith({ headers: { 'x-route': 'b' } }))).usage.calls).toBe(1)
  })

  it('gets a warning when it is reused through middleware', async () => {
    const warn = silenceWarnings()
    const middleware = defaultSettingsMiddleware({ settings: { temperature: 1 } })
    await again(chat(echoModel([])), chat(wrapLanguageModel({ model: echoModel([]), middleware })))
    expect(warn.mock.calls).toEqual([[expect.stringContaining('middleware')]])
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
      model: scriptedModel(({ messages }) =>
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
