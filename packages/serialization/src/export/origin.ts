import { isEqual, isPlainObject } from '@packflow/base'
import { copyValue, getOwn } from '@packflow/base/internal'
import type { Definition, Edge } from '@packflow/core/internal'
import type { EdgeConfig } from '../config/flow-config'
import type { DependencyContainer } from '../dependencies/dependency-container'
import type { SecretTexts } from '../references/secret-texts'
import type { NodeType } from '../registry/node-type'

/**
 * `given` is part of a config as it was written. `baseline` is the export of that part just after loading.
 */
export interface Written {
  given: object | undefined
  readonly baseline: object
}

/** What a loaded node remembers, so that export gives back references and omissions as they were. */
export interface NodeOrigin {
  readonly type: NodeType
  readonly settings: Written
  /** What the references in its params gave, and the secrets among that. */
  readonly variables: string[] | undefined
  readonly secrets: SecretTexts | undefined
  /** The params that are not data, and that its own code made. */
  readonly leftOut: string[] | undefined
  /** For a flow: its options or, if it builds its own nodes, its whole graph. */
  graph?: Written
  buildsOwnNodes?: boolean
  deps?: DependencyContainer
}

export interface EdgeOrigin {
  readonly given: EdgeConfig
  readonly index: number
}

// A registered symbol, so that another installed copy of this package can export the flow too.
const ORIGIN = Symbol.for('packflow.config.origin')

export function originOf(holder: Definition): NodeOrigin | undefined
export function originOf(holder: Edge): EdgeOrigin | undefined
export function originOf(holder: object): unknown {
  return Reflect.get(holder, ORIGIN)
}

export function setOrigin(holder: Definition, origin: NodeOrigin): void
export function setOrigin(holder: Edge, origin: EdgeOrigin): void
export function setOrigin(holder: object, origin: unknown): void {
  Reflect.set(holder, ORIGIN, origin)
}

/** Returns `current`, but each part that has not changed since loading is put back as it was written. */
export function asWritten<Config extends object>(current: Config, written: Written | undefined): Config {
  return written ? (copyValue(restore(current, written.baseline, written.given)) as Config) : current
}

function restore(current: unknown, baseline: unknown, given: unknown): unknown {
  if (isEqual(current, baseline)) return given
  if (Array.isArray(current) && Array.isArray(baseline) && Array.isArray(given))
    return given.length === baseline.length ? restoreItems(current, baseline, given) : current
  if (!isPlainObject(current) || !isPlainObject(baseline) || !isPlainObject(given)) return current
  const fields = Object.keys({ ...given, ...current }).map((key) => [
    key,
    restore(getOwn(current, key), getOwn(baseline, key), getOwn(given, key)),
  ])
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined))
}

/**
 * Matches items by value first, and the rest in order. Otherwise an item that has moved would be exported
 * with its reference resolved.
 */
function restoreItems(current: unknown[], baseline: unknown[], given: unknown[]): unknown[] {
  const unclaimed = new Set(baseline.keys())
  function claim(fits: (old: unknown) => boolean): number | undefined {
    for (const index of unclaimed) if (fits(baseline[index]) && unclaimed.delete(index)) return index
    return undefined
  }
  const places = current.map((item) => claim((old) => isEqual(old, item)))
  return current.map((item, index) => {
    const place = places[index] ?? claim(() => true)
    return place === undefined ? item : restore(item, baseline[place], given[place])
  })
}
