import { readFileSync } from 'node:fs'
import { postgresStore } from '@packflow/durable/postgres'
import { scratchDatabase, sql } from '../../test-support/services/scratch'
import { resumesReleasedRuns } from './resumes-released-runs'

resumesReleasedRuns(async () => {
  const url = await scratchDatabase()
  await sql(readFileSync(new URL('fixtures/c820b3d/runs.sql', import.meta.url), 'utf8'), url)
  return postgresStore(url)
})
