import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { EventStreamer, Node } from '@packflow/core'
import { memoryStore } from '@packflow/durable'
import { expect, test } from 'vitest'
import { startStudio } from './index'
import { openStudio } from './test-support/open-studio'

const eventStreamer = new EventStreamer()

test.each([
  [{}, 'It got none'],
  [{ eventStreamer, store: memoryStore() }, 'It got store and eventStreamer'],
  [{ store: 'runs.db' }, 'such as sqliteStore("runs.db")'],
  [{ eventStreamer, port: '80' }, '"port" must be a whole number'],
  [{ eventStreamer, flows: [new Node()] }, '"flows" must be a list of flows'],
  [{ eventStreamer, flow: [] }, 'Did you mean "flows"?'],
  [{ eventStreamer, token: 'short' }, 'at least 16 characters'],
  [{ eventStreamer, host: '0.0.0.0' }, 'needs a token to listen on 0.0.0.0'],
  [{ eventStreamer, host: '::' }, 'needs a token'],
])('refuses bad options before it listens: %#', async (options, message) => {
  await expect(startStudio(options)).rejects.toThrow(message)
})

test("it listens on loopback, frees its port when closed, and leaves the process's globals alone", async () => {
  const globals = [Request, Response]
  const first = await openStudio({ eventStreamer })
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/)
  const port = Number(new URL(first.url).port)
  await expect(startStudio({ eventStreamer, port })).rejects.toMatchObject({ code: 'PORT_IN_USE' })
  await first.close()
  expect((await openStudio({ eventStreamer, port })).url).toBe(first.url)
  expect([Request, Response]).toEqual(globals)
})

test('with no port given, a second studio finds one of its own', async () => {
  const first = await openStudio({ eventStreamer, port: undefined })
  expect((await openStudio({ eventStreamer, port: undefined })).url).not.toBe(first.url)
})

test.each([
  ['module', 'await import'],
  ['commonjs', 'require'],
])('the %s build serves the app and its files, and once closed lets the process end', async (type, load) => {
  const program = `(async () => {
    const eventStreamer = new (${load}('@packflow/core')).EventStreamer()
    const { url, close } = await (${load}('@packflow/studio')).startStudio({ eventStreamer, port: 0 })
    for (const [, path] of (await (await fetch(url)).text()).matchAll(/(?:src|href)="(.+?)"/g))
      console.log((await fetch(new URL(path, url))).headers.get('content-type').split(';')[0])
    await close()
  })()`
  const cwd = new URL('..', import.meta.url)
  const { stdout } = await promisify(execFile)(process.execPath, [`--input-type=${type}`, '-e', program], {
    cwd,
  })
  expect(stdout.trim().split('\n').sort()).toEqual(['image/svg+xml', 'text/css', 'text/javascript'])
})
