import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findProgram, freePort, startServer } from './server-process.mjs'

/** A Redis on loopback. Unless it `persists`, it comes back from a restart empty. `args` are more settings. */
export async function startRedis({ persists = false, args = [] } = {}) {
  const program = findProgram(
    'redis-server',
    [],
    'Install it (apt-get install redis-server), or set REDIS_URL.',
  )
  const port = await freePort()
  const server = await startServer({
    program,
    args: [
      '--bind',
      '127.0.0.1',
      '--port',
      `${port}`,
      '--save',
      '',
      '--appendonly',
      persists ? 'yes' : 'no',
      ...args,
    ],
    folder: mkdtempSync(join(tmpdir(), 'packflow-redis-')),
    readyText: 'Ready to accept connections',
    killSignal: 'SIGKILL',
  })
  return { ...server, url: `redis://127.0.0.1:${port}` }
}
