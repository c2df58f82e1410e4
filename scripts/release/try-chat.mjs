// Uses a mounted handler over HTTP as a chat page would. It serves compatibility/runtimes/chat-options.mjs.
import { deepStrictEqual, strictEqual } from 'node:assert'

/** What the model must reply, in order. The last reply never ends, so its text can only arrive by streaming. */
export const CHAT_SCRIPT = [
  { toolCalls: [{ name: 'refund', input: { amount: 80 } }] },
  'Refunded €80.',
  { text: 'Once upon a', fault: 'stall' },
]

const turn = (message) => JSON.stringify({ id: 'thread', messages: [message] })
const say = (id, text) => turn({ id, role: 'user', parts: [{ type: 'text', text }] })
const textOf = (chunks) => chunks.map(({ delta }) => delta ?? '').join('')

/**
 * Returns a function that keeps reading until the caller has the chunks that it needs, or the stream ends.
 */
async function openStream(response) {
  if (response.status !== 200) throw new Error(`Status ${response.status}: ${await response.text()}`)
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader()
  let text = ''
  async function read(isEnough = () => false) {
    for (;;) {
      const { value = '', done } = await reader.read()
      text += value
      const chunks = Array.from(text.matchAll(/^data: (\{.*)\n\n/gm), ([, json]) => JSON.parse(json))
      if (done || isEnough(chunks)) return chunks
    }
  }
  return { read, disconnect: () => reader.cancel() }
}

export async function tryChat(origin) {
  function send(method, path, body, user = 'ann') {
    const headers = { 'content-type': 'application/json', 'x-user': user }
    return fetch(`${origin}/api/flows/support/chat${path}`, { method, headers, body })
  }
  const statusOf = async (...request) => (await send(...request)).status
  const stream = async (...request) => openStream(await send(...request))

  const { approvalId } = (await (await stream('POST', '', say('1', 'Refund me'))).read()).find(
    ({ type }) => type === 'tool-approval-request',
  )
  const verdict = { state: 'approval-responded', approval: { id: approvalId, approved: true } }
  const approved = await (await stream('POST', '', turn({ role: 'assistant', parts: [verdict] }))).read()
  deepStrictEqual(approved.find(({ output }) => output).output, { refunded: 80 })
  strictEqual(textOf(approved), 'Refunded €80.')

  const hasBegun = (chunks) => textOf(chunks) === 'Once upon a'
  const story = await stream('POST', '', say('2', 'A story'))
  strictEqual(textOf(await story.read(hasBegun)), 'Once upon a')
  await story.disconnect()
  const reloaded = await stream('GET', '/thread/stream')
  strictEqual(textOf(await reloaded.read(hasBegun)), 'Once upon a')
  strictEqual(await statusOf('POST', '', say('3', 'And?')), 409)
  strictEqual(await statusOf('POST', '/thread/cancel'), 200)
  strictEqual((await reloaded.read()).at(-1).type, 'abort')

  strictEqual((await (await send('GET', '/thread')).json()).messages.length, 4)
  strictEqual(await statusOf('GET', '/thread', undefined, 'bob'), 404)
  strictEqual(await statusOf('DELETE', '/thread'), 204)
  strictEqual(await statusOf('POST', '', '{ "id": '), 400)
  strictEqual(await statusOf('POST', '', say('4', 'long '.repeat(12_000))), 413)
}
