import JSON5 from 'json5'
import { UnreadableFileError } from '../unreadable-file-error'

// Brackets, and the strings and comments in which a bracket does not count.
const TOKEN = /[[\]{}]|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|\/\/.*|\/\*[\s\S]*?\*\//g

/** Parses one JSON document, or several in a row: JSON Lines, or pages that a script appended to one file. */
export function parseDocuments(source: string): unknown[] {
  const text = source.replace(/\r\n?/g, '\n')
  const documents: unknown[] = []
  let start = 0
  let depth = 0
  const parseUpTo = (end: number) => {
    documents.push(parseDocument(text, start, end))
    start = end
  }
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '{' || token === '[') {
      if (depth++ === 0 && isGap(text.slice(start, index))) start = index
    } else if ((token === '}' || token === ']') && --depth <= 0) parseUpTo(index + 1)
  }
  if (!isGap(text.slice(start))) parseUpTo(text.length)
  return documents
}

/** Commas, comments and Markdown fences may stand between documents. */
function isGap(text: string): boolean {
  return !/[^\s,]/.test(text.replace(/(?:\/\/|```).*|\/\*[\s\S]*?\*\//g, ''))
}

function parseDocument(text: string, start: number, end: number): unknown {
  const document = text.slice(start, end)
  try {
    return JSON.parse(document)
  } catch {
    return parseLeniently(document, () => text.slice(0, start).split('\n'))
  }
}

/**
 * This parser is much slower. But it accepts Python's NaN and trailing commas, and says where a mistake is.
 */
function parseLeniently(document: string, linesBefore: () => string[]): unknown {
  try {
    return JSON5.parse(document)
  } catch (cause) {
    const { message, lineNumber, columnNumber } = cause as Error & {
      lineNumber: number
      columnNumber: number
    }
    const before = linesBefore()
    const indent = lineNumber === 1 ? (before.at(-1)?.length ?? 0) : 0
    const place = `At line ${before.length + lineNumber - 1}, column ${indent + columnNumber}`
    const reason = message.replace(/^JSON5: | at \d+:\d+$/g, '')
    throw new UnreadableFileError(`${place}, it is not valid JSON: ${reason}.`, { cause })
  }
}
