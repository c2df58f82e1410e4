import { type AnyRecord, isObject, isPlainObject } from '@packflow/base'
import { HttpError, invalidRequest } from './http-error'

const MAX_DEPTH = 100

/** Node's own request, which `@hono/node-server` passes along. Express puts a parsed `body` on it. */
export interface NodeRequest {
  readableEnded?: boolean
  body?: unknown
}

/** The parsed body, or undefined if it is empty. It stops reading at `maxBytes`. */
export async function readJson(request: Request, maxBytes: number, incoming?: NodeRequest): Promise<unknown> {
  // Browsers let another site send this type only if CORS allows it, so that site cannot use the user's cookies.
  if (!/^application\/([\w.-]+\+)?json\s*(;|$)/i.test(request.headers.get('content-type') ?? ''))
    throw new HttpError('NOT_JSON', 'Send JSON, with the header "Content-Type: application/json".')
  const size = Number(request.headers.get('content-length'))
  if (size > maxBytes) throw tooLarge(maxBytes)
  const parsed = incoming?.readableEnded && incoming.body
  if (isPlainObject(parsed) || Array.isArray(parsed)) return parsed
  const text = request.bodyUsed ? undefined : await readText(request, maxBytes)
  if (text === undefined || (text === '' && size > 0))
    throw new TypeError(
      'The body has been read already, by "authorize" or by a body parser before the handler.',
    )
  try {
    return text.trim() === '' ? undefined : JSON.parse(text)
  } catch (error) {
    throw new HttpError('INVALID_REQUEST', `The body is not JSON: ${(error as Error).message}`)
  }
}

const tooLarge = (maxBytes: number): HttpError =>
  new HttpError('BODY_TOO_LARGE', `The body is over ${maxBytes} bytes.`)

async function readText(request: Request, maxBytes: number): Promise<string> {
  const reader = request.body?.getReader()
  const decoder = new TextDecoder('utf-8', { fatal: true })
  let text = ''
  for (let size = 0; reader; ) {
    const { value, done } = await reader.read().catch(() => {
      throw new HttpError('INVALID_REQUEST', 'The body was cut off.')
    })
    size += value?.length ?? 0
    if (size > maxBytes) throw tooLarge(maxBytes)
    try {
      text += decoder.decode(value, { stream: !done })
    } catch {
      throw new HttpError('INVALID_REQUEST', 'The body is not UTF-8.')
    }
    if (done) break
  }
  return text
}

export function asRecord(body: unknown, example: string): AnyRecord {
  if (isPlainObject(body)) return body
  throw new HttpError('INVALID_REQUEST', `The body must be a JSON object, such as ${example}.`)
}

/** Refuses numbers that parsing may have rounded, and values that are nested too deeply to check and store. */
export function assertStorable(subject: string, values: AnyRecord): void {
  const violations = Object.entries(values).flatMap(([key, value]) => {
    const problem = findProblem(value, 0)
    return problem ? { key, errors: [problem] } : []
  })
  if (violations.length > 0) throw invalidRequest(subject, violations)
}

function findProblem(value: unknown, depth: number): string | undefined {
  if (typeof value === 'number' && hasLostDigits(Math.abs(value)))
    return 'Has a number with too many digits to keep. Send it as a string'
  if (!isObject(value)) return undefined
  if (depth === MAX_DEPTH) return `Is nested more than ${MAX_DEPTH} deep`
  for (const part of Object.values(value)) {
    const problem = findProblem(part, depth + 1)
    if (problem) return problem
  }
  return undefined
}

/** True for a long id, and false for a measurement such as 6.02e23. */
function hasLostDigits(size: number): boolean {
  return size > Number.MAX_SAFE_INTEGER && (size < 1e21 || !/^\d(\.\d{1,12})?e/.test(String(size)))
}
