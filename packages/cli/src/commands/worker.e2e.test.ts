import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { expect, it, onTestFinished } from 'vitest'
import { reviewProject } from '../test-support/review-project'
import { start } from '../test-support/start-packflow'

it('waits for a Redis that is away, and can be stopped meanwhile', async () => {
  const away = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1')
  onTestFinished(() => void away.close())
  await once(away, 'listening')
  const redis = `redis://:hunter2@127.0.0.1:${(away.address() as AddressInfo).port}`
  const worker = start(reviewProject(), `worker flow.json --nodes nodes.mjs --db runs.db --redis ${redis}`)
  await worker.printed('check Redis and --redis')
  worker.child.kill('SIGTERM')
  expect(await worker.ended).toMatchObject({ exitCode: 0, stderr: expect.not.stringContaining('hunter2') })
})
