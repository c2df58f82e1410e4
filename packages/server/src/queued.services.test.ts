import { AskNode, Flow } from '@packflow/core'
import { expect, test } from 'vitest'
import { testCluster } from '../../bullmq/src/test-support/test-cluster'
import { openChat } from './test-support/open-chat'
import { serve } from './test-support/serve'
import { calls, supportFlow } from './test-support/support-flow'

const CHAT = '/flows/support/chat'

test('with a client, a chat and its approval are only queued, and a worker runs them', async () => {
  const { store, client, startWorker } = testCluster()
  const { support, refunds, requests } = await supportFlow([calls(['refund', 'A1']), 'Refunded.', 'Bye.'])
  const api = serve({ support }, { store, client })
  const chat = await openChat(api)
  const sending = chat.sendMessage({ text: 'Refund A1' })
  await expect.poll(() => api.runner.list()).toMatchObject([{ status: 'running', isActive: false }])
  expect(requests).toEqual([])

  startWorker({ flows: { support } })
  await sending
  await chat.answer(true)
  await chat.sendMessage({ text: 'Thanks' })
  expect(chat.lines()).toEqual([
    'user: Refund A1',
    'tool-refund: output-available',
    'assistant: Refunded.',
    'user: Thanks',
    'assistant: Bye.',
  ])
  expect(refunds).toEqual(['A1'])
  expect((await api.as('bob').get('/runs')).body.runs).toEqual([])
})

test('with a client, only one of several turns at once is taken', async () => {
  const { store, client } = testCluster()
  const api = serve({ support: (await supportFlow([])).support }, { store, client })
  const responses = await Promise.all(
    ['a', 'b', 'c'].map((id) =>
      api.fetch(CHAT, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({
          id: 'thread',
          messages: [{ id, role: 'user', parts: [{ type: 'text', text: id }] }],
        }),
      }),
    ),
  )
  for (const { body } of responses) await body.cancel()
  expect(responses.map(({ status }) => status).sort()).toEqual([200, 409, 409])
})

test('with a client, ?wait and topics work, and a context is refused', async () => {
  const { store, client, startWorker } = testCluster()
  const flows = { contract: new Flow(new AskNode({ topic: 'signed' })) }
  startWorker({ flows })
  const api = serve(flows, { store, client })
  const { runId, status } = (await api.post('/flows/contract/runs?wait')).body
  expect(status).toBe('paused')
  expect((await api.post(`/runs/${runId}/topics/signed?wait`, true)).body.status).toBe('completed')
  expect(() => serve(flows, { store, client, context: {} })).toThrow('Give it to createWorker')
})
