import { type AnyRecord, isEqual, isObject, isPlainObject } from '@packflow/base'
import { getOwn, setOwn } from '@packflow/base/internal'
import type { StandardSchema } from '@packflow/contracts'
import type { JsonSchema } from '../config/flow-config'
import { toJsonSchema } from '../json-schema/to-json-schema'
import type { Problems } from '../problems/problems'
import type { Resolved } from '../references/resolve-references'
import { losesDigits } from '../text/numbers'
import type { Path } from '../text/source'
import { asSentence } from './read-fields'

interface Issue {
  path: Path
  message: string
  /** Zod's, for names that a strict object does not have. */
  keys?: string[]
}

export interface Check {
  schema: StandardSchema
  /** What the schema is given. It holds the resolved values under `field`. */
  entry: AnyRecord
  field: string
  resolved: Resolved
  /** Of the entry. */
  path: Path
}

/** Checks the settings of a node or provider, and returns them parsed, or undefined if they are wrong. */
export function checkParams(
  { schema, entry, field, resolved, path }: Check,
  problems: Problems,
): AnyRecord | undefined {
  const errorsBefore = problems.errors.length
  let { value, issues } = validate(schema, entry)
  const isAt = (paths: Path[], issue: Issue): boolean =>
    paths.some((at) => isEqual([field, ...at], issue.path))
  // A variable is always text. If the schema refuses the text, try it as a number or a boolean.
  const retyped = issues.filter((issue) => isAt(resolved.references, issue) && retype(entry, issue.path))
  if (retyped.length > 0) ({ value, issues } = validate(schema, entry))

  const fieldSchema = toJsonSchema(schema).properties?.[field]
  const parsed = isPlainObject(value) && isPlainObject(value[field]) ? value[field] : undefined
  const unknown = findUnknown(resolved.values, parsed, fieldSchema, [field])
  for (const { path: at, known } of unknown) {
    const name = at.at(-1) as string
    const hint =
      problems.suggest(name, () => known, 'The names are') || (known.length === 0 ? ' It takes none.' : '')
    problems.add([...path, ...at], `Unknown ${field === 'params' ? 'param' : 'setting'} "${name}".${hint}`)
  }
  for (const issue of issues) {
    const isReported = issue.keys?.every((key) =>
      unknown.some(({ path }) => isEqual(path, [...issue.path, key])),
    )
    if (isReported || isAt(resolved.gaps, issue)) continue
    const given = valueAt(entry, issue.path)
    const isAbsent = issue.path.length > 0 && given === undefined
    const note = isTooLong(given) ? ' As a number, this text would lose digits.' : ''
    problems.add(
      [...path, ...issue.path],
      isAbsent ? `"${issue.path.at(-1)}" is missing.` : asSentence(issue.message) + note,
    )
  }
  return issues.length === 0 && problems.errors.length === errorsBefore
    ? { ...(parsed ?? resolved.values) }
    : undefined
}

function validate(schema: StandardSchema, entry: AnyRecord): { value?: unknown; issues: Issue[] } {
  const result = schema['~standard'].validate(entry)
  if ('then' in result) {
    result.catch(() => {})
    return {
      issues: [
        { path: [], message: 'The configSchema of this type threw, or is async. It must do neither.' },
      ],
    }
  }
  if (!result.issues) return { value: result.value, issues: [] }
  const issues = result.issues.map((issue) => ({
    ...issue,
    message: issue.message,
    path: (issue.path ?? []).map((step) => (isObject(step) ? step.key : step)) as Path,
  }))
  return { issues }
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (part, step) => (isObject(part) ? getOwn(part as AnyRecord, String(step)) : undefined),
    root,
  )
}

/** Whether it is a whole number whose digits JavaScript would change. */
function isTooLong(text: unknown): boolean {
  return typeof text === 'string' && /^-?\d+$/.test(text) && losesDigits(text)
}

function retype(entry: AnyRecord, path: Path): boolean {
  const text = valueAt(entry, path)
  if (typeof text !== 'string' || !/^(true|false|-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?)$/.test(text))
    return false
  if (isTooLong(text)) return false
  setOwn(valueAt(entry, path.slice(0, -1)) as object, String(path.at(-1)), JSON.parse(text))
  return true
}

/** The names that a schema neither lists nor passes on. Most schemas drop a misspelt one without a word. */
function findUnknown(
  given: unknown,
  parsed: unknown,
  schema: JsonSchema | undefined,
  path: Path,
): { path: Path; known: string[] }[] {
  if (Array.isArray(given))
    return given.flatMap((item, index) =>
      findUnknown(item, valueAt(parsed, [index]), schema?.items, [...path, index]),
    )
  const { properties, additionalProperties } = schema ?? {}
  if (!isPlainObject(given) || !isPlainObject(properties)) return []
  return Object.entries(given).flatMap(([name, value]) => {
    const kept = valueAt(parsed, [name])
    if (Object.hasOwn(properties, name))
      return findUnknown(value, kept, properties[name] as JsonSchema, [...path, name])
    const isPassedOn = isPlainObject(parsed) ? Object.hasOwn(parsed, name) : additionalProperties
    return isPassedOn || value === undefined
      ? []
      : [{ path: [...path, name], known: Object.keys(properties) }]
  })
}
