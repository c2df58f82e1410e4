import { convertToBase64 } from '@ai-sdk/provider-utils'
import type { Attachment } from './message'

const DATA_URL = /^data:([^;,]*)(?:;[^;,]*)*?;base64,/

/** An attachment's bytes in base64, or its address. A `data:` URL counts as bytes. */
export function sourceOf({ data, url }: Attachment): { base64: string } | { url: string } {
  const given = data ?? url
  if (typeof given !== 'string') return { base64: convertToBase64(given) }
  const [header] = DATA_URL.exec(given) ?? []
  if (header) return { base64: given.slice(header.length) }
  return data === undefined ? { url: given } : { base64: given }
}

export function mediaTypeOfDataUrl(url: string): string | undefined {
  return DATA_URL.exec(url)?.[1] || undefined
}

const SIGNATURES = Object.entries({
  'image/png': /^iVBORw0KGg/,
  'image/jpeg': /^\/9j\//,
  'image/gif': /^R0lGOD[dl]h/,
  'image/webp': /^UklGR.{6}XRUJQ/,
  'application/pdf': /^JVBERi/,
})

/** The type of a file that models commonly read, from its first bytes. */
export function detectMediaType(data: string | Uint8Array): string | undefined {
  const opening = convertToBase64(data.slice(0, 24))
  return SIGNATURES.find(([, signature]) => signature.test(opening))?.[0]
}
