import { type AnyRecord, describeType, isPlainObject } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import { type Fields, isExtension } from '../config/config-schema'
import type { Problems } from '../problems/problems'
import type { Path } from '../text/source'

/** Names from code and from other formats, which are too far from ours for spelling to find. */
const MISTAKEN_NAMES: Record<string, string> = {
  action: 'condition',
  on: 'condition',
  source: 'from',
  target: 'to',
  name: 'id',
  config: 'params',
  retries: 'maxRetries',
  timeout: 'timeoutMs',
  entry: 'entryNodeId',
  start: 'entryNodeId',
  nodes: 'internalFlow',
}

/** Zod copies this and sets `async`, which is several times faster if the key is already there. */
const PARSING = { jitless: true, async: false }

/** The fields of one object that are right. The others are reported, and a null counts as absent. */
export function readFields<Config>(
  value: unknown,
  fields: Fields,
  path: Path,
  problems: Problems,
): Partial<Config> {
  if (!isPlainObject(value)) {
    problems.add(path, `Expected an object, but got ${describeType(value).toLowerCase()}.`)
    return {}
  }
  const read: AnyRecord = {}
  for (const [name, field] of Object.entries(value)) {
    const schema = getOwn(fields, name)
    if (!schema) {
      if (path.length === 0 && isExtension(name)) read[name] = field
      else problems.add([...path, name], describeUnknown(name, Object.keys(fields), problems))
      continue
    }
    if (field == null) continue
    const { error } = schema.safeParse(field, PARSING)
    if (!error) read[name] = field
    for (const issue of error?.issues ?? []) {
      const at = [...path, name, ...(issue.path as Path)]
      if (issue.code !== 'unrecognized_keys') problems.add(at, asSentence(issue.message))
      else
        for (const key of issue.keys)
          problems.add([...at, key], describeUnknown(key, keysOf(schema), problems))
    }
  }
  for (const name in fields) {
    if (value[name] == null && fields[name]?._zod.optin !== 'optional')
      problems.add([...path, name], `"${name}" is missing.${name === 'version' ? ' Write "2.0.0".' : ''}`)
  }
  return read as Partial<Config>
}

function keysOf(schema: unknown): string[] {
  const { shape } = (schema as { unwrap(): { shape?: object } }).unwrap()
  return shape ? Object.keys(shape) : ['to', 'transform', 'type', 'config']
}

function describeUnknown(name: string, known: string[], problems: Problems): string {
  const meant = getOwn(MISTAKEN_NAMES, name)
  const hint =
    meant && known.includes(meant)
      ? ` Did you mean "${meant}"?`
      : problems.suggest(name, () => known, 'The fields are')
  return `Unknown field "${name}".${hint}`
}

export function asSentence(message: string): string {
  const text = message.replace(/^Invalid input: e/, 'E')
  return /[.?!]$/.test(text) ? text : `${text}.`
}
