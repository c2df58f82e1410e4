// A flow becomes an HTTP API. Each request starts a durable run, which only its owner can see.
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { serve } from '@hono/node-server'
import { memoryStore, Runner } from '@packflow/durable'
import { ChatNode } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { createHandler } from '@packflow/server'
import { defineFlow } from 'packflow'
import { z } from 'zod'

// For a real model, use `modelFromEnv()` or any model of the AI SDK.
const model = scriptedModel(() => 'Light. Dry. Yours.')

const slogan = defineFlow({
  start: new ChatNode({ model, prompt: 'A slogan for {{product}}', outputKey: 'slogan' }),
  inputs: { product: z.string() },
  outputs: { slogan: z.string() },
})

const handler = createHandler({
  runner: new Runner({ store: memoryStore() }),
  flows: { slogan },
  // Look up your own session or token here.
  authorize: (request) => request.headers.get('authorization') === 'Bearer example' && { owner: 'user-1' },
})

const server = serve({ fetch: handler, hostname: '127.0.0.1', port: 0 })
await once(server, 'listening')
const { port } = server.address() as AddressInfo

async function post(token: string, input: unknown): Promise<void> {
  // With `?wait`, the response comes when the run has ended or paused.
  const response = await fetch(`http://127.0.0.1:${port}/flows/slogan/runs?wait`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify(input),
  })
  const { output, error } = (await response.json()) as { output?: unknown; error?: { code: string } }
  console.log(response.status, output ?? error?.code)
}

await post('example', { product: 'a tent' })
await post('example', { product: 42 })
await post('wrong', { product: 'a tent' })
server.close()

// Output:
// 200 { slogan: 'Light. Dry. Yours.' }
// 400 INVALID_REQUEST
// 401 UNAUTHORIZED
