const KEPT_FIELDS = ['name', 'stack', 'type', 'code', 'statusCode', 'responseBody'] as const
const MAX_DEPTH = 5

/**
 * Copies a provider's error into a form that a run can store, which it must do when the error takes an edge. The
 * original has symbol keys and sockets, and holds the whole request.
 */
export function plainCause(error: unknown, depth = 1): Error | undefined {
  if (error === undefined || depth > MAX_DEPTH) return undefined
  const original: Record<string, unknown> = Object(error)
  const cause = plainCause(original.cause, depth + 1)
  const copy = new Error(String(original.message ?? error), cause && { cause })
  for (const field of KEPT_FIELDS) {
    const value = original[field]
    if (typeof value === 'string' || typeof value === 'number') Object.assign(copy, { [field]: value })
  }
  return copy
}
