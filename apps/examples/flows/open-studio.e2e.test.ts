import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { serveModel } from '../test-support/serve-model'
import { startNode } from '../test-support/start-process'

const SCRIPT = fileURLToPath(new URL('../../../scripts/open-studio.mjs', import.meta.url))

test('npm run studio serves a run of the sample, and neither it nor a fork calls the model of the environment', async () => {
  const model = await serveModel([])
  const { child, ended } = startNode([SCRIPT], { env: model.env() })
  const [printed] = await Promise.race([once(child.stdout, 'data'), ended.then(({ stderr }) => [stderr])])
  expect(printed).toMatch(/^The studio is at http:\/\/127\.0\.0\.1:\d+\/\n/)
  const [url] = printed.match(/http\S+/)
  const send = async (path, init?) => (await fetch(`${url}api/${path}`, init)).json()
  expect(await (await fetch(url)).text()).toContain('<title>Packflow Studio</title>')

  const { runs } = await send('runs')
  expect(runs).toMatchObject([{ flowName: 'youtube-research', status: 'completed' }])
  const { steps } = await send(`run?run=${runs[0].runId}`)
  expect(steps.map(({ nodeId }) => nodeId)).toEqual(['choose-source', 'read-videos', 'score', 'explain'])

  const fork = await send(`action?run=${runs[0].runId}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ action: 'fork', before: steps.at(-1).id }),
  })
  await expect
    .poll(async () => (await send(`run?run=${fork.runId}`)).status, { timeout: 10_000 })
    .toBe('completed')
  expect(model.requests).toHaveLength(0)
})
