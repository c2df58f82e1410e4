import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { serveModel } from '../test-support/serve-model'
import { startNode } from '../test-support/start-process'

const path = (name: string) => fileURLToPath(new URL(name, import.meta.url))
const CHAT = [path('simple-chat.json')]
const SALES = [path('sales-agent.json'), '--nodes', path('sales-tools.ts')]

const packflow = (args: string[], env?: NodeJS.ProcessEnv) =>
  startNode([path('../../../packages/cli/bin.js'), ...args], { env }).ended

async function run(flow: string[], message: string, env: NodeJS.ProcessEnv) {
  const { stdout, stderr } = await packflow(['run', ...flow, '--set', `message=${message}`, '--json'], env)
  expect(JSON.parse(stdout).status, stderr).toBe('completed')
  return JSON.parse(stdout).memory
}

it('both files are valid with no model and no warning', async () => {
  expect(await packflow(['validate', ...CHAT, ...SALES, '--strict'])).toMatchObject({ exitCode: 0 })
})

it.each([
  ['simple-chat.json', CHAT],
  ['sales-agent.json', SALES],
])('%s with no model says how to set one, and gives no answer', async (_name, flow) => {
  expect(await packflow(['run', ...flow, '--set', 'message=Hello'])).toEqual({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringMatching(/Ollama +PACKFLOW_MODEL/),
  })
})

it.each(['openai', 'anthropic'] as const)(
  'simple-chat.json answers over %s, and asks again after a broken reply',
  async (protocol) => {
    const server = await serveModel([{ text: 'Try oo', fault: 'end' }, 'Try oolong.'])
    expect(await run(CHAT, 'Which tea?', server.env(protocol))).toEqual({
      message: 'Which tea?',
      response: 'Try oolong.',
    })
    expect(server.requests.map(({ messages }) => messages.at(-1).content)).toEqual([
      'Which tea?',
      'Which tea?',
    ])
  },
)

describe('sales-agent.json', () => {
  it("quotes a buyer the tool's price, once a malformed answer and bad arguments are repaired", async () => {
    const server = await serveModel([
      '{"intent": "purchase", "seats": 99}',
      '{"intent": "buy", "seats": 99}',
      { toolCalls: [{ name: 'quote', input: { plan: 'gold', seats: 99 } }] },
      { toolCalls: [{ name: 'quote', input: { plan: 'pro', seats: 99 } }] },
      'That is €891 a month.',
    ])
    expect(await run(SALES, 'Pro for 99?', server.env())).toEqual({
      message: 'Pro for 99?',
      lead: { intent: 'buy', seats: 99 },
      response: 'That is €891 a month.',
    })
    expect(server.requests.map(({ messages }) => messages.at(-1).content)).toEqual([
      'Pro for 99?',
      expect.stringMatching(/cannot be used.*intent/s),
      'Pro for 99?',
      expect.stringContaining('plan'),
      '{"plan":"pro","seats":99,"eurosPerMonth":891}',
    ])
  })

  it.each([
    [{ intent: 'buy', seats: 100 }, 'wants 100 seats, which only an account manager'],
    [{ intent: 'support', seats: 500 }, 'You support'],
    [{ intent: 'other', seats: 0 }, 'Say politely'],
  ])('routes %o', async (lead, instructions) => {
    const server = await serveModel([JSON.stringify(lead), 'Noted.'])
    expect(await run(SALES, 'Hello', server.env('anthropic'))).toMatchObject({ lead, response: 'Noted.' })
    expect(server.requests.slice(1)).toMatchObject([
      { text: expect.stringContaining(instructions), tools: [] },
    ])
  })
})
