import { type Emitter, warn } from '@packflow/telemetry/internal'
import { AccessDeniedError } from './access-denied-error'
import { type Identity, type Permissions, type Request, refusalBy } from './permissions'

export interface AccessPolicy {
  /** Permissions registered on the Backpack, by node id. */
  readonly permissions: Map<string, Permissions>
  readonly strictMode: boolean
}

/** Decides what one identity may do. */
export class Guard {
  constructor(
    private readonly policy: AccessPolicy,
    private readonly identity: Identity,
    /** If a visit started this run, that visit's guard, whose limits apply here too. */
    private readonly outer?: Guard,
  ) {}

  /** Whether nothing restricts this identity, so that every request would be allowed. */
  get isOpen(): boolean {
    if (this.outer || this.identity.declared || this.policy.permissions.size > 0) return false
    for (let holder: Identity | undefined = this.identity; holder; holder = holder.parent)
      if (holder.permissions) return false
    return true
  }

  allows(request: Request): boolean {
    return this.undeclared(request) === undefined && this.refusal(request) === undefined
  }

  /** Like `allows`, but a refusal throws, or warns outside strict mode. */
  admit(request: Request, emitter: Emitter | undefined): boolean {
    const undeclared = this.undeclared(request)
    const reason = undeclared ?? this.refusal(request)
    if (reason === undefined) return true
    const { use, key } = request
    const requestingNodeId = this.identity.id
    if (use === 'read')
      emitter?.emit('backpack_unpack', () => ({ key, requestingNodeId, accessGranted: false, reason }))
    const error = new AccessDeniedError(requestingNodeId, key, use, reason)
    if (undeclared || this.policy.strictMode) throw error
    warn(error.code, error.message, emitter)
    return false
  }

  /** Whether some `deny` list has the key. No other list applies to a local store. */
  denies(key: string): boolean {
    return this.refusal({ use: 'read', key, isLocal: true }) !== undefined
  }

  private undeclared({ use, key, isLocal }: Request): string | undefined {
    const { declared } = this.identity
    const isGivenByEngine = isLocal && use === 'read' && (key === 'error' || key === 'branches')
    if (!declared || isGivenByEngine || declared[use].has(key)) return undefined
    const contract = use === 'read' ? 'inputs' : isLocal ? 'localOutputs' : 'outputs'
    return `its flow enforces contracts, and the node does not declare the key. Add "${key}" to its ${contract}.`
  }

  private refusal(given: Request): string | undefined {
    let request = given
    const registered = this.policy.permissions
    for (let holder: Identity | undefined = this.identity; holder; holder = holder.parent) {
      const reason =
        refusalBy(holder.permissions, request) ??
        refusalBy(registered.get(holder.id) ?? registered.get(holder.alias ?? holder.id), request)
      if (reason)
        return holder === this.identity ? reason : `it is inside the flow "${holder.id}", and ${reason}`
      // To the flows further out, an isolated flow's own keys are like local ones: only `deny` covers them.
      if (holder !== this.identity && holder.sharedKeys?.has(request.key) === false && !request.isSecret)
        request = { ...request, isLocal: true }
    }
    return this.outer?.refusal(request)
  }
}
