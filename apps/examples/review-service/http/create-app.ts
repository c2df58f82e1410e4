import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { HTTPException } from 'hono/http-exception'
import { secureHeaders } from 'hono/secure-headers'
import type { TaskService } from '../tasks/task-service'
import { refuseForeignSites, requireToken, startSession } from './access'
import { pageRoutes } from './page-routes'
import { taskRoutes } from './task-routes'

const MAX_BODY_KB = 64
const STATUS_BY_CODE: Record<string, 404 | 409> = { TASK_NOT_FOUND: 404, TASK_CONFLICT: 409 }

export interface AppOptions {
  tasks: TaskService
  drafterName: string
  /** The address that it listens on, and more names by which it is reached. */
  host: string
  allowHost: readonly string[]
  token: string | undefined
  log(line: string): void
}

export function createApp({ tasks, drafterName, host, allowHost, token, log }: AppOptions): Hono {
  const app = new Hono()
  const contentSecurityPolicy = { defaultSrc: ["'self'"], frameAncestors: ["'none'"], baseUri: ["'none'"] }
  app.use(
    secureHeaders({ contentSecurityPolicy, strictTransportSecurity: false }),
    refuseForeignSites(host, allowHost),
  )
  if (token !== undefined) app.use('/api/*', requireToken(token))
  app.use(
    bodyLimit({
      maxSize: MAX_BODY_KB * 1024,
      // The rest of the body is not read, so the connection cannot serve another request.
      onError: (c) =>
        c.json({ error: `The request is over ${MAX_BODY_KB} KB. Shorten the text.` }, 413, {
          Connection: 'close',
        }),
    }),
  )

  app.get('/api/service', (c) => c.json({ drafter: drafterName }))
  app.post('/api/session', startSession)
  app.route('/api/tasks', taskRoutes(tasks))
  app.route('/', pageRoutes())

  app.notFound((c) => c.json({ error: `There is no ${c.req.method} ${c.req.path}.` }, 404))
  app.onError((error, c) => {
    const status = error instanceof HTTPException ? error.status : STATUS_BY_CODE[Object(error).code]
    if (status) return c.json({ error: error.message }, status)
    log(`${c.req.method} ${JSON.stringify(c.req.path)} failed: ${error.message}`)
    return c.json({ error: 'The service failed. Its log says why.' }, 500)
  })
  return app
}
