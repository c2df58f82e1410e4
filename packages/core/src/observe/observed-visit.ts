import { type Actor, withState } from '@packflow/backpack/internal'
import type { AnyRecord } from '@packflow/base'
import type { EventPayloads } from '@packflow/telemetry'
import { type Emitter, type Redactor, warn } from '@packflow/telemetry/internal'
import type { NoticeType } from '../engine/driver'
import { PARAMS_ORIGIN, type VisitObserver } from '../engine/observer'
import type { Visit } from '../engine/visit'
import type { NodeError } from '../errors/node-error'
import { ChunkHolder } from './chunk-holder'

const DEFAULT_ONLY = ['default']
const NO_PARAMS = Object.freeze({})

/** Commits a visit's in-place changes after each phase, and turns its life into events. */
export class ObservedVisit implements VisitObserver {
  /**
   * Sends the events that mark a node's phases. The root flow has none, because `run_start` and `run_end` stand
   * for it.
   */
  private readonly lifecycle: Emitter | undefined
  private readonly startedAt: number
  private execStartedAt = 0
  private chunks: ChunkHolder | undefined = undefined

  constructor(
    private readonly visit: Visit,
    readonly access: Actor,
  ) {
    const { plan } = visit
    const { ledger, emitter } = access
    this.lifecycle = plan.parent || !plan.inner ? emitter : undefined
    this.startedAt = emitter ? performance.now() : 0
    access.heldParams = visit.lane.params
    if (emitter && visit.lane.params) ledger.secrets.addNamed(visit.lane.params)
    this.unlessReported('prep')?.emit('node_start', (redactor) => {
      const params = Object.keys(visit.params).length > 0 ? this.show(visit.params, redactor) : NO_PARAMS
      const payload = { nodeName: plan.type, nodeId: plan.id, params }
      return withState(payload, 'backpackSnapshot', ledger.state, redactor)
    })
    if (visit.lane.params) access.addLocalSource(visit.branch.local, PARAMS_ORIGIN)
  }

  prepared(): void {
    this.access.endPhase(true)
    this.unlessReported('prep')?.emit('prep_complete', (redactor) => ({
      prepResult: this.show(this.visit.prepResult, redactor),
      backpackReads: redactor.names(this.access.reads.items),
    }))
    if (this.lifecycle) this.execStartedAt = performance.now()
  }

  around(exec: () => unknown): unknown {
    return this.access.emitter ? this.access.emitter.around(exec) : exec()
  }

  executed(): void {
    this.chunks?.flush()
    this.access.beginPost()
    const { execResult, attempts } = this.visit
    this.unlessReported('exec')?.emit('exec_complete', (redactor) => ({
      durationMs: performance.now() - this.execStartedAt,
      execResult: this.show(execResult, redactor),
      attempts: attempts || 1,
    }))
  }

  posted(): void {
    this.access.endPhase(true)
  }

  completed(): void {
    this.chunks?.flush()
    this.access.close(false)
    this.lifecycle?.emit('node_end', (redactor) =>
      this.endPayload(this.visit.triggers?.map(({ action }) => action) ?? DEFAULT_ONLY, redactor),
    )
  }

  failed(error: NodeError): void {
    this.chunks?.flush()
    this.access.close(true)
    const isPassingThroughRoot = error === this.visit.innerFailure && !this.lifecycle
    if (!isPassingThroughRoot) this.failedLate(error)
  }

  aborted(): void {
    this.access.close(true)
    this.access.revoked = this.visit.stop?.reason
    this.lifecycle?.emit('node_end', (redactor) => ({ ...this.endPayload([], redactor), aborted: true }))
  }

  failedLate(error: NodeError): void {
    const { plan, phase } = this.visit
    const { code } = error as { code?: unknown }
    this.access.emitter?.emit('error', (redactor) => {
      const payload = {
        phase,
        error: redactor.text(String(error.message)),
        ...(typeof code === 'string' && { code: redactor.text(code) }),
        stack: error.stack && redactor.text(String(error.stack)),
        originNodeId: error.nodeId ?? plan.id,
      }
      return withState(payload, 'backpackStateAtError', this.access.ledger.state, redactor)
    })
  }

  notice<Type extends NoticeType>(type: Type, payload: EventPayloads[Type]): void {
    const { emitter, ledger } = this.access
    const isChunk = type === 'stream_chunk' || type === 'reasoning_chunk'
    const chunk = isChunk && ledger.secrets.revision > 0 && (payload as AnyRecord | undefined)?.chunk
    if (emitter && isChunk && typeof chunk === 'string') {
      this.chunks ??= new ChunkHolder(ledger.secrets, this.send.bind(this))
      this.chunks.add(type, { ...payload, chunk })
    } else this.send(type, payload)
  }

  private send<Type extends NoticeType>(type: Type, payload: EventPayloads[Type]): void {
    // An edge's payload holds only ids. It is not redacted, because a short secret could garble them.
    this.access.emitter?.emit(type, (redactor) =>
      type === 'edge_taken' ? payload : this.show(payload, redactor),
    )
  }

  warn(code: string, message: string): void {
    warn(code, this.access.ledger.secrets.scrub(message), this.access.emitter)
  }

  private unlessReported(phase: 'prep' | 'exec'): Emitter | undefined {
    const { visit } = this
    return visit.hasEnded || visit.lane.run.driver?.hasReported?.(visit, phase) ? undefined : this.lifecycle
  }

  private endPayload(taken: readonly string[], redactor: Redactor): EventPayloads['node_end'] {
    const actions = redactor.names(taken)
    return {
      action: actions[0],
      actions,
      backpackReads: redactor.names(this.access.reads.items),
      backpackWrites: redactor.names(this.access.writes.items),
      durationMs: performance.now() - this.startedAt,
    }
  }

  private show<Value>(value: Value, redactor: Redactor): Value {
    return redactor.show(this.access.ledger.shadows.take(value))
  }
}
