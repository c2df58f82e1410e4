/** Like `JSON.stringify`, but keeps the content of bytes, sets, maps, errors, big integers and the like. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, part) {
    // `part` has been through `toJSON`, which turns a Buffer into a list of numbers.
    const original = this[key]
    if (original instanceof Uint8Array) return toBase64(original)
    if (part instanceof Set) return [...part]
    if (part instanceof Map)
      return [...part.keys()].every((name) => typeof name === 'string') ? Object.fromEntries(part) : [...part]
    if (part instanceof Error) return { name: part.name, message: part.message }
    const isBeyondJson =
      typeof part === 'bigint' ||
      part instanceof RegExp ||
      (typeof part === 'number' && !Number.isFinite(part))
    return isBeyondJson ? String(part) : part
  })
}

export function toBase64(bytes: Uint8Array): string {
  let binary = ''
  for (let at = 0; at < bytes.length; at += 8192)
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192))
  return btoa(binary)
}

export function jsonResponse(value: unknown, status = 200): Response {
  const headers = { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' }
  return new Response(toJson(value), { status, headers })
}
