import { type AnyRecord, isPlainObject, PackflowError } from '@packflow/base'
import type { Plan } from '@packflow/core/internal'
import { isSecretName, REDACTED } from '@packflow/telemetry/internal'

// These are private-use characters. If a text contains OPEN itself, that is written as a marker with no name.
const OPEN = '\uE000'
const CLOSE = '\uE001'
const MARKER = /\uE000([^\uE001]*)\uE001/g

/** A shorter value is not masked. It is too likely to be ordinary text, which a changed secret would then rewrite. */
const MIN_LENGTH = 4
const MAX_DEPTH = 4

/** Keeps secrets out of the store: each is written as its name, and filled in again on resume. */
export class SecretMask {
  private readonly nameByValue = new Map<string, string>()
  private readonly newIds = new Map<string, string>()
  private readonly pattern: RegExp

  /** A mask with no `values` shows each secret as `***`. That serves to read a run, but not to resume it. */
  constructor(private readonly values?: ReadonlyMap<string, string>) {
    for (const [name, value] of values ?? [])
      if (value.length >= MIN_LENGTH && !this.nameByValue.has(value)) this.nameByValue.set(value, name)
    const longestFirst = [...this.nameByValue.keys()].sort((a, b) => b.length - a.length)
    const literals = longestFirst.map((value) => value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
    this.pattern = new RegExp([...literals, OPEN].join('|'), 'g')
  }

  /** Covers a run's `secrets`, and the params and fields of its nodes that have a secret's name. */
  static of(plan: Plan | undefined, secrets: Readonly<AnyRecord> = {}): SecretMask {
    const values = new Map<string, string>()
    function collect(name: string, value: unknown, isSecret: boolean, depth: number): void {
      if (typeof value === 'string' && isSecret && value !== '') {
        values.set(name, value)
        const isLong = value.length >= MIN_LENGTH
        values.set(`${name} (trimmed)`, value.trim())
        values.set(`${name} (in a URL)`, isLong ? encodeURIComponent(value.replace(/\p{Cs}/gu, '')) : value)
        values.set(`${name} (in JSON)`, isLong ? JSON.stringify(value).slice(1, -1) : value)
      }
      if (depth >= MAX_DEPTH || !(isPlainObject(value) || Array.isArray(value))) return
      for (const [key, field] of Object.entries(value)) {
        collect(`${name}.${key}`, field, isSecret || isSecretName(key), depth + 1)
      }
    }
    for (const [key, value] of Object.entries(secrets)) collect(key, value, true, 0)
    for (const { id, node, definition } of plan?.nodes ?? []) {
      collect(`${id}:`, { ...node, ...definition.params }, false, 0)
    }
    return new SecretMask(values)
  }

  get isEmpty(): boolean {
    return this.nameByValue.size === 0
  }

  /** A node's secrets are stored under its id. Call this when that id changes, so that they are still found. */
  rename(oldId: string, newId: string): void {
    if (oldId === newId) return
    for (const [first, last] of this.newIds) if (last === oldId) this.newIds.set(first, newId)
    this.newIds.set(oldId, newId)
  }

  mask(text: string): string {
    if (this.nameByValue.size === 0 && !text.includes(OPEN)) return text
    return text.replace(this.pattern, (found) => OPEN + (this.nameByValue.get(found) ?? '') + CLOSE)
  }

  unmask(text: string): string {
    if (!text.includes(OPEN)) return text
    return text.replace(MARKER, (_, name: string) => {
      if (name === '') return OPEN
      const renamed = name.replace(/^.*?(?=:\.)/, (id) => this.newIds.get(id) ?? id)
      const value = this.values ? (this.values.get(name) ?? this.values.get(renamed)) : REDACTED
      if (value === undefined) throw missingSecretError(name)
      return value
    })
  }
}

export function missingSecretError(name: string): PackflowError {
  const secret = name.replace(/ \((in a URL|in JSON|trimmed)\)$/, '')
  const [nodeId, param] = secret.split(':.')
  const message = `The run needs the secret "${param ?? secret}", which is never stored.`
  const advice = param
    ? { kind: 'give-param', text: `Give the node "${nodeId}" its "${param}" again.` }
    : { kind: 'give-secret', text: 'Pass it again, in { secrets }.' }
  return new PackflowError('MISSING_SECRET', message, { advice })
}
