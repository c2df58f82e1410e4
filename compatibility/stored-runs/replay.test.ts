import { readFileSync } from 'node:fs'
import { replayRun } from '@packflow/durable'
import { expect, it } from 'vitest'
import { refundAgent } from './programs'
import { refundConversation } from './refund-conversation'

it("replays an agent's run without calling its model or its tools", async () => {
  const calls = []
  const { flow } = refundAgent((call) => calls.push(call))
  const fixture = readFileSync(new URL('fixtures/c820b3d/agent-replay.json', import.meta.url), 'utf8')
  const { memory } = await replayRun(flow, fixture)
  expect(memory).toEqual(refundConversation('Refunded the lamp', 'Error: The user denied this call.'))
  expect(calls).toEqual([])
})
