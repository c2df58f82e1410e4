import { isPlainObject } from '@packflow/base'
import { hashPrefix } from '../sendable/signed-reasoning'
import type { LanguageModel } from './language-model'

/** The `config` of a model of the AI SDK. It is no part of the specification, so any of it may be absent. */
interface Config {
  baseURL?: unknown
  url?: (route: { path: string; modelId: string }) => unknown
  headers?: unknown
}

/** Credentials and the SDK's version change without changing a reply. */
const IGNORED_HEADER = /key|token$|auth|secret|cookie|user-agent/i

/**
 * Tells apart two models of one provider and id: by the server that they call, and the headers that they send.
 * A path or a header may hold a secret, so only the host is kept readable.
 */
export function describeConnection(model: LanguageModel): string | undefined {
  const { config } = model as { config?: Config }
  const url = String(config?.baseURL ?? attempt(() => config?.url?.({ path: '', modelId: model.modelId })))
  if (!URL.canParse(url)) return undefined
  const content = JSON.stringify([url, readHeaders(config?.headers)])
  return `${new URL(url).host} ${hashPrefix([{ role: 'user', content }], [])}`
}

/** Whether the model comes from `wrapLanguageModel`, which keeps its middleware and its inner model out of reach. */
export function hasMiddleware(model: LanguageModel): boolean {
  return String(model.doStream).includes('wrapStream')
}

function readHeaders(given: unknown): [string, unknown][] {
  // An async function may fetch a token, which a reused call must not have to wait for.
  const isSync = typeof given === 'function' && given.constructor === Function
  const headers = isSync ? attempt(given as () => unknown) : given
  if (headers instanceof Promise) headers.catch(() => {})
  if (!isPlainObject(headers)) return []
  return Object.entries(headers).filter(([name]) => !IGNORED_HEADER.test(name))
}

/** A setting that is missing, such as the key, is for the call itself to report. */
function attempt(read: () => unknown): unknown {
  try {
    return read()
  } catch {
    return undefined
  }
}
