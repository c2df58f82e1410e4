import { createReadStream } from 'node:fs'
import { describeFileError } from '@packflow/base/node'
import { MAX_SIZE } from '@packflow/serialization/internal'
import { mistake } from '../process/command-error'

/** A file, or standard input for `-`. It stops just past the size limit, where the parser will refuse it. */
export async function readBytes(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      chunks.push(chunk)
      size += chunk.length
      if (size > MAX_SIZE) break
    }
  } catch (error) {
    throw mistake(`Cannot read ${file}. ${describeFileError(error)}`, error)
  }
  return Buffer.concat(chunks)
}

export function displayName(file: string): string {
  return file === '-' ? 'standard input' : file
}
