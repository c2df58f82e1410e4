import { type Context, Hono } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { streamSSE } from 'hono/streaming'
import { z } from 'zod'
import { reviewSchema } from '../flow/create-review-flow'
import type { TaskService } from '../tasks/task-service'

const PAGE_SIZE = 50
const TITLE_LENGTH = 120
const RECONNECT_MS = 1000
/** Keeps a proxy from closing a stream that waits for days. */
const HEARTBEAT_MS = 15_000

const newTask = z.object({ text: z.string().trim().min(1, 'Write what the task is.') })
const newReview = z.object({ reviewId: z.string() }).and(reviewSchema)
const count = z
  .string()
  .regex(/^\d{1,15}$/, 'It must be a whole number.')
  .transform(Number)
const listQuery = z.object({ offset: count.default(0) })
const streamQuery = z.object({ lastEventId: count.default(-1) })

export function taskRoutes(tasks: TaskService): Hono {
  return new Hono()
    .get('/', async (c) => {
      const { offset } = check(listQuery, c.req.query())
      const found = await tasks.list({ limit: PAGE_SIZE + 1, offset })
      return c.json({
        tasks: found.slice(0, PAGE_SIZE).map(({ id, status, text, createdAt }) => ({
          id,
          status,
          title: [...text].slice(0, TITLE_LENGTH).join(''),
          createdAt,
        })),
        nextOffset: found.length > PAGE_SIZE ? offset + PAGE_SIZE : null,
      })
    })
    .post('/', async (c) => {
      const task = await tasks.submit(check(newTask, await readJson(c)).text)
      return c.json(task, 201, { Location: `/api/tasks/${task.id}` })
    })
    .get('/:id', async (c) => c.json(await tasks.get(c.req.param('id'))))
    .post('/:id/review', async (c) => {
      const { reviewId, ...review } = check(newReview, await readJson(c))
      await tasks.review(c.req.param('id'), reviewId, review)
      return c.body(null, 202)
    })
    .post('/:id/retry', async (c) => {
      await tasks.retry(c.req.param('id'))
      return c.body(null, 202)
    })
    .get('/:id/events', async (c) => {
      const { lastEventId } = check(streamQuery, {
        lastEventId: c.req.header('last-event-id') || c.req.query('lastEventId'),
      })
      const { id, status, eventId } = await tasks.get(c.req.param('id'))
      // This status tells an EventSource to stop reconnecting.
      if ((status === 'completed' || status === 'failed') && eventId <= lastEventId) return c.body(null, 204)
      // Nobody reads or closes the body of a reply to HEAD, so its stream would never end.
      if (c.req.method === 'HEAD') return c.body(null, 200, { 'Content-Type': 'text/event-stream' })
      return streamSSE(c, async (stream) => {
        const gone = new AbortController()
        stream.onAbort(() => gone.abort())
        const heartbeat = setInterval(() => stream.write(':\n\n'), HEARTBEAT_MS)
        try {
          await stream.write(`retry: ${RECONNECT_MS}\n\n`)
          for await (const task of tasks.watch(id, lastEventId, gone.signal))
            await stream.writeSSE({ id: String(task.eventId), data: JSON.stringify(task) })
        } finally {
          clearInterval(heartbeat)
        }
      })
    })
}

async function readJson(c: Context): Promise<unknown> {
  const bytes = await c.req.arrayBuffer()
  try {
    // Decoding is strict. Otherwise text in another encoding would be stored with some of its letters
    // replaced.
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
  } catch (cause) {
    throw new HTTPException(400, { message: `The body must be JSON in UTF-8. ${(cause as Error).message}` })
  }
}

function check<Value>(schema: z.ZodType<Value>, given: unknown): Value {
  const { success, data, error } = schema.safeParse(given)
  if (success) return data
  const problems = error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`)
  throw new HTTPException(400, { message: [...new Set(problems)].join(' ') })
}
