import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { isLoopback } from '@packflow/base/node'
import { sqliteStore } from '@packflow/durable/sqlite'
import { PackflowError } from 'packflow'
import { createReviewFlow } from './flow/create-review-flow'
import type { Drafter } from './flow/drafter'
import { isHost, urlHostOf } from './http/access'
import { createApp } from './http/create-app'
import { TaskService } from './tasks/task-service'

export interface ServiceOptions {
  db: string
  host: string
  /** 0 takes a free one. */
  port: number
  /** More names by which it is reached, such as a proxy's. */
  allowHost?: string[]
  token?: string | undefined
  drafter: Drafter
  log(line: string): void
}

export interface Service {
  url: string
  /** Lets the drafts under way end, or with `now` aborts them. It may be called again. */
  stop(options: { now: boolean }): Promise<void>
}

export async function startService(options: ServiceOptions): Promise<Service> {
  const { db, host, port, allowHost = [], token, drafter, log } = options
  checkExposure([host, ...allowHost], token)
  const server = createServer().listen(port, host)
  await once(server, 'listening').catch((cause) => {
    const reason = cause.code === 'EADDRINUSE' ? 'the port is in use' : cause.message
    const message = `Cannot listen on ${host}:${port}: ${reason}. Choose another --port or --host.`
    throw new PackflowError('CANNOT_LISTEN', message, { cause })
  })

  try {
    // A reviewer who is told that a review is stored must not have to give it again after a power cut.
    const store = sqliteStore(db, { synchronous: 'full' })
    const tasks = new TaskService(createReviewFlow(drafter), store)
    server.on(
      'request',
      getRequestListener(createApp({ tasks, drafterName: drafter.name, host, allowHost, token, log }).fetch),
    )
    return {
      url: `http://${urlHostOf(host)}:${(server.address() as AddressInfo).port}`,
      async stop({ now }) {
        await tasks.stop({ now })
        const closed = new Promise((resolve) => server.close(resolve))
        server.closeAllConnections()
        await closed
        await store.close()
      },
    }
  } catch (error) {
    server.close()
    throw error
  }
}

function checkExposure(hosts: readonly string[], token: string | undefined): void {
  const malformed = hosts.find((host) => !isHost(host))
  if (malformed !== undefined)
    throw new PackflowError(
      'INVALID_OPTION',
      `"${malformed}" is not a host. Give a name or an address, with no port.`,
    )
  const fix =
    'Set REVIEW_TOKEN to 16 or more letters and digits, such as the output of "openssl rand -hex 16".'
  if (token !== undefined && !/^[!-~]{16,}$/.test(token))
    throw new PackflowError(
      'INVALID_OPTION',
      `The token is too short, or has a space or an accent in it. ${fix}`,
    )
  const exposed = hosts.find((host) => !isLoopback(host))
  if (exposed !== undefined && token === undefined)
    throw new PackflowError(
      'INVALID_OPTION',
      `As ${exposed}, other machines could read and approve every task. ${fix}`,
    )
}
