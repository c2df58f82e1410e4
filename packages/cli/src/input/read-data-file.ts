import type { AnyRecord } from '@packflow/base'
import { formatProblem, parseDocument } from '@packflow/serialization/internal'
import { printNote } from '../output/print'
import { displayName, readBytes } from './read-bytes'

/** The object in a JSON or YAML file, or in standard input for `-`. */
export async function readDataFile(file: string): Promise<AnyRecord> {
  const { value, source } = parseDocument(await readBytes(file), 'data', displayName(file))
  for (const warning of source.warnings) printNote(`warning: ${formatProblem(warning)}`)
  return value
}
