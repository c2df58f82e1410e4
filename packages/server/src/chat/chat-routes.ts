import { type Context, Hono } from 'hono'
import type { ServedFlow, ServedFlows } from '../flows/served-flow'
import { HttpError } from '../http/http-error'
import { asRecord } from '../http/read-json'
import { PAGE_QUERY, readQuery } from '../http/read-query'
import type { RouteEnv } from '../http/route-env'
import { jsonResponse } from '../http/to-json'
import type { HandlerOptions } from '../options'
import type { OwnRun } from '../runs/own-runs'
import { viewRun } from '../runs/run-view'
import { readChatRequest } from './chat-request'
import { type ReplySource, streamReply } from './stream-reply'
import { Thread, threadIdOf, threadNotFound, threadsPrefix } from './thread'
import { isReplying, messagesOf, readTurn, replyOf } from './turn'
import { UnreadReplies } from './unread-replies'

const RUNS_PER_READ = 500

type RouteContext = Context<RouteEnv>

export function chatRoutes(flows: ServedFlows, { exposeErrors }: HandlerOptions): Hono<RouteEnv> {
  const unread = new UnreadReplies()
  const app = new Hono<RouteEnv>().basePath('/flows/:name/chat')

  async function chatFlow(c: RouteContext): Promise<ServedFlow> {
    const served = flows.named(c.req.param('name') ?? '')
    if (await served.isChat()) return served
    const message = `The flow "${served.name}" is not a chat, since it takes no conversation. Add "messages" to its inputs.`
    throw new HttpError('NOT_FOUND', message)
  }

  async function threadOf(c: RouteContext): Promise<Thread> {
    return Thread.open(c.var.runs, await chatFlow(c), c.req.param('thread') ?? '')
  }

  async function latestTurn(c: RouteContext): Promise<OwnRun> {
    const latest = await (await threadOf(c)).latest()
    if (!latest) throw threadNotFound()
    return latest
  }

  function stream(c: RouteContext, source: ReplySource): Response {
    const { runId } = source.reply.settings
    unread.add(runId)
    return streamReply(c.var.runs, source, () => unread.delete(runId))
  }

  app.post('/', async (c) => {
    const served = await chatFlow(c)
    const request = await readChatRequest(asRecord(await c.var.readBody(), '{ "id": "…", "messages": […] }'))
    const thread = await Thread.open(c.var.runs, served, request.threadId)
    return stream(
      c,
      await ('prompt' in request ? thread.say(request.prompt) : thread.approve(request.approvals)),
    )
  })

  app.get('/', async (c) => {
    const prefix = await threadsPrefix(await chatFlow(c))
    const { limit, offset } = await readQuery(c, PAGE_QUERY)
    const latest = new Map<string, OwnRun>()
    for (let read = 0; latest.size <= offset + limit; read += RUNS_PER_READ) {
      const page = await c.var.runs.page(prefix, { limit: RUNS_PER_READ, offset: read })
      for (const run of page) if (run && !latest.has(threadIdOf(run))) latest.set(threadIdOf(run), run)
      if (page.length < RUNS_PER_READ) break
    }
    const threads = [...latest]
      .slice(offset, offset + limit)
      .map(([id, { status, updatedAt }]) => ({ id, status, updatedAt }))
    return jsonResponse({ threads, nextOffset: latest.size > offset + limit ? offset + limit : undefined })
  })

  app.get('/:thread', async (c) => {
    const turn = await readTurn(c.var.runs, await latestTurn(c))
    if (isReplying(turn.run)) unread.add(turn.run.runId)
    const messages = messagesOf(c.var.runs, turn)
    return jsonResponse({ id: threadIdOf(turn.run), messages, run: viewRun(turn.run, exposeErrors) })
  })

  app.get('/:thread/stream', async (c) => {
    // `useChat` also requests this for a new thread, and would show a 404 as an error.
    const latest = await (await threadOf(c)).latest()
    if (!latest || !(isReplying(latest) || unread.mayInclude(latest))) return c.body(null, 204)
    const turn = await readTurn(c.var.runs, latest)
    return stream(c, { reply: replyOf(c.var.runs, turn), seq: turn.events.length })
  })

  app.post('/:thread/cancel', async (c) =>
    jsonResponse(viewRun(await c.var.runs.cancel(await latestTurn(c)), exposeErrors)),
  )

  app.delete('/:thread', async (c) => {
    await (await threadOf(c)).delete()
    return c.body(null, 204)
  })

  return app
}
