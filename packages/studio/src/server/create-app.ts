import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { PackflowError } from '@packflow/core'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { secureHeaders } from 'hono/secure-headers'
import { getMimeType } from 'hono/utils/mime'
import type { Refusal } from '../protocol'
import type { RunSource } from '../sources/run-source'
import { createApi } from './create-api'
import { sameOriginOnly, tokenOnly } from './guards'

export interface AppSettings {
  host: string
  token: string | undefined
  /** Where the built app is. */
  appFolder: string
}

const MAX_REQUEST_MB = 32

const SELF = ["'self'"]
const NONE = ["'none'"]
const POLICY = {
  defaultSrc: NONE,
  scriptSrc: SELF,
  styleSrc: SELF,
  fontSrc: SELF,
  imgSrc: [...SELF, 'blob:'],
  connectSrc: SELF,
  baseUri: NONE,
  formAction: NONE,
  frameAncestors: NONE,
}

export function createApp(source: RunSource, { host, token, appFolder }: AppSettings): Hono {
  async function serveFile(path: string): Promise<Response> {
    const body = await readFile(join(appFolder, path)).catch((cause) => {
      throw new PackflowError('FILE_NOT_FOUND', `The studio has no file ${path}. Is it built?`, { cause })
    })
    return new Response(body, { headers: { 'content-type': getMimeType(path) ?? 'text/plain' } })
  }

  const app = new Hono()
  app.use(secureHeaders({ contentSecurityPolicy: POLICY, strictTransportSecurity: false }))
  app.use(async (context, next) => {
    await next()
    // An asset's name changes with its content. Nothing that a run recorded may stay in a cache.
    const isAsset = context.res.ok && context.req.path.startsWith('/assets/')
    context.header('cache-control', isAsset ? 'max-age=31536000, immutable' : 'no-store')
  })
  app.use(sameOriginOnly(host))
  if (token) app.use('/api/*', tokenOnly(token))
  app.use(bodyLimit({ maxSize: MAX_REQUEST_MB * 2 ** 20, onError: refuseSize }))
  app.route('/api', createApi(source))
  app.get('/', () => serveFile('index.html'))
  app.get('/assets/:name{[\\w-]+\\.\\w+}', ({ req }) => serveFile(`assets/${req.param('name')}`))
  app.onError((error, context) => {
    const code = error instanceof PackflowError ? error.code : 'INTERNAL'
    return context.json({ code, message: error.message } satisfies Refusal, statusOf(code))
  })
  return app
}

function refuseSize(): never {
  const message = `The studio takes requests of up to ${MAX_REQUEST_MB} MB. Give a larger value from your own code, or with the packflow command.`
  throw new PackflowError('REQUEST_TOO_LARGE', message)
}

function statusOf(code: string): 400 | 401 | 403 | 404 | 413 | 500 {
  if (code === 'REQUEST_TOO_LARGE') return 413
  if (code === 'TOKEN_REQUIRED') return 401
  if (code === 'READ_ONLY' || code.startsWith('FOREIGN_')) return 403
  if (code.endsWith('_NOT_FOUND')) return 404
  return /^(INTERNAL|STORE_|UNREADABLE_)/.test(code) ? 500 : 400
}
