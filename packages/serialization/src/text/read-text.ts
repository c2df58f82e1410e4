import { decodeText } from '@packflow/base'
import { MAX_SIZE } from '../config/limits'
import { FlowConfigError } from '../problems/flow-config-error'

/** The text of a file. It is refused if it is too large, or if any of it might be misread. */
export function readText(input: string | Uint8Array, file?: string): string {
  const refuse = (message: string, line?: number): never => {
    throw new FlowConfigError([
      { path: '', message, ...(file && { file }), ...(line && { line, column: 1 }) },
    ])
  }
  if (input.length > MAX_SIZE) refuse(`It is larger than the limit of ${MAX_SIZE / 2 ** 20} MiB.`)
  const { text, doubtfulLine } = decodeText(input)
  if (text.includes('\0')) {
    refuse(
      typeof input === 'string'
        ? 'It holds NUL characters, as UTF-16 does when it is read as UTF-8. Pass the bytes of the file.'
        : 'It is not text in UTF-8 or UTF-16. Save it as UTF-8.',
    )
  }
  if (doubtfulLine)
    refuse('This line is not UTF-8, and its code page cannot be known. Save the file as UTF-8.', doubtfulLine)
  return text
}
