import { once } from 'node:events'
import { createServer } from 'node:http'
import { type AddressInfo, isIPv6 } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { mistake } from '../process/command-error'

/** Serves until the process exits, and returns the address. */
export async function listen(
  handler: (request: Request) => Promise<Response>,
  { host, port }: { host: string; port: number },
): Promise<string> {
  // The user's nodes run in this process, so its Request and Response must stay as they are.
  const server = createServer(getRequestListener(handler, { overrideGlobalObjects: false }))
  await once(server.listen(port, host), 'listening').catch((cause) => {
    const reason = cause.code === 'EADDRINUSE' ? 'the port is in use' : cause.message
    throw mistake(`Cannot listen on ${host}:${port}: ${reason}. Choose another --port or --host.`, cause)
  })
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`
}
