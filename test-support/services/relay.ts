import { once } from 'node:events'
import { connect, createServer, type Socket } from 'node:net'
import { onTestFinished } from 'vitest'
import { freePort } from './server-process.mjs'

const DEFAULT_PORTS = { 'redis:': 6379, 'postgres:': 5432, 'postgresql:': 5432 }

/** Stands between a test and a shared server, which it can take away from that test alone. It needs plain TCP. */
export async function startRelay(serverUrl: string) {
  const target = new URL(serverUrl)
  const port = await freePort()
  const sockets = new Set<Socket>()
  let doomed: RegExp | undefined

  const relay = createServer({ noDelay: true }, (near) => {
    const far = connect({
      host: target.hostname,
      port: target.port || DEFAULT_PORTS[target.protocol],
      noDelay: true,
    })
    let losesAnswer = false
    for (const socket of [near, far]) {
      sockets.add(socket)
      socket.on('error', () => {})
      socket.on('close', () => {
        sockets.delete(socket)
        near.destroy()
        far.destroy()
      })
    }
    near.on('data', (data) => {
      if (doomed?.test(data.toString())) [losesAnswer, doomed] = [true, undefined]
      far.write(data)
    })
    far.on('data', (data) => (losesAnswer ? near.destroy() : near.write(data)))
  })

  async function start(): Promise<void> {
    await once(relay.listen(port, '127.0.0.1'), 'listening')
  }

  async function kill(): Promise<void> {
    const closed = new Promise((resolve) => relay.close(resolve))
    for (const socket of sockets) socket.destroy()
    await closed
  }

  await start()
  onTestFinished(kill)
  return {
    url: Object.assign(new URL(serverUrl), { hostname: '127.0.0.1', port }).href,
    start,
    kill,
    /** The next request that matches reaches the server, and its connection breaks in place of the answer. */
    loseAnswerTo(request: RegExp): void {
      doomed = request
    },
  }
}
