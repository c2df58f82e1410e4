// A chat route on @packflow/server with SQLite, beside a plain AI SDK route that stores nothing. Both are served
// by Node on loopback, from a model in the same process, and the client runs in that process too.
import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { Flow } from '../../packages/core/dist/index.js'
import { Runner } from '../../packages/durable/dist/index.js'
import { sqliteStore } from '../../packages/durable/dist/sqlite.js'
import { AgentNode } from '../../packages/llm/dist/index.js'
import { createHandler } from '../../packages/server/dist/index.js'
import { getRequestListener } from '../../packages/server/node_modules/@hono/node-server/dist/index.mjs'
import { convertToModelMessages, streamText } from '../../packages/server/node_modules/ai/dist/index.mjs'
import { megabytesOf, scratchDatabase } from './scratch.mjs'

const WORDS = 50
const MS_PER_WORD = 20
const WARM_UP_CHATS = 50
const SAMPLES = 21

/** Each word names its prompt and its place, so a lost or crossed chunk shows. */
const wordsFor = (prompt) => Array.from({ length: WORDS }, (_, at) => `${prompt}:${at} `)

function echoModel(pauseMs) {
  async function* reply({ prompt }) {
    yield { type: 'text-start', id: '1' }
    for (const delta of wordsFor(prompt.at(-1).content[0].text)) {
      yield { type: 'text-delta', id: '1', delta }
      await (pauseMs ? sleep(pauseMs) : new Promise(setImmediate))
    }
    yield { type: 'text-end', id: '1' }
    const usage = { inputTokens: { total: 1 }, outputTokens: { total: WORDS } }
    yield { type: 'finish', finishReason: { unified: 'stop', raw: 'stop' }, usage }
  }
  const doStream = async (options) => ({ stream: ReadableStream.from(reply(options)) })
  return { specificationVersion: 'v3', provider: 'echo', modelId: 'echo', supportedUrls: {}, doStream }
}

function packflowRoute(model, store = sqliteStore(scratchDatabase())) {
  const flows = { support: new Flow(new AgentNode({ model })) }
  const authorize = ({ headers }) => ({ owner: headers.get('x-user') })
  return { fetch: createHandler({ runner: new Runner({ store }), flows, authorize }), keepsThreads: true }
}

function aiSdkRoute(model) {
  async function fetch(incoming) {
    const messages = await convertToModelMessages((await incoming.json()).messages)
    return streamText({ model, messages }).toUIMessageStreamResponse()
  }
  return { fetch, keepsThreads: false }
}

/** Serves the route, and returns a function that opens a thread. Each turn gives the time to its first word. */
async function serve({ fetch, keepsThreads }) {
  const server = createServer(getRequestListener(fetch)).listen(0, '127.0.0.1', 2000)
  await once(server, 'listening')
  const url = `http://127.0.0.1:${server.address().port}/flows/support/chat`
  const message = (role, text, id) => ({ id, role, parts: [{ type: 'text', text }] })

  return (id) => {
    const messages = []
    return async () => {
      const prompt = `${id}-${messages.length}`
      messages.push(message('user', prompt, prompt))
      const body = JSON.stringify({ id, messages: keepsThreads ? messages.slice(-1) : messages })
      const headers = { 'content-type': 'application/json', 'x-user': id }
      const start = performance.now()
      const [response] = await once(request(url, { method: 'POST', headers }).end(body), 'response')
      let [stream, firstWordMs] = ['']
      for await (const text of response.setEncoding('utf8')) {
        stream += text
        if (!firstWordMs && stream.includes('"text-delta"')) firstWordMs = performance.now() - start
      }
      const chunks = Array.from(stream.matchAll(/^data: (\{.*)$/gm), ([, json]) => JSON.parse(json))
      const reply = chunks.map(({ delta }) => delta ?? '').join('')
      if (reply !== wordsFor(prompt).join('') || chunks.at(-1).type !== 'finish')
        throw new Error(`The reply to ${prompt} is wrong: ${stream}`)
      messages.push(message('assistant', reply, `${prompt}-reply`))
      return firstWordMs
    }
  }
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]

/** Milliseconds until all the chats, which begin together, have ended. The model alone takes a second. */
const concurrentOn = (route) => async (count) => {
  const open = await serve(route(echoModel(MS_PER_WORD)))
  const chat = (name, length) => Promise.all(Array.from({ length }, (_, at) => open(`${name}${at}`)()))
  await chat('warm', WARM_UP_CHATS)
  const start = performance.now()
  await chat('user', count)
  return performance.now() - start
}

/** Milliseconds from the request to the first word, at about that turn of a thread. The model takes none. */
const firstTokenOn = (route) => async (turn) => {
  const open = await serve(route(echoModel(0)))
  for (let at = 0; at < WARM_UP_CHATS; at++) await open(`warm${at}`)()
  const thread = open('long')
  for (let at = 1; at < turn - SAMPLES / 2; at++) await thread()
  const times = []
  for (let at = 0; at < SAMPLES; at++) times.push(await (turn === 1 ? open(`new${at}`) : thread)())
  return median(times)
}

export const concurrent = concurrentOn(packflowRoute)
export const aiSdkConcurrent = concurrentOn(aiSdkRoute)
export const firstToken = firstTokenOn(packflowRoute)
export const aiSdkFirstToken = firstTokenOn(aiSdkRoute)

/** Kilobytes by which one thread has grown the SQLite file. */
export async function threadSize(turns) {
  const [database, empty] = [scratchDatabase(), scratchDatabase()]
  const store = sqliteStore(database)
  const thread = (await serve(packflowRoute(echoModel(0), store)))('long')
  for (let at = 0; at < turns; at++) await thread()
  await Promise.all([store.close(), sqliteStore(empty).close()])
  return (megabytesOf(database) - megabytesOf(empty)) * 1000
}
