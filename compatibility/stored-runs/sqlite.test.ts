import { copyFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { sqliteStore } from '@packflow/durable/sqlite'
import { onTestFinished } from 'vitest'
import { resumesReleasedRuns } from './resumes-released-runs'

resumesReleasedRuns(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'packflow-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const path = join(folder, 'runs.db')
  copyFileSync(new URL('fixtures/c820b3d/runs.db', import.meta.url), path)
  return sqliteStore(path)
})
