import type { AnyRecord } from '@packflow/base'
import { CHAT_FIELDS } from '../chat/chat-request'
import { contractSchema } from '../flows/contract-schema'
import type { ServedFlow, ServedFlows } from '../flows/served-flow'
import { listOf, objectOf, runSchema, STATUSES, TEXT, TIME } from './run-schema'

const SCHEMAS = '#/components/schemas'
const COUNT = { type: 'integer', minimum: 0 }

const named = (name: string): AnyRecord => ({ $ref: `${SCHEMAS}/${name}` })
const json = (description: string, schema: AnyRecord): AnyRecord => ({
  description,
  content: { 'application/json': { schema } },
})
const stream = (description: string): AnyRecord => ({
  description,
  content: { 'text/event-stream': { schema: TEXT } },
})
const parameter = (place: string, name: string, schema: AnyRecord, description?: string): AnyRecord => ({
  in: place,
  name,
  required: place === 'path',
  schema,
  description,
})

const RUN_ID = parameter('path', 'id', TEXT)
const THREAD = parameter('path', 'thread', TEXT)
const WAIT = parameter('query', 'wait', { type: 'boolean' }, 'Respond once the run has ended or paused')
const PAGE = [
  parameter('query', 'limit', { type: 'integer', minimum: 1, maximum: 200, default: 50 }),
  parameter('query', 'offset', COUNT),
]
const THE_RUN = { 200: json('The run', named('Run')) }
const ERROR = objectOf(
  {
    error: objectOf(
      {
        code: TEXT,
        message: TEXT,
        runId: TEXT,
        violations: listOf(objectOf({ key: TEXT, errors: listOf(TEXT) })),
      },
      'code',
      'message',
    ),
  },
  'error',
)

function operation(
  operationId: string,
  summary: string,
  parameters: AnyRecord[],
  responses: AnyRecord,
  body?: AnyRecord,
): AnyRecord {
  return {
    operationId,
    summary,
    parameters,
    requestBody: body && { required: true, content: { 'application/json': { schema: body } } },
    responses: { ...responses, default: json('An error', named('Error')) },
  }
}

function progressOf(run: AnyRecord): AnyRecord {
  return { 200: json('The run has ended or paused', run), 202: json('The run is running', run) }
}

const RUN_PATHS = {
  '/runs': {
    get: operation(
      'listRuns',
      "List the caller's runs, the latest first",
      [...PAGE, parameter('query', 'status', { enum: STATUSES }), parameter('query', 'flow', TEXT)],
      { 200: json('A page of runs', objectOf({ runs: listOf(named('Run')), nextOffset: COUNT }, 'runs')) },
    ),
  },
  '/runs/{id}': { get: operation('getRun', 'Get a run', [RUN_ID, WAIT], THE_RUN) },
  '/runs/{id}/events': {
    get: operation(
      'watchRun',
      "Follow a run's progress and text",
      [RUN_ID, parameter('header', 'Last-Event-ID', COUNT), parameter('query', 'lastEventId', COUNT)],
      {
        200: stream('Its events, until it ends'),
        204: { description: 'It has ended, and has no later event' },
      },
    ),
  },
  '/runs/{id}/answers': {
    post: operation(
      'answerRun',
      'Answer pending questions, by id',
      [RUN_ID, WAIT],
      progressOf(named('Run')),
      {
        type: 'object',
        minProperties: 1,
      },
    ),
  },
  '/runs/{id}/topics/{topic}': {
    post: operation(
      'sendToRun',
      'Send a message, which is kept until a question on its topic takes it',
      [
        RUN_ID,
        parameter('path', 'topic', TEXT),
        WAIT,
        parameter('header', 'Idempotency-Key', TEXT, 'A repeat is dropped'),
      ],
      progressOf(named('Run')),
      {},
    ),
  },
  '/runs/{id}/cancel': { post: operation('cancelRun', 'End a run for good', [RUN_ID], THE_RUN) },
  '/mcp': {
    post: operation(
      'mcp',
      "Each flow as a tool, over MCP's Streamable HTTP transport",
      [],
      { 200: stream('JSON-RPC messages'), 202: { description: 'A notification was taken' } },
      { type: 'object' },
    ),
  },
}

/** The OpenAPI document of a handler. */
export async function describeApi(flows: ServedFlows): Promise<AnyRecord> {
  const parts = await Promise.all(flows.all.map(describeFlow))
  return {
    openapi: '3.1.0',
    info: { title: 'Packflow flows', version: '1' },
    // Relative to this document, so it holds wherever the handler is mounted.
    servers: [{ url: '.' }],
    paths: Object.assign({}, ...parts.map(({ paths }) => paths), RUN_PATHS),
    components: {
      schemas: Object.assign({ Run: runSchema(), Error: ERROR }, ...parts.map(({ schemas }) => schemas)),
    },
  }
}

async function describeFlow(served: ServedFlow): Promise<{ paths: AnyRecord; schemas: AnyRecord }> {
  const { name, outputs, description = `Start a run of ${name}` } = served
  const [input, run, turn] = [`${name}.Input`, `${name}.Run`, `${name}.Turn`] as const
  const schemas = {
    [input]: await contractSchema(await served.inputs(), 'input', `${SCHEMAS}/${input}`),
    [run]: runSchema(
      outputs && (await contractSchema(outputs, 'output', `${SCHEMAS}/${run}/properties/output`)),
    ),
  }
  const parameters = [
    WAIT,
    parameter('header', 'Idempotency-Key', TEXT, 'A repeat gets the same run'),
    parameter('query', 'reuse', TEXT, "An earlier run of the caller's, whose results this one may take"),
  ]
  const paths = {
    [`/flows/${name}/runs`]: {
      post: operation(`${name}.start`, description, parameters, progressOf(named(run)), named(input)),
    },
  }
  if (!(await served.isChat())) return { paths, schemas }
  schemas[turn] = await contractSchema(
    { ...served.turnInputs(), ...CHAT_FIELDS },
    'input',
    `${SCHEMAS}/${turn}`,
  )
  return { paths: { ...paths, ...chatPaths(name, named(turn)) }, schemas }
}

function chatPaths(name: string, turn: AnyRecord): AnyRecord {
  const chat = `/flows/${name}/chat`
  const reply = { 200: stream("The AI SDK's UI message stream") }
  const summary = objectOf(
    { id: TEXT, status: { enum: STATUSES }, updatedAt: TIME },
    'id',
    'status',
    'updatedAt',
  )
  const thread = objectOf(
    { id: TEXT, messages: listOf({ type: 'object' }), run: named('Run') },
    'id',
    'messages',
  )
  return {
    [chat]: {
      post: operation(`${name}.chat`, 'Send a message, or answer approvals', [], reply, turn),
      get: operation(`${name}.listThreads`, "List the caller's threads, the latest first", PAGE, {
        200: json('A page of threads', objectOf({ threads: listOf(summary), nextOffset: COUNT }, 'threads')),
      }),
    },
    [`${chat}/{thread}`]: {
      get: operation(`${name}.getThread`, "Get a thread's messages", [THREAD], {
        200: json('The thread', thread),
      }),
      delete: operation(`${name}.deleteThread`, 'Delete a thread', [THREAD], {
        204: { description: 'Deleted' },
      }),
    },
    [`${chat}/{thread}/stream`]: {
      get: operation(`${name}.resumeReply`, 'Get the reply under way, from its start', [THREAD], {
        ...reply,
        204: { description: 'No reply is under way' },
      }),
    },
    [`${chat}/{thread}/cancel`]: {
      post: operation(`${name}.cancelTurn`, "End the thread's latest turn", [THREAD], THE_RUN),
    },
  }
}
