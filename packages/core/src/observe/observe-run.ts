import { Actor, INPUT, InPlaceWatch, Ledger, type RunAccess, withState } from '@packflow/backpack/internal'
import { PackflowError } from '@packflow/base'
import type { EventPayloads, EventStreamer } from '@packflow/telemetry'
import { type Channel, Emitter, openChannel, warn } from '@packflow/telemetry/internal'
import type { RunObserver, VisitObserver } from '../engine/observer'
import type { Run } from '../engine/run'
import type { Visit } from '../engine/visit'
import type { PlanNode } from '../plan/plan'
import { ObservedVisit } from './observed-visit'
import { privateKeysOf } from './private-keys'

/**
 * Returns the observer that keeps history, guards access and sends events. A run that needs none of those gets
 * none.
 */
export function observeRun(run: Run): RunObserver | undefined {
  const { plan, options, access } = run
  const actor = 'ledger' in access ? (access as Actor) : undefined
  const isNeeded = actor || plan.needsLedger || options.eventStreamer || options.secrets || options.history
  return isNeeded ? new ObservedRun(run, actor) : undefined
}

class ObservedRun implements RunObserver {
  private readonly ledger: Ledger
  private readonly access: RunAccess
  /**
   * Whether the run was given the user's Backpack. Otherwise it has made its own ledger, or shares that of an
   * outer run.
   */
  private readonly holdsBackpack: boolean
  private readonly streamers: EventStreamer[]
  private readonly channels = new Map<EventStreamer, Channel>()
  private readonly channelsByList = new Map<readonly EventStreamer[], Channel[]>()
  private readonly emitter: Emitter | undefined
  private readonly startedAt = performance.now()

  constructor(
    private readonly run: Run,
    given: Actor | undefined,
  ) {
    const { plan, options, secrets } = run
    const ledger = given?.ledger ?? new Ledger(run.values)
    const outer = given?.run && ledger.isInRun ? given : undefined
    if (ledger.isInRun && !outer) {
      const message = `"${plan.root.id}" cannot start, because its Backpack is in use by another run. Give each run its own store: flow.run({ … }).`
      throw new PackflowError('BACKPACK_IN_USE', message)
    }
    this.ledger = ledger
    this.holdsBackpack = given !== undefined && !outer
    this.streamers = [options.eventStreamer ?? [], ledger.eventStreamer ?? []].flat()
    const hasEvents = plan.hasStreamer || this.streamers.length > 0
    if (hasEvents || options.secrets) this.collectSecrets()

    if (this.holdsBackpack) ledger.reconcileAll(INPUT)
    const wasTracking = given !== undefined && ledger.isTracking
    if (!outer) ledger.isRecording = options.history ?? (given !== undefined || hasEvents)
    const isGuarded = plan.isGuarded || ledger.permissions.size > 0
    ledger.isTracking = ledger.isRecording || hasEvents || isGuarded || (outer !== undefined && wasTracking)
    if (!given || (ledger.isTracking && !wasTracking)) ledger.reconcileAll(INPUT)
    ledger.isInRun = true
    const watch =
      outer?.run?.watch ??
      (ledger.isTracking ? new InPlaceWatch(ledger, this.warnOfSlowWatch.bind(this)) : undefined)
    this.access = { watch, secrets, outer }

    this.emitter = this.emitterFor(plan.root, undefined, undefined)
    this.emitter?.emit('run_start', (redactor) => withState({}, 'backpackSnapshot', ledger.state, redactor))
  }

  visitStarted(visit: Visit): VisitObserver {
    const { ledger } = this
    const { plan, lane } = visit
    const { firstVisits } = ledger.history
    if (ledger.isRecording && !firstVisits.has(plan.id)) firstVisits.set(plan.id, ledger.state)
    const emitter =
      this.emitter || plan.streamers.length > 0 ? this.emitterFor(plan, visit, lane.owner) : undefined
    const actor = new Actor(ledger, plan, emitter, this.access)
    actor.scope = lane.scope
    if (emitter && plan.workingKeys.length > 0) actor.privateKeys = privateKeysOf(plan)
    return new ObservedVisit(visit, actor)
  }

  warn(code: string, message: string): void {
    warn(code, message, this.emitter)
  }

  runEnded(status: EventPayloads['run_end']['status'], error?: Error): void {
    const { ledger } = this
    if (!this.access.outer) ledger.isInRun = false
    if (this.holdsBackpack) {
      ledger.isTracking = true
      ledger.reconcileAll({ ...INPUT, identity: this.run.plan.root })
      ledger.isRecording = true
    }
    const durationMs = performance.now() - this.startedAt
    this.emitter?.emit('run_end', (redactor) => {
      const { usage } = this.run.meter
      const payload = {
        status,
        durationMs,
        ...(usage && { usage: { ...usage } }),
        ...(error && { error: redactor.text(String(error.message)) }),
      }
      return withState(payload, 'backpackSnapshot', ledger.state, redactor)
    })
  }

  private warnOfSlowWatch(key: string, spentMs: number): void {
    const message =
      `Watching "${key}" for changes has taken ${Math.round(spentMs)} ms, which is most of this run. ` +
      'If no node changes it, pass it through deepFreeze(). If branches add to it, let each keep its result in memory.local, and collect those with a join.'
    this.run.warn('SLOW_WATCH', this.ledger.secrets.scrub(message))
  }

  private collectSecrets(): void {
    const { secrets } = this.ledger
    for (const [key, value] of Object.entries(this.run.secrets)) {
      secrets.add(value)
      if (typeof value !== 'string') secrets.keys.add(key)
    }
    if (this.run.params) secrets.addNamed(this.run.params)
    for (const { node, definition } of this.run.plan.nodes) {
      secrets.addFields(definition.params)
      secrets.addFields(definition.options)
      secrets.addFields(node)
    }
  }

  private emitterFor(
    plan: PlanNode,
    visit: Visit | undefined,
    owner: Visit | undefined,
  ): Emitter | undefined {
    const channels = this.channelsFor(plan.streamers)
    if (channels.length === 0) return undefined
    const source = {
      sourceNode: plan.type,
      nodeId: plan.id,
      namespace: plan.namespace,
      runId: this.run.id,
      stepId: visit?.stepId,
      parentStepId: owner?.plan.parent ? owner.stepId : undefined,
    }
    return new Emitter(channels, source, plan.alias)
  }

  private channelsFor(own: readonly EventStreamer[]): Channel[] {
    let channels = this.channelsByList.get(own)
    if (channels) return channels
    channels = Array.from(new Set([...this.streamers, ...own]), (streamer) => {
      const channel = this.channels.get(streamer) ?? openChannel(streamer, this.ledger.secrets)
      this.channels.set(streamer, channel)
      return channel
    })
    this.channelsByList.set(own, channels)
    return channels
  }
}
