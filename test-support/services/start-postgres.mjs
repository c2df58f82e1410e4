import { execFile } from 'node:child_process'
import { existsSync, readdirSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { findProgram, freePort, startServer, unprivilegedPlace } from './server-process.mjs'

const DEBIAN_FOLDER = '/usr/lib/postgresql'

/** A PostgreSQL on loopback. Without `fsync` it still survives its own crash, though not the machine's. */
export async function startPostgres({ fsync = false } = {}) {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER).sort((a, b) => b - a) : []
  const initdb = findProgram(
    'initdb',
    versions.map((version) => join(DEBIAN_FOLDER, version, 'bin')),
    'Install PostgreSQL (apt-get install postgresql), or set DATABASE_URL.',
  )
  const { folder, options } = unprivilegedPlace('packflow-postgres-')
  const setUp = ['-D', folder, '-U', 'packflow', '--auth=trust', '--encoding=UTF8', '--no-sync']
  await promisify(execFile)(initdb, setUp, options)

  const port = await freePort()
  const settings = { listen_addresses: '127.0.0.1', port, unix_socket_directories: '', fsync }
  const server = await startServer({
    program: join(dirname(realpathSync(initdb)), 'postgres'),
    args: ['-D', folder, ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`)],
    options,
    folder,
    readyText: 'ready to accept connections',
    killSignal: 'SIGQUIT',
  })
  return { ...server, url: `postgres://packflow@127.0.0.1:${port}/postgres` }
}
