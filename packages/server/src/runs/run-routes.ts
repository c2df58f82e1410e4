import type { AnyRecord } from '@packflow/base'
import { type Context, Hono } from 'hono'
import { z } from 'zod'
import { readInput } from '../flows/read-input'
import type { ServedFlow, ServedFlows } from '../flows/served-flow'
import { eventStream } from '../http/event-stream'
import { HttpError, toHttpError } from '../http/http-error'
import { asRecord } from '../http/read-json'
import { PAGE_QUERY, readQuery, wholeNumber } from '../http/read-query'
import type { RouteEnv } from '../http/route-env'
import { jsonResponse, toJson } from '../http/to-json'
import { STATUSES } from '../openapi/run-schema'
import type { HandlerOptions } from '../options'
import { viewEvents } from './event-view'
import type { Launch, OwnRun, OwnRuns } from './own-runs'
import { hash, randomId } from './run-ids'
import { viewRun } from './run-view'

const WAIT_QUERY = {
  wait: z.stringbool({ truthy: ['', 'true', '1'], falsy: ['false', '0'] }).default(false),
}

export function runRoutes(flows: ServedFlows, options: HandlerOptions): Hono<RouteEnv> {
  const view = (run: OwnRun): object => viewRun(run, options.exposeErrors)
  const app = new Hono<RouteEnv>()

  /** 202 while the run is running, and otherwise 200. */
  async function respond(c: Context<RouteEnv>, runId: string, wait: boolean, launch?: Launch) {
    const { runs } = c.var
    const run = await (wait ? runs.settle(runId, launch, c.req.raw.signal) : runs.find(runId))
    return jsonResponse(view(run), run.status === 'running' ? 202 : 200)
  }

  app.post('/flows/:name/runs', async (c) => {
    const served = flows.named(c.req.param('name'))
    const { runs } = c.var
    const { wait, reuse: earlierId } = await readQuery(c, { ...WAIT_QUERY, reuse: z.string().optional() })
    const reuse = earlierId === undefined ? undefined : await runs.find(earlierId)
    const body = asRecord((await c.var.readBody()) ?? {}, '{ "topic": "tides" }')
    const input = await readInput(await served.inputs(), body)
    const key = c.req.header('Idempotency-Key')
    const { runId, done } = await (key
      ? startOnce(runs, served, input, reuse, key)
      : runs.start(served, `r.${randomId()}`, input, { reuse }))
    return respond(c, runId, wait, { done })
  })

  app.get('/runs', async (c) => {
    const filters = { status: z.enum(STATUSES).optional(), flow: z.string().optional() }
    const { flow, ...filter } = await readQuery(c, { ...PAGE_QUERY, ...filters })
    const flowName = flow === undefined ? undefined : flows.named(flow).flowName
    const page = await c.var.runs.page('', { ...filter, flowName })
    const nextOffset = page.length === filter.limit ? filter.offset + filter.limit : undefined
    return jsonResponse({ runs: page.flatMap((run) => (run ? view(run) : [])), nextOffset })
  })

  app.get('/runs/:id', async (c) => {
    const { wait } = await readQuery(c, WAIT_QUERY)
    const { runs } = c.var
    const runId = c.req.param('id')
    return jsonResponse(
      view(await (wait ? runs.settle(runId, undefined, c.req.raw.signal) : runs.find(runId))),
    )
  })

  app.get('/runs/:id/events', async (c) => {
    const { runs } = c.var
    const run = await runs.find(c.req.param('id'))
    const header = c.req.header('Last-Event-ID')
    const query = { lastEventId: wholeNumber.default(0) }
    const { lastEventId } = await readQuery(c, query, header ? { lastEventId: header } : {})
    // An EventSource connects again whenever a stream ends, unless it gets a 204.
    const hasEnded = run.status !== 'running' && run.status !== 'paused'
    if (hasEnded && (await runs.events(run, lastEventId)).length === 0) return c.body(null, 204)
    return eventStream(async function* (signal) {
      yield ':\n\n'
      try {
        for await (const event of viewEvents(runs, run, lastEventId, signal))
          yield `${event.seq ? `id: ${event.seq}\n` : ''}data: ${toJson(event)}\n\n`
      } catch (cause) {
        const error = toHttpError(cause, (hidden) => runs.server.report(hidden, run.runId))
        yield `event: error\ndata: ${toJson({ error })}\n\n`
      }
    })
  })

  app.post('/runs/:id/answers', async (c) => {
    const run = await c.var.runs.find(c.req.param('id'))
    const { wait } = await readQuery(c, WAIT_QUERY)
    const answers = asRecord(await c.var.readBody(), '{ "QUESTION_ID": "yes" }')
    if (Object.keys(answers).length === 0)
      throw new HttpError(
        'INVALID_REQUEST',
        'The body has no answer. Give each under the id of its question.',
      )
    return respond(c, run.runId, wait, await c.var.runs.answer(run, answers))
  })

  app.post('/runs/:id/topics/:topic', async (c) => {
    const { runs } = c.var
    const run = await runs.find(c.req.param('id'))
    const { wait } = await readQuery(c, WAIT_QUERY)
    const key = c.req.header('Idempotency-Key')
    const launch = await runs.send(
      run,
      c.req.param('topic'),
      await c.var.readBody(),
      key ? await hash(key, 12) : undefined,
    )
    return respond(c, run.runId, wait, launch)
  })

  app.post('/runs/:id/cancel', async (c) => {
    const { runs } = c.var
    return jsonResponse(view(await runs.cancel(await runs.find(c.req.param('id')))))
  })

  return app
}

/** The run's id is a hash of the key and the request, so the store lets only one repeat create it. */
async function startOnce(
  runs: OwnRuns,
  served: ServedFlow,
  input: AnyRecord,
  reuse: OwnRun | undefined,
  key: string,
): Promise<Launch & { runId: string }> {
  const ofKey = `k.${await hash(key, 12)}.`
  const sorted = Object.entries(input).sort(([a], [b]) => (a < b ? -1 : 1))
  const suffix = ofKey + (await hash(JSON.stringify([served.flowName, sorted, reuse?.runId]), 8))
  const existing = { runId: runs.prefix + suffix, done: Promise.resolve() }
  const [earlier] = await runs.list(ofKey, 1)
  if (earlier?.runId === existing.runId) return existing
  if (earlier)
    throw new HttpError('IDEMPOTENCY_KEY_REUSED', 'This Idempotency-Key has been used for another request.')
  return runs.start(served, suffix, input, { reuse }).catch((error) => {
    if (error?.code === 'RUN_EXISTS') return existing
    throw error
  })
}
