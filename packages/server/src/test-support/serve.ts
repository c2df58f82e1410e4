import { memoryStore, Runner } from '@packflow/durable'
import { onTestFinished } from 'vitest'
import { createHandler } from '../index'

export const ORIGIN = 'http://127.0.0.1'

/** A handler whose owner is the `x-user` header, and ways to call it with no socket. */
export function serve(flows, { store = memoryStore(), runner = new Runner({ store }), ...options } = {}) {
  const errors = []
  const handler = createHandler({
    runner,
    flows,
    authorize: ({ headers }) => headers.has('x-user') && { owner: headers.get('x-user') },
    onError: (error) => errors.push(error),
    ...options,
  })
  onTestFinished(() => runner.stop({ now: true }))
  return {
    handler,
    runner,
    store,
    errors,
    ...clientOf(handler, 'ann'),
    as: (user) => clientOf(handler, user),
  }
}

function clientOf(handler, user) {
  function fetch(url, init = {}) {
    const headers = new Headers(init.headers)
    headers.set('x-user', user)
    return handler(new Request(new URL(url, ORIGIN), { ...init, headers }))
  }
  async function call(method, path, body, headers = {}) {
    const response = await fetch(path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
    })
    const text = await response.text()
    const isJson = response.headers.get('content-type')?.includes('json')
    return { status: response.status, body: isJson ? JSON.parse(text) : text }
  }
  return {
    fetch,
    get: (path, headers) => call('GET', path, undefined, headers),
    post: (path, body, headers) => call('POST', path, body, headers),
    remove: (path) => call('DELETE', path),
  }
}

/** The JSON of each `data:` line of a stream of server-sent events. */
export function dataOf(text) {
  return Array.from(text.matchAll(/^data: (\{.*)$/gm), ([, json]) => JSON.parse(json))
}

export function gate() {
  let open
  const opened = new Promise((resolve) => {
    open = resolve
  })
  return { open, opened }
}
