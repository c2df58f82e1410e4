import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text as readText } from 'node:stream/consumers'
import { EXAMPLE_MODELS } from '../model/example-models'
import { anthropic } from './protocols/anthropic'
import { chatCompletions } from './protocols/chat-completions'
import { gemini } from './protocols/gemini'
import {
  type Block,
  type Call,
  firstOf,
  type Protocol,
  type Reply,
  type SeenMessage,
  type Usage,
  type Wire,
} from './protocols/protocol'
import { responses } from './protocols/responses'

export interface ModelServerRequest {
  model: string
  messages: SeenMessage[]
  /** The content of all the messages, for a reply function to search. */
  text: string
  /** The names of the tools on offer. */
  tools: string[]
  headers: Record<string, string | string[] | undefined>
  body: Wire
  /** Resolves when the response has ended, or the client has hung up. */
  closed: Promise<void>
}

export interface Answer {
  /** These three are sent in this order. */
  reasoning?: string
  text?: string
  toolCalls?: Call[]
  /** Content in any other order, which goes first. */
  blocks?: Block[]
  finishReason?: string
  /** Default: a token for four characters. */
  usage?: Usage
  /** After the content: the connection drops, the stream just ends, an error event comes, or nothing does. */
  fault?: 'drop' | 'end' | 'error' | 'stall'
}

interface Refusal {
  status: number
  message?: string
  code?: string
  headers?: Record<string, string>
}

/** Text, an answer in full, or an HTTP error. */
export type ServerReply = string | Answer | Refusal

/** Replies in order, or a function of each request. A request with no reply gets HTTP 400. */
export type ServerScript =
  | readonly ServerReply[]
  | ((request: ModelServerRequest, index: number) => ServerReply | Promise<ServerReply>)

const OPENAI_KEY = { OPENAI_API_KEY: 'test-openai-key' }
/** The services that the server stands in for, and the variables that lead `modelFromEnv` to each. */
const SERVICES = {
  openai: { PACKFLOW_MODEL: 'test-model', ...OPENAI_KEY },
  responses: { PACKFLOW_MODEL: EXAMPLE_MODELS.openai, ...OPENAI_KEY, PACKFLOW_OPENAI_API: 'responses' },
  anthropic: { PACKFLOW_MODEL: EXAMPLE_MODELS.anthropic, ANTHROPIC_API_KEY: 'test-anthropic-key' },
  gemini: { PACKFLOW_MODEL: EXAMPLE_MODELS.gemini, GEMINI_API_KEY: 'test-gemini-key', OPENAI_BASE_URL: '' },
  'gemini-chat': { PACKFLOW_MODEL: EXAMPLE_MODELS.gemini, ...OPENAI_KEY },
  deepseek: { PACKFLOW_MODEL: 'deepseek-v4-pro', ...OPENAI_KEY },
}

export type ProtocolName = keyof typeof SERVICES

export interface ModelServer {
  /** Ends in `/v1`. */
  url: string
  requests: ModelServerRequest[]
  /** Points `modelFromEnv` here, and blanks whatever would point it elsewhere. Spread it over `process.env`. */
  env(protocol?: ProtocolName): Record<string, string>
  close(): Promise<void>
}

/** Spread it over `process.env` for a process that must find no model. */
export const NO_MODEL_ENV = {
  PACKFLOW_MODEL: '',
  PACKFLOW_OPENAI_API: '',
  OPENAI_API_KEY: '',
  OPENAI_BASE_URL: '',
  ANTHROPIC_API_KEY: '',
  ANTHROPIC_BASE_URL: '',
  GEMINI_API_KEY: '',
  GOOGLE_GENERATIVE_AI_API_KEY: '',
  GEMINI_BASE_URL: '',
}

const ROUTES: [RegExp, Protocol][] = [
  [/^\/v1\/chat\/completions$/, chatCompletions],
  [/^\/v1\/responses$/, responses],
  [/^\/v1\/messages$/, anthropic],
  [/^\/v1\/models\/([^:]+):streamGenerateContent\?alt=sse$/, gemini],
]

/** A server on loopback that streams replies as the providers' APIs do, and refuses what they refuse. */
export async function startModelServer(script: ServerScript): Promise<ModelServer> {
  const requests: ModelServerRequest[] = []

  async function handle(
    incoming: IncomingMessage,
    response: ServerResponse,
    protocol: Protocol,
    model?: string,
  ): Promise<void> {
    const closed = new Promise<void>((resolve) => response.on('close', resolve))
    const json = await readText(incoming)
    const body: Wire = JSON.parse(json)
    const messages = protocol.readMessages(body)
    const text = messages.map(({ content }) => content).join('\n')
    const tools = protocol.readTools(body)
    const request = {
      model: model ?? body.model,
      messages,
      text,
      tools,
      headers: incoming.headers,
      body,
      closed,
    }
    const index = requests.push(request) - 1
    if (!body.stream && protocol !== gemini) throw new Error('This server only streams')
    // Reported of Anthropic: "The request body is not valid JSON: no low surrogate in string".
    if (/(?<!\\)(\\\\)*\\ud[89a-f]/i.test(json)) throw new Error('The body holds half of a surrogate pair')
    const complaint = firstOf(protocol.rules, (rule) => rule(body))
    if (complaint) throw new Error(complaint)
    const reply = typeof script === 'function' ? await script(request, index) : script[index]
    if (reply === undefined) throw new Error(`The script has no reply for request ${index + 1}`)
    if (typeof reply === 'object' && 'status' in reply) return refuse(response, protocol, reply)
    const answer = typeof reply === 'string' ? { text: reply } : reply
    stream(response, protocol, protocol.events(toReply(answer, request, index + 1), body), answer.fault)
  }

  const server = createServer((incoming, response) => {
    const path = incoming.url ?? ''
    const [pattern, protocol] = ROUTES.find(([route]) => route.test(path)) ?? []
    if (!protocol) return refuse(response, chatCompletions, { status: 404 })
    handle(incoming, response, protocol, pattern?.exec(path)?.[1]).catch(({ message }) =>
      refuse(response, protocol, { status: 400, message }),
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`
  return {
    url,
    requests,
    env: (protocol = 'openai') => ({
      ...NO_MODEL_ENV,
      // Every provider that has a key has this address, so no model name can lead to a provider's own.
      OPENAI_BASE_URL: url,
      ANTHROPIC_BASE_URL: url,
      GEMINI_BASE_URL: url,
      ...SERVICES[protocol],
    }),
    async close() {
      server.closeAllConnections()
      await once(server.close(), 'close')
    },
  }
}

function toReply(answer: Answer, request: ModelServerRequest, number: number): Reply {
  const { reasoning, text = '', toolCalls = [], finishReason } = answer
  const given: Block[] = [
    ...(answer.blocks ?? []),
    ...(reasoning ? [{ reasoning }] : []),
    ...(text ? [{ text }] : []),
    ...toolCalls.map((call) => ({ call })),
  ]
  let calls = 0
  const blocks = given.map((block) => {
    if (!('call' in block)) return block
    const { name, input = {}, id = `call_${number}_${++calls}` } = block.call
    return { call: { id, name, json: typeof input === 'string' ? input : JSON.stringify(input) } }
  })
  const usage = answer.usage ?? {
    inputTokens: Math.ceil(request.text.length / 4),
    outputTokens: Math.ceil(text.length / 4),
  }
  return { number, blocks, finishReason, usage }
}

function refuse(
  response: ServerResponse,
  protocol: Protocol,
  { status, message, code, headers }: Refusal,
): void {
  response.writeHead(status, { 'content-type': 'application/json', ...headers })
  response.end(JSON.stringify(protocol.errorBody(message ?? STATUS_CODES[status] ?? 'Error', status, code)))
}

function stream(
  response: ServerResponse,
  protocol: Protocol,
  { opening, closing }: ReturnType<Protocol['events']>,
  fault: Answer['fault'],
): void {
  response.writeHead(200, { 'content-type': 'text/event-stream' })
  response.write(opening.join(''), () => {
    if (fault === 'drop') response.destroy()
    else if (fault === 'end') response.end()
    else if (fault === 'error') response.end(protocol.errorEvent)
    else if (!fault) response.end(closing.join(''))
  })
}
