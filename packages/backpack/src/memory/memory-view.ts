import { type AnyRecord, describeType, isObject, isPlainObject, PackflowError } from '@packflow/base'
import { copyValue } from '@packflow/base/internal'
import { type Access, readValue } from './access'
import type { Memory } from './create-memory'
import type { LocalStore } from './local-store'
import { RecordView, toRecordProxy, VIEW } from './record-proxy'

/** The object behind a `Memory`: a branch's local store, in front of the global store. */
export class MemoryView extends RecordView {
  /** Contract defaults, given for keys that neither store has. */
  defaults: AnyRecord | undefined = undefined
  /** Set when the visit is abandoned: any later write throws it. */
  revoked: Error | undefined = undefined
  readonly memory = toRecordProxy(this) as Memory

  constructor(
    readonly access: Access,
    readonly local: LocalStore,
  ) {
    super()
  }

  get(key: string): unknown {
    if (key === 'local') return toRecordProxy(new LocalView(this.access, this.local))
    if (key === 'clone') return (forkingData?: unknown) => this.clone(forkingData).memory
    const value = this.local.has(key) ? this.access.readLocal(this.local, key) : this.access.read(key)
    return value === undefined && this.hasDefault(key) ? this.defaults?.[key] : value
  }

  set(key: string, value: unknown): void {
    if (isReservedKey(key)) throw reservedKeyError(key)
    if (this.revoked) throw this.revoked
    if (this.access.write(key, value)) this.local.delete(key)
  }

  delete(key: string): void {
    if (this.revoked) throw this.revoked
    if (!this.access.delete(key)) return
    this.local.delete(key)
    delete this.defaults?.[key]
  }

  has(key: string): boolean {
    if (this.local.has(key)) return this.access.seesLocal(key)
    return this.access.has(key) || this.hasDefault(key)
  }

  keys(): string[] {
    const keys = new Set([...this.access.keys(), ...this.local.keys(), ...Object.keys(this.defaults ?? {})])
    return [...keys].filter((key) => this.has(key))
  }

  private hasDefault(key: string): boolean {
    return this.defaults !== undefined && Object.hasOwn(this.defaults, key)
  }

  private clone(forkingData: unknown): MemoryView {
    this.local.seal()
    const view = new MemoryView(this.access, this.local.fork())
    if (forkingData !== undefined) view.local.inherit(captureForkingData(forkingData))
    view.defaults = this.defaults
    return view
  }
}

class LocalView extends RecordView {
  constructor(
    private readonly access: Access,
    private readonly local: LocalStore,
  ) {
    super()
  }

  get(key: string): unknown {
    return this.local.has(key) ? this.access.readLocal(this.local, key) : readValue({}, key)
  }

  set(key: string, value: unknown): void {
    if (isReservedKey(key)) throw reservedKeyError(key)
    this.access.writeLocal(this.local, key, value)
  }

  delete(key: string): void {
    this.access.deleteLocal(this.local, key)
  }

  has(key: string): boolean {
    return this.local.has(key) && this.access.seesLocal(key)
  }

  keys(): string[] {
    return this.local.keys().filter((key) => this.access.seesLocal(key))
  }
}

export function isReservedKey(key: string): boolean {
  return key === 'local' || key === 'clone'
}

function reservedKeyError(key: string): PackflowError {
  return new PackflowError(
    'RESERVED_KEY',
    `"${key}" cannot be a key, because memory.${key} is part of Memory. Rename it.`,
  )
}

export function assertNoReservedKeys(values: object): void {
  if (Object.hasOwn(values, 'local')) throw reservedKeyError('local')
  if (Object.hasOwn(values, 'clone')) throw reservedKeyError('clone')
}

/** A deep copy of forking data as it is now. Share `copies` to copy once what several of them hold. */
export function captureForkingData(data: unknown, copies?: Map<object, object>): AnyRecord {
  if (!isPlainObject(data)) {
    const type = describeType(data)
    throw new PackflowError(
      'INVALID_FORKING_DATA',
      `Forking data must be a plain object such as { item }, but got ${type}.`,
    )
  }
  assertNoReservedKeys(data)
  const captured = { ...data }
  for (const key in captured) if (isObject(captured[key])) return copyValue(captured, { copies })
  return captured
}

export function viewOf(value: unknown): MemoryView | undefined {
  const view = isObject(value) ? (value as { [VIEW]?: RecordView })[VIEW] : undefined
  return view && 'defaults' in view ? (view as MemoryView) : undefined
}
