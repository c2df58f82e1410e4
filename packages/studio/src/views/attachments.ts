import { isPlainObject } from '@packflow/base'
import { PackflowError } from '@packflow/core'
import type { FileView } from '../protocol'

/** Undefined for a value that is no attachment. */
export function viewFile(value: unknown): FileView | undefined {
  if (!isPlainObject(value) || typeof value.mediaType !== 'string') return undefined
  const { data, url, filename } = value
  const named = {
    mediaType: value.mediaType.slice(0, 100),
    filename: typeof filename === 'string' ? filename.slice(0, 200) : undefined,
  }
  if (data instanceof Uint8Array) return { ...named, size: data.byteLength }
  if (typeof data === 'string' && !/[^\w+/=\r\n-]/.test(data))
    return { ...named, size: Buffer.byteLength(data, 'base64') }
  const isUrl = data === undefined && typeof url === 'string' && url.length <= 8000
  return isUrl ? { ...named, url } : undefined
}

export function bytesOf(attachment: unknown): Uint8Array<ArrayBuffer> {
  if (viewFile(attachment)?.size === undefined)
    throw new PackflowError('VALUE_NOT_FOUND', 'This value holds no file.')
  const { data } = attachment as { data: string | Uint8Array }
  return typeof data === 'string' ? Buffer.from(data, 'base64') : Buffer.from(data)
}
