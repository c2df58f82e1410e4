import { AbortError } from '@packflow/core'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import {
  AgentNode,
  ChainOfThoughtNode,
  ChatNode,
  DecisionNode,
  type LlmNodeOptions,
  StructuredNode,
} from './index'
import { createGate, runNode, serve } from './test-support/run-node'

const THOUGHT = `current_thinking: Done
planning: [{ description: Conclusion, status: Done }]
next_thought_needed: false`

const NODES = [
  ['ChatNode', 'Hello', (options) => new ChatNode(options)],
  ['StructuredNode', '7', (options) => new StructuredNode({ ...options, schema: z.int() })],
  ['DecisionNode', '{"action":"go"}', (options) => new DecisionNode({ ...options, actions: { go: 'Go' } })],
  ['AgentNode', 'Hello', (options) => new AgentNode(options)],
  ['ChainOfThoughtNode', THOUGHT, (options) => new ChainOfThoughtNode(options)],
] as const

describe.each(NODES)('%s', (_name, text, create) => {
  const make = (model: LlmNodeOptions['model']) => create({ model, prompt: '{{task}}', wait: 0 })

  it('sends nothing when its input is missing', async () => {
    const { model, requests } = await serve([text])
    const { error } = await runNode(make(model))
    expect([error.name, requests]).toEqual(['ContractValidationError', []])
  })

  it('retries a 429 and a broken stream in one layer, and reports the usage of each attempt', async () => {
    const usage = { inputTokens: 11, outputTokens: 5 }
    const { model, requests } = await serve([{ status: 429 }, { text, fault: 'drop' }, { text, usage }])
    const { error, payloads } = await runNode(make(model), { task: 'Go' })
    expect([error, requests.length]).toEqual([undefined, 3])
    expect(payloads('model_call')).toMatchObject([
      { attempt: 1, finishReason: 'error' },
      { attempt: 2, finishReason: 'error' },
      { attempt: 3, finishReason: 'stop', usage },
    ])
  })

  it.each([
    [{ status: 400 }, 'ModelRequestError'],
    [{ status: 401 }, 'ModelRequestError'],
    [{ text, finishReason: 'length' }, 'ReplyCutOffError'],
  ] as const)('fails at once on %o, and writes nothing', async (reply, name) => {
    const { model, requests } = await serve([reply, text])
    const { error, memory } = await runNode(make(model), { task: 'Go' })
    expect([error.name, requests.length, memory]).toEqual([name, 1, { task: 'Go' }])
  })

  it('hangs up when the run is cancelled, and writes nothing', async () => {
    const asked = createGate()
    const { model, requests } = await serve(() => {
      asked.open()
      return { text, fault: 'stall' }
    })
    const controller = new AbortController()
    const running = runNode(make(model), { task: 'Go' }, { signal: controller.signal })
    await asked.opened
    controller.abort()
    const { error, memory } = await running
    await requests[0].closed
    expect([error, requests.length, memory]).toEqual([expect.any(AbortError), 1, { task: 'Go' }])
  })
})
