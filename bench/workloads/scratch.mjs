import { randomBytes } from 'node:crypto'
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

/** A path for a database, in a folder of its own that goes when the process ends. */
export function scratchDatabase() {
  const folder = mkdtempSync(join(tmpdir(), 'packflow-bench-'))
  process.on('exit', () => rmSync(folder, { recursive: true }))
  return join(folder, 'runs.db')
}

/** The size of the database, including its write-ahead log. */
export function megabytesOf(database) {
  const folder = dirname(database)
  return readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) / 1e6
}

export const kilobyte = () => randomBytes(512).toString('hex')

export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024

export function expectCount(count, wanted) {
  if (count !== wanted) throw new Error(`The run did ${count} steps of ${wanted}`)
}
