import { checkOptions, isTextList } from '@packflow/base'
import { compileNamespacePattern } from '@packflow/telemetry/internal'

/**
 * What a node may read and write. In a list of keys, `*` stands for every key. Permissions catch mistakes,
 * and are not a sandbox.
 */
export interface Permissions {
  /** Once this or `namespaceRead` is given, the node may read nothing else from the global store. */
  read?: readonly string[]
  /** Once this or `namespaceWrite` is given, the node may write nothing else to the global store. */
  write?: readonly string[]
  /** Keys that it may neither read nor write, in either store, whatever the other lists say. */
  deny?: readonly string[]
  /** Patterns for the namespaces whose values it may read. */
  namespaceRead?: readonly string[]
  /** Patterns for the namespaces that it may write under, and whose values it may replace. */
  namespaceWrite?: readonly string[]
}

/** Who is using the store. */
export interface Identity {
  readonly id: string
  /**
   * The node's id without its sub-flows, if permissions that are registered under that id apply to it too.
   */
  readonly alias?: string | undefined
  readonly type: string
  readonly namespace?: string | undefined
  readonly permissions?: Permissions | undefined
  /** Set by `enforceContracts`: the only keys that it may use, in either store. */
  readonly declared?: Readonly<Record<Use, ReadonlySet<string>>> | undefined
  /** Set on a flow that has a memory of its own: the keys that it shares with the memory around it. */
  readonly sharedKeys?: ReadonlySet<string> | undefined
  /** The enclosing flow, whose permissions bind its nodes too. */
  readonly parent?: Identity | undefined
}

export type Use = 'read' | 'write'

export interface Request {
  use: Use
  key: string
  /** The value that the key holds now, if any. */
  held?: { namespace: string | undefined } | undefined
  /** The namespace that a write goes under. */
  namespace?: string | undefined
  isLocal?: boolean
  isSecret?: boolean
}

/** Checks `permissions` and returns a copy, so that later changes to the original have no effect. */
export function copyPermissions(owner: string, permissions: Permissions): Permissions {
  checkOptions(`The permissions of ${owner}`, permissions, {
    read: isTextList,
    write: isTextList,
    deny: isTextList,
    namespaceRead: isTextList,
    namespaceWrite: isTextList,
  })
  const given = Object.entries(permissions).filter(([, list]) => list !== undefined)
  return Object.fromEntries(given.map(([name, list]) => [name, [...list]]))
}

/** Why the permissions refuse a request, with the fix, or undefined if they allow it. */
export function refusalBy(permissions: Permissions | undefined, request: Request): string | undefined {
  if (!permissions) return undefined
  const { use, key } = request
  if (lists(permissions.deny, key)) return 'the key is on its "deny" list.'
  const keys = permissions[use]
  const patterns = use === 'read' ? permissions.namespaceRead : permissions.namespaceWrite
  if (request.isLocal || (!keys && !patterns) || lists(keys, key)) return undefined
  if (patterns && fitsNamespaces(patterns, request)) return undefined
  return `its permissions do not cover the key. Add "${key}" to its "${use}" list.`
}

function lists(keys: readonly string[] | undefined, key: string): boolean {
  return keys !== undefined && (keys.includes(key) || keys.includes('*'))
}

function fitsNamespaces(patterns: readonly string[], { use, held, namespace }: Request): boolean {
  const fits = (candidate: string | undefined): boolean =>
    patterns.some((pattern) => compileNamespacePattern(pattern)(candidate))
  if (use === 'read') return !held || fits(held.namespace)
  return fits(namespace) && (held?.namespace === undefined || fits(held.namespace))
}
