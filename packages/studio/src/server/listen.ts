import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { PackflowError } from '@packflow/core'
import type { Hono } from 'hono'

const DEFAULT_PORT = 4747
const WILDCARDS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' }

export interface Listener {
  origin: string
  close(): Promise<void>
}

export async function listen(app: Hono, host: string, port: number | undefined): Promise<Listener> {
  // The studio may run inside the user's process, so it must not replace the global Request and Response.
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }))
  try {
    await once(server.listen(port ?? DEFAULT_PORT, host), 'listening')
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException
    if (code === 'EADDRINUSE' && port === undefined) return listen(app, host, 0)
    if (code === 'EADDRINUSE')
      throw new PackflowError(
        'PORT_IN_USE',
        `Port ${port} is in use. Give the studio another, or 0 for any.`,
        { cause },
      )
    throw new PackflowError('CANNOT_LISTEN', `The studio cannot listen on ${host}: ${message}`, { cause })
  }
  const name = WILDCARDS[host] ?? host
  return {
    origin: `http://${name.includes(':') ? `[${name}]` : name}:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve())
        server.closeAllConnections()
      }),
  }
}
