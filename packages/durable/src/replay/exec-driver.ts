import { decodeValue, encodeValue, isObject } from '@packflow/base'
import type { Json } from '@packflow/base/internal'
import type { DrivenVisit, DrivenWork, Driver } from '@packflow/core/internal'
import type { SecretMask } from '../heap/secret-mask'
import { hasExec } from '../session/checkpoints'

/** What recording and replaying share: both step in at each exec or batch item, and see each route. */
export abstract class ExecDriver implements Driver {
  constructor(private readonly secrets: SecretMask) {}

  protected abstract stepIn(work: DrivenWork, input: unknown, proceed: () => unknown): Promise<unknown>
  protected abstract routed(visit: DrivenVisit, route: string): void

  exec(visit: DrivenVisit): unknown {
    const isCall = hasExec(visit.plan) && !visit.plan.definition.kind.endsWith('batch') && !visit.stop
    return isCall ? this.stepIn(visit, visit.prepResult, () => visit.runExec()) : visit.runExec()
  }

  item(work: DrivenWork, input: unknown, proceed: () => Promise<unknown>): Promise<unknown> {
    return this.stepIn(work, input, proceed)
  }

  moved(visit: DrivenVisit): void {
    if (!visit.plan.parent) return
    const counts = new Map<string, number>()
    for (const { action } of visit.allTriggers()) counts.set(action, (counts.get(action) ?? 0) + 1)
    const actions = Array.from(counts, ([action, count]) => (count > 1 ? `${action} ×${count}` : action))
    this.routed(visit, `${visit.plan.id} → ${actions.join(', ') || 'nothing'}`)
  }

  forked(visit: DrivenVisit): void {
    this.moved(visit)
  }

  encode(value: unknown): Json {
    return mapText(encodeValue(value), (text) => this.secrets.mask(text))
  }

  decode(json: Json): unknown {
    return decodeValue(mapText(json, (text) => this.secrets.unmask(text)))
  }
}

function mapText(json: Json, change: (text: string) => string): Json {
  if (typeof json === 'string') return change(json)
  if (Array.isArray(json)) return json.map((item) => mapText(item, change))
  return isObject(json)
    ? Object.fromEntries(Object.entries(json).map(([key, item]) => [change(key), mapText(item, change)]))
    : json
}
