import { encodeValue } from '@packflow/base'
import { PackflowError } from '@packflow/core'
import { Hono, type HonoRequest } from 'hono'
import type { FlowView, ValueAddress, ValueJson } from '../protocol'
import { INPUT_SEQ } from '../runs/history'
import type { OpenRun, RunQuery, RunSource } from '../sources/run-source'
import { bytesOf } from '../views/attachments'
import { compareRuns, compareSteps, type Side } from '../views/compare-runs'
import { viewBackpack } from '../views/view-backpack'
import { viewRun } from '../views/view-run'
import { findStep, viewStep } from '../views/view-step'
import { callsByStep, viewUsage } from '../views/view-usage'
import { partOf, viewValue } from '../views/view-value'
import { findVersion, viewVersion } from '../views/view-version'
import { actionOf, addressOf, bodyOf, countOf, inputOf, textOf, versionIdOf } from './read-request'

/** Ids are in the query, since a run's may be any text, `..` included. */
export function createApi(source: RunSource): Hono {
  const open = (request: HonoRequest, name = 'run'): Promise<OpenRun> => source.open(textOf(request, name))

  async function openWithHistory(request: HonoRequest, name?: string): Promise<Side> {
    const run = await open(request, name)
    return { run, history: await run.readHistory() }
  }

  async function readValue(request: HonoRequest): Promise<unknown> {
    const address = addressOf(request)
    return partOf(await rootOf(await open(request), address), address.path)
  }

  return new Hono()
    .get('/runs', async ({ req, json }) => {
      const status = req.query('status') as RunQuery['status']
      const { flowName, search } = req.query()
      return json(await source.list({ limit: countOf(req, 'limit', 50), status, flowName, search }))
    })
    .get('/run', async ({ req, json }) => json(viewRun(await open(req), req.query('since'))))
    .get('/flow', async ({ req, json }) =>
      json({ flow: (await (await open(req)).readFlow()) ?? null } satisfies FlowView),
    )
    .get('/step', async ({ req, json }) => {
      const { run, history } = await openWithHistory(req)
      const step = findStep(run.log, textOf(req, 'step'))
      return json(viewStep(step, history, callsByStep(run.log, await run.readCalls()).get(step.id) ?? []))
    })
    .get('/usage', async ({ req, json }) => {
      const run = await open(req)
      return json(viewUsage(run.log, await run.readCalls()))
    })
    .get('/inputs', async ({ req, json }) => {
      const runId = req.query('run')
      return json(
        await source.inputFields(runId === undefined ? { flowName: textOf(req, 'flowName') } : { runId }),
      )
    })
    .post('/start', async ({ req, json }) =>
      json({ runId: await source.start(textOf(req, 'flowName'), inputOf(await bodyOf(req))) }),
    )
    .get('/backpack', async ({ req, json }) => {
      const { run, history } = await openWithHistory(req)
      const { after, before, filter = '' } = req.query()
      // With neither `after` nor `before`, show the run's input. A run with no events shows its whole
      // Backpack.
      let seq = INPUT_SEQ
      if (after !== undefined) seq = findStep(run.log, after).lastSeq
      else if (before !== undefined) seq = findStep(run.log, before).firstSeq
      return json(viewBackpack(history, { seq, stepId: after, filter, offset: countOf(req, 'offset', 0) }))
    })
    .get('/version', async ({ req, json }) =>
      json(viewVersion((await openWithHistory(req)).history, versionIdOf(req), countOf(req, 'offset', 0))),
    )
    .get('/value', async ({ req }) =>
      Response.json(viewValue(await readValue(req), addressOf(req), countOf(req, 'offset', 0))),
    )
    .get('/value/json', async ({ req, json }) => {
      const text = JSON.stringify(encodeValue(await readValue(req)), null, 2)
      return json({ address: addressOf(req), json: text } satisfies ValueJson)
    })
    .get('/value/file', async ({ req, body }) =>
      // Never send the file's own type, or a browser could open it as a page.
      body(bytesOf(await readValue(req)), 200, { 'content-type': 'application/octet-stream' }),
    )
    .get('/compare', async ({ req, json }) => {
      const sides = [await openWithHistory(req), await openWithHistory(req, 'other')] as const
      const stepId = req.query('step')
      return json(stepId === undefined ? compareRuns(...sides) : compareSteps(...sides, stepId))
    })
    .post('/action', async ({ req, json }) =>
      json({ runId: await source.act(textOf(req, 'run'), await actionOf(req)) }),
    )
}

async function rootOf(run: OpenRun, address: ValueAddress): Promise<unknown> {
  if ('stepId' in address) return findStep(run.log, address.stepId).values[address.field]
  if ('questionId' in address) return run.questions.find(({ id }) => id === address.questionId)?.question
  const content = findVersion(await run.readHistory(), address).read()
  if ('value' in content) return content.value
  throw new PackflowError('VALUE_NOT_FOUND', `The events hold only a summary of "${address.key}".`)
}
