import { createHash } from 'node:crypto'
import type { SourceFile } from '../repository/repository'

/**
 * Two runs get the same id only if their files and options match, so a run never resumes on different input.
 */
export function runIdFor(files: SourceFile[], options: object): string {
  return `${digest(files)}-${digest([options])}`
}

/** Compares the two digests at the start of each id, and ignores whatever follows them. */
export function compareRunIds(
  runId: string,
  otherId: string,
): { hasSameFiles: boolean; hasSameOptions: boolean } {
  const [files, options] = runId.split('-')
  const [otherFiles, otherOptions] = otherId.split('-')
  return { hasSameFiles: files === otherFiles, hasSameOptions: options === otherOptions }
}

export function describeDifference(runId: string, otherId: string): string {
  const { hasSameFiles, hasSameOptions } = compareRunIds(runId, otherId)
  return [
    ...(hasSameFiles ? [] : ['other files']),
    ...(hasSameOptions ? [] : ['other options or another model']),
  ].join(' and ')
}

function digest(values: object[]): string {
  const hash = createHash('sha256')
  for (const value of values) hash.update(JSON.stringify(value))
  return hash.digest('hex').slice(0, 32)
}
