import { convertToBase64 } from '@ai-sdk/provider-utils'
import { isObject } from '@packflow/base'
import { NonRetryableError } from '@packflow/core'
import { detectMediaType } from '../messages/attachments'
import type { Attachment } from '../messages/message'
import { toJson } from '../messages/to-text'

type Binary = Uint8Array | ArrayBuffer | DataView | Blob | Response

/** Awaits what a tool's `execute` returned. It runs a generator to its end, and reads a stream of bytes whole. */
export async function settle(returned: unknown): Promise<unknown> {
  const value = await returned
  if (!isObject(value) || !(Symbol.asyncIterator in value)) return value
  const iterator = (value as AsyncIterable<unknown>)[Symbol.asyncIterator]()
  let last: unknown
  const chunks: Uint8Array[] = []
  for (let step = await iterator.next(); ; step = await iterator.next()) {
    if (step.done) return step.value ?? (last instanceof Uint8Array ? new Blob(chunks as never[]) : last)
    last = step.value
    if (last instanceof Uint8Array) chunks.push(last)
  }
}

/**
 * Converts a tool's result to JSON data. A text file in it becomes its text. Any other file becomes a note, and
 * also an attachment if models can read it.
 */
export async function toOutput(
  name: string,
  result: unknown,
): Promise<{ output: unknown; attachments: Attachment[] }> {
  const attachments: Attachment[] = []
  if (typeof result === 'string') return { output: result, attachments }
  try {
    const files: Binary[] = []
    // Files are read asynchronously, so each is first written as a marker.
    const marker = `file ${Math.random()} `
    const json = toJson(result, (value) =>
      isBinary(value) ? marker + (files.push(value) - 1) : readable(value),
    )
    if (files.length === 0) return { output: JSON.parse(json), attachments }
    const notes = new Map<Binary, string>()
    for (const file of new Set(files)) notes.set(file, await readFile(file, attachments))
    const output = JSON.parse(json, (_key, value) =>
      typeof value === 'string' && value.startsWith(marker)
        ? notes.get(files[Number(value.slice(marker.length))] as Binary)
        : value,
    )
    return { output, attachments }
  } catch (cause) {
    const message = `The tool "${name}" ran, but its result cannot be written as JSON: ${(cause as Error).message}`
    throw new NonRetryableError(message, { code: 'INVALID_TOOL_OUTPUT', cause })
  }
}

function isBinary(value: unknown): value is Binary {
  return (
    isObject(value) &&
    [Uint8Array, ArrayBuffer, DataView, Blob, Response].some((type) => value instanceof type)
  )
}

/** JSON would write each of these as `{}`, or as an object of indexes. */
function readable(value: unknown): unknown {
  if (!isObject(value)) return value
  if (value instanceof Promise) throw new Error('it holds a promise. Await it.')
  if (Symbol.asyncIterator in value) throw new Error('it holds a stream. Read it, or return it alone.')
  const isIterator = Symbol.iterator in value && 'next' in value
  return isIterator || ArrayBuffer.isView(value) ? Array.from(value as Iterable<unknown>) : value
}

async function readFile(file: Binary, attachments: Attachment[]): Promise<string> {
  const blob =
    file instanceof Response ? await file.blob() : file instanceof Blob ? file : new Blob([file as never])
  const bytes = new Uint8Array(await blob.arrayBuffer())
  const status = file instanceof Response && !file.ok ? `HTTP ${file.status}: ` : ''
  const mediaType = detectMediaType(bytes)
  if (!mediaType)
    return status + (toText(bytes) ?? `[${bytes.length} bytes of ${blob.type || 'binary data'}, left out]`)
  const { name: filename } = blob as { name?: string }
  attachments.push({ mediaType, data: convertToBase64(bytes), ...(filename && { filename }) })
  return `${status}[Attachment ${attachments.length}: ${filename ? `${filename}, ` : ''}${mediaType}]`
}

function toText(bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes)
    return /[^\P{Cc}\s]/u.test(text) ? undefined : text
  } catch {
    return undefined
  }
}
