import { execFileSync, spawn } from 'node:child_process'
import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'

const START_LIMIT_MS = 30_000

/** The first of PATH and `folders` that has the program. */
export function findProgram(name, folders, advice) {
  const found = [...(process.env.PATH ?? '').split(delimiter), ...folders]
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path))
  if (!found) throw new Error(`There is no ${name} here. ${advice}`)
  return found
}

/** A new folder and the spawn options for a server that refuses to run as root. */
export function unprivilegedPlace(prefix) {
  const idOfNobody = (flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }))
  const user = process.getuid?.() === 0 ? { uid: idOfNobody('-u'), gid: idOfNobody('-g') } : undefined
  // Root's own temporary folder may be closed to others.
  const folder = mkdtempSync(join(user ? '/tmp' : tmpdir(), prefix))
  if (user) chownSync(folder, user.uid, user.gid)
  return { folder, options: { ...user, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C' } } }
}

/** Below the ports of outgoing connections, one of which could take it while its server restarts. */
export async function freePort() {
  for (;;) {
    const port = randomInt(20_000, 32_000)
    const probe = createServer().listen(port, '127.0.0.1')
    try {
      await once(probe, 'listening')
    } catch (error) {
      if (error.code === 'EADDRINUSE') continue
      throw error
    }
    await once(probe.close(), 'close')
    return port
  }
}

/**
 * Starts a server, and knows it to be ready by its own output, so that no other on that port is mistaken for
 * it. `kill` ends it as a crash would, `start` starts it again, and `remove` also deletes its folder.
 */
export async function startServer({ program, args, options, folder, readyText, killSignal }) {
  let child
  const killNow = () => child.kill(killSignal)

  function start() {
    child = spawn(program, args, { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'], ...options })
    return new Promise((resolve, reject) => {
      let output = ''
      const fail = (problem) => {
        clearTimeout(timer)
        reject(new Error(`${program} ${problem}:\n${output}`))
      }
      const timer = setTimeout(() => fail('did not get ready'), START_LIMIT_MS)
      child.on('error', (error) => fail(error.message)).on('close', () => fail('exited'))
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (text) => {
          output = (output + text).slice(-4000)
          if (!output.includes(readyText)) return
          clearTimeout(timer)
          resolve()
        })
      }
    })
  }

  async function kill() {
    if (killNow()) await once(child, 'close')
  }

  async function remove() {
    await kill()
    process.off('exit', killNow)
    rmSync(folder, { recursive: true, force: true })
  }

  process.on('exit', killNow)
  await start().catch(async (error) => {
    await remove()
    throw error
  })
  return { start, kill, remove }
}
