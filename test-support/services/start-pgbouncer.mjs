import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findProgram, freePort, startServer, unprivilegedPlace } from './server-process.mjs'

/** A PgBouncer on loopback, in transaction mode, which shares a few connections to the database among all. */
export async function startPgBouncer(databaseUrl) {
  const program = findProgram('pgbouncer', ['/usr/sbin'], 'Install it (apt-get install pgbouncer).')
  const { folder, options } = unprivilegedPlace('packflow-pgbouncer-')
  const url = new URL(databaseUrl)
  const port = await freePort()
  const password = url.password && `password='${decodeURIComponent(url.password)}'`
  const settings = `
[databases]
* = host=${url.hostname} port=${url.port || 5432} user=${url.username} ${password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 5
server_login_retry = 1
`
  writeFileSync(join(folder, 'pgbouncer.ini'), settings)
  const server = await startServer({
    program,
    args: ['pgbouncer.ini'],
    options,
    folder,
    readyText: 'process up',
    killSignal: 'SIGKILL',
  })
  return { ...server, url: Object.assign(url, { hostname: '127.0.0.1', port }).href }
}
