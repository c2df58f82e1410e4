import { checkOptions } from '@packflow/base'
import { Hono } from 'hono'
import { chatRoutes } from './chat/chat-routes'
import { HttpError, toHttpError } from './http/http-error'
import { readJson } from './http/read-json'
import type { RouteEnv } from './http/route-env'
import { mcpRoute } from './mcp/mcp-route'
import { describeApi } from './openapi/describe-api'
import { CALLER_RULES, HANDLER_RULES, type HandlerOptions } from './options'
import { runRoutes } from './runs/run-routes'
import { Runs } from './runs/runs'

const DEFAULT_MAX_BODY_BYTES = 10_000_000

/**
 * Serves flows over HTTP, as a backend for `useChat`, and as MCP tools. The result is a Fetch handler, so it
 * mounts in any framework that speaks `Request` and `Response`.
 *
 * @example
 * ```ts
 * import { memoryStore, Runner } from '@packflow/durable'
 * import { AgentNode } from '@packflow/llm'
 * import { createHandler } from '@packflow/server'
 * import { Flow } from 'packflow'
 *
 * declare function findUser(request: Request): Promise<{ id: string } | undefined>
 *
 * export const handler = createHandler({
 *   runner: new Runner({ store: memoryStore() }),
 *   flows: { support: new Flow(new AgentNode({ systemPrompt: 'Help the customer.' })) },
 *   async authorize(request) {
 *     const user = await findUser(request)
 *     return user && { owner: user.id, params: { userId: user.id } }
 *   },
 * })
 * ```
 */
export function createHandler(options: HandlerOptions): (request: Request) => Promise<Response> {
  const { runner = null, flows = null, authorize = null } = options ?? {}
  checkOptions('createHandler', { ...options, runner, flows, authorize }, HANDLER_RULES)
  const { basePath = '/', maxBodyBytes = DEFAULT_MAX_BODY_BYTES } = options
  const runs = new Runs(options)
  const app = new Hono<RouteEnv>().basePath(basePath)

  app.use(async (c, next) => {
    c.header('Cache-Control', 'no-store')
    const caller = await options.authorize(c.req.raw)
    if (!caller) throw new HttpError('UNAUTHORIZED', 'This request is not authorized.')
    checkOptions('What "authorize" returned', { ...caller, owner: caller.owner ?? null }, CALLER_RULES)
    c.set('runs', await runs.of(caller))
    c.set('readBody', () => readJson(c.req.raw, maxBodyBytes, c.env.incoming))
    await next()
  })
  app.route('/', runRoutes(runs.flows, options))
  app.route('/', chatRoutes(runs.flows, options))
  app.route('/', mcpRoute())
  app.get('/openapi.json', async (c) => c.json(await describeApi(runs.flows)))

  app.notFound((c) => {
    const mount = 'If the handler is mounted under a path, give it that path as "basePath".'
    throw new HttpError('NOT_FOUND', `There is no route ${c.req.method} ${c.req.path}. ${mount}`)
  })
  app.onError((cause, c) => {
    const error = toHttpError(cause, (hidden) => runs.report(hidden))
    return c.json({ error }, error.status)
  })
  // The second argument is not in the type, because each framework declares its own.
  return async (request, bindings?: unknown) => app.fetch(request, Object(bindings))
}
