import { createHash } from 'node:crypto'
import type { SourceFile } from '../repository/repository'

/** The same only for the same files and options, so that a run is never resumed on anything else. */
export function runIdFor(files: SourceFile[], options: object): string {
  return `${digest(files)}-${digest([options])}`
}

export function describeDifference(runId: string, otherId: string): string {
  const others = otherId.split('-')
  const parts = runId.split('-')
  return ['other files', 'other options or another model']
    .filter((_, index) => parts[index] !== others[index])
    .join(' and ')
}

function digest(values: object[]): string {
  const hash = createHash('sha256')
  for (const value of values) hash.update(JSON.stringify(value))
  return hash.digest('hex').slice(0, 32)
}
