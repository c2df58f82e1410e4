import { createHash } from 'node:crypto'
import type { SourceFile } from '../repository/repository'

/** The same only for the same files and options, so that a run is never resumed on anything else. */
export function runIdFor(files: SourceFile[], options: object): string {
  return `${digest(files)}-${digest([options])}`
}

/** Either id may have more after its two digests. */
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
