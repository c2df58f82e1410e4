import { PackflowError } from '@packflow/base'
import type { Json } from '@packflow/base/internal'

export const FIXTURE_FORMAT = 'packflow.replay'
export const FIXTURE_VERSION = 1

/** One exec or batch item. Its values are in the codec's form, with each secret as its name. */
export interface RecordedCall {
  stepId: string
  nodeId: string
  item?: number
  input: Json
  /** After retries and fallback, it has one of these two. */
  result?: Json
  error?: Json
  /** The exec changed its input, or returned a part of it. So `result` is `[the input's objects, the result]`. */
  sharesInput?: true
  /** What a `BackpackNode` packed during the call. */
  packed?: Json
  /** The fields of `this` that changed during the call. */
  fields?: Json
}

/** What `recordRun` gives: plain JSON, to keep beside a test. */
export interface ReplayFixture {
  format: typeof FIXTURE_FORMAT
  version: number
  runId: string
  input: Json
  /** In the order in which they ended. */
  calls: RecordedCall[]
  /** Each step's node and actions, by step id. */
  routes: Record<string, string>
}

export function parseFixture(given: unknown): ReplayFixture {
  let fixture: Partial<ReplayFixture> | undefined
  try {
    // Trimming also drops a byte-order mark.
    fixture = typeof given === 'string' ? JSON.parse(given.trim()) : given
  } catch (cause) {
    throw new PackflowError('INVALID_FIXTURE', `This fixture is not JSON: ${(cause as Error).message}`, {
      cause,
    })
  }
  if (
    fixture?.format === FIXTURE_FORMAT &&
    typeof fixture.version === 'number' &&
    fixture.version > FIXTURE_VERSION
  ) {
    const message = `This fixture is in format ${fixture.version}, and this Packflow reads format ${FIXTURE_VERSION}. Upgrade Packflow to replay it.`
    throw new PackflowError('UNSUPPORTED_FORMAT_VERSION', message)
  }
  const isWhole =
    fixture?.format === FIXTURE_FORMAT &&
    fixture.version === FIXTURE_VERSION &&
    fixture.input &&
    fixture.routes &&
    Array.isArray(fixture.calls) &&
    fixture.calls.every(
      (call) => typeof call?.stepId === 'string' && 'input' in call && ('result' in call || 'error' in call),
    )
  if (isWhole) return fixture as ReplayFixture
  throw new PackflowError(
    'INVALID_FIXTURE',
    'This is not a whole replay fixture. Pass what recordRun gave, or its JSON text.',
  )
}
