import { type AnyRecord, isPlainObject } from '@packflow/base'
import { PackflowError } from '@packflow/core'
import type { FileView } from '../protocol'

/** A chat keeps its files as `data:` URLs. */
const DATA_URL_HEADER = /^data:[^,]{0,200};base64,/

/** Undefined for a value that is not an attachment. */
export function viewFile(value: unknown): FileView | undefined {
  if (!isPlainObject(value) || typeof value.mediaType !== 'string') return undefined
  const { data, url, filename } = value
  const named = {
    mediaType: value.mediaType.slice(0, 100),
    filename: typeof filename === 'string' ? filename.slice(0, 200) : undefined,
  }
  const content = contentOf(value)
  if (content !== undefined) return { ...named, size: Buffer.byteLength(content, 'base64') }
  const isUrl = data === undefined && typeof url === 'string' && url.length <= 8000
  return isUrl ? { ...named, url } : undefined
}

export function bytesOf(attachment: unknown): Uint8Array<ArrayBuffer> {
  const content = viewFile(attachment) && contentOf(attachment as AnyRecord)
  if (content === undefined) throw new PackflowError('VALUE_NOT_FOUND', 'This value holds no file.')
  return typeof content === 'string' ? Buffer.from(content, 'base64') : Buffer.from(content)
}

/** The file's bytes or their base64, if the attachment holds them. */
function contentOf({ data, url }: AnyRecord): Uint8Array | string | undefined {
  const given = data ?? (DATA_URL_HEADER.test(typeof url === 'string' ? url : '') ? url : undefined)
  if (typeof given !== 'string') return given instanceof Uint8Array ? given : undefined
  const base64 = given.replace(DATA_URL_HEADER, '')
  return /[^\w+/=\r\n-]/.test(base64) ? undefined : base64
}
