import { VIEW } from '@packflow/backpack/internal'
import { type AnyRecord, isObject } from '@packflow/base'
import { classCodecOf, kindOf } from '@packflow/base/internal'
import type { DrivenRun, DrivenVisit, Plan, PlanNode } from '@packflow/core/internal'
import { findLostClass } from '../graph/find-lost-class'
import { type HeapInspector, HeapWriter } from '../heap/heap-writer'
import { containersIn, heapKindOf } from '../heap/parts'
import { SecretMask } from '../heap/secret-mask'

/** How many values of a node's own objects are compared. A large table must not slow every step down. */
const MAX_COMPARED = 200

/** Warns if a durable run stores a secret, or stores something that a resume would not give back as it was. */
export class Hazards implements HeapInspector {
  /** Objects that are stored as part of a registered class's instance, and so have no identity of their own. */
  private readonly embedded = new WeakSet<object>()
  private hasEmbedded = false
  private readonly outlines = new WeakMap<DrivenVisit, unknown[]>()
  private readonly heldObjects = new Map<PlanNode, object[]>()

  constructor(
    private readonly run: () => DrivenRun,
    private readonly plan: Plan,
    private readonly heap: HeapWriter,
    /** Undefined when the store is encrypted. */
    private readonly isExposed: ((value: string | number, key: string | number) => boolean) | undefined,
  ) {}

  primitive(value: string | number, key: string | number, path: () => string): void {
    if (!this.isExposed?.(value, key)) return
    const problem =
      'looks like a secret, and is stored as it is. Pass it in { secrets } and build what is derived from it in exec, or use encryptedStore.'
    this.warn('SECRET_STORED', path(), problem)
  }

  object(value: object, isNew: boolean, path: () => string): void {
    if (this.hasEmbedded && this.embedded.has(value)) {
      this.warn(
        'NOT_RESUMABLE',
        path(),
        'is part of an instance of a registered class, and would be a copy after a resume. Keep the instance, or a copy of this part.',
      )
    }
    if (
      isNew &&
      Reflect.get(value, VIEW) &&
      !path().endsWith(' prep result') &&
      !path().endsWith(' exec result')
    ) {
      this.warn(
        'NOT_RESUMABLE',
        path(),
        'is the memory object, and would be a copy after a resume. Return only the values that exec needs.',
      )
    }
    const kind = kindOf(value)
    if (kind === 'registered') this.noteInstance(value, path)
    const lostClass = kind === 'error' && isNew && findLostClass(value as Error, this.plan.nodes)
    if (lostClass) {
      const problem = `is a ${lostClass}, and a node tests for that class. After a resume, instanceof would be false. Test its name or code instead, or use registerClass.`
      this.warn('NOT_RESUMABLE', path(), problem)
    }
  }

  /** Call for each instance that an earlier process stored, since no write of this one may reach it. */
  noteStoredInstance(instance: object): void {
    this.noteInstance(instance, () => '')
  }

  /** Call before a visit's `prep`. */
  watch(visit: DrivenVisit): void {
    const outline = this.outlineOf(visit)
    if (outline) this.outlines.set(visit, outline)
  }

  /** Warns if the visit has changed, in place, an object that all visits of its node share. */
  check(visit: DrivenVisit): void {
    const before = this.outlines.get(visit)
    const after = before && this.outlineOf(visit)
    if (!after || (after.length === before.length && after.every((part, at) => Object.is(part, before[at]))))
      return
    this.outlines.delete(visit)
    visit.warn(
      'NOT_RESUMABLE',
      'changed an object in its fields or params, which a durable run does not store. Keep that state in memory, or assign a new object to the field in prep.',
    )
  }

  private noteInstance(instance: object, path: () => string): void {
    const parts = containersIn([classCodecOf(instance)?.encode(instance), Object.values(instance)])
    let inMemory: Set<object> | undefined
    for (const part of parts) {
      if (this.embedded.has(part)) continue
      this.embedded.add(part)
      this.hasEmbedded = true
      if (!this.heap.has(part)) continue
      inMemory ??= containersIn(this.run().values)
      if (inMemory.has(part))
        this.warn(
          'NOT_RESUMABLE',
          path(),
          'holds an object that memory holds too, and after a resume they would be two. Give the instance a copy.',
        )
    }
  }

  /** Lists the first values inside the node's own objects, and the size of each container, so that a change shows. */
  private outlineOf({ plan, self }: DrivenVisit): unknown[] | undefined {
    // A PocketFlow flow is skipped, since a change is reported for the node that made it.
    if (plan.inner && plan.definition.foreignAction) return undefined
    let held = this.heldObjects.get(plan)
    if (!held) {
      held = Object.values({ ...plan.definition.params, ...plan.node }).filter(isContainer)
      this.heldObjects.set(plan, held)
    }
    // On the PocketFlow layer, the visits of a flow share one object of params.
    const params =
      plan.definition.foreignAction && Object.entries(Reflect.get(self, '_params') as AnyRecord).flat()
    if (held.length === 0) return params || undefined
    const outline: unknown[] = [...held]
    for (const value of outline) {
      if (!isContainer(value)) continue
      const parts = Symbol.iterator in value ? (value as unknown[]).values() : Object.values(value)
      outline.push(Reflect.get(value, 'size') ?? Reflect.get(value, 'length') ?? (parts as unknown[]).length)
      for (const part of parts) {
        if (outline.length >= MAX_COMPARED) break
        outline.push(part)
      }
    }
    return params ? [...outline, ...params] : outline
  }

  private warn(code: string, path: string, problem: string): void {
    // One warning serves all the elements of a list, and all the items of a batch.
    this.run().warn(code, `"${path.replace(/(\.| item )\d+\b/g, '$1*')}" ${problem}`)
  }
}

function isContainer(value: unknown): value is object {
  return isObject(value) && heapKindOf(value) !== 'l'
}

/** Shows `inspector` all that storing the values would, and stores nothing. */
export function inspectValues(values: AnyRecord, inspector: HeapInspector | undefined): void {
  const heap = new HeapWriter(() => {}, new SecretMask())
  heap.inspector = inspector
  for (const [key, value] of Object.entries(values)) heap.write(value, undefined, key)
}
