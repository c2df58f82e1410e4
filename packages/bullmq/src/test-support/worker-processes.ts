import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { onTestFinished } from 'vitest'

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url))

/** Starts `worker-process.ts` in a test's cluster, bundled from today's source, and reads what it logs. */
export function workerProcesses(place, options) {
  const folder = mkdtempSync(join(tmpdir(), 'packflow-workers-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const [script, logFile] = [join(folder, 'worker.mjs'), join(folder, 'log.jsonl')]
  symlinkSync(pathOf('../../node_modules'), join(folder, 'node_modules'))
  writeFileSync(logFile, '')
  buildSync({
    entryPoints: [pathOf('worker-process.ts')],
    outfile: script,
    bundle: true,
    format: 'esm',
    platform: 'node',
    conditions: ['@packflow/source'],
    external: ['bullmq', 'pg'],
  })

  /** `own` are settings of this worker alone. */
  function start(name, own = {}) {
    const child = fork(script, [JSON.stringify({ name, place, logFile, options, ...own })], { execArgv: [] })
    const exited = once(child, 'exit').then(([code, signal]) => signal ?? code)
    onTestFinished(async () => {
      child.kill('SIGKILL')
      await exited
    })
    return {
      exited,
      hasExited: () => child.exitCode !== null || child.signalCode !== null,
      ready: once(child, 'message'),
      kill: (signal) => child.kill(signal),
      /** `release` opens its gate. A signal's name makes it send itself that at the end of its next step's exec. */
      tell: (message) => new Promise((resolve) => child.once('message', resolve).send(message, () => {})),
    }
  }

  /** The lines of that type, each with its place in the log. */
  function lines(type) {
    const all = readFileSync(logFile, 'utf8').split('\n').slice(0, -1)
    return all.map((line, at) => ({ ...JSON.parse(line), at })).filter((line) => line.type === type)
  }

  return { start, lines }
}

export const newMemory = (total = 0) => ({ total, trail: [], calls: [] })
