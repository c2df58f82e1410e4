import type { StandardSchema } from '../../contract/standard-schema'
import { findMismatch } from '../../shape/find-mismatch'
import { profileSchema } from '../../shape/profile-schema'
import type { Shape } from '../../shape/shape'
import type { Route } from './route'
import type { Mapping, Write } from './step'

/** The state that memory must be in, at some point of a run, for a later read to fail. */
export interface Condition {
  /** Keys that the global store must not hold. */
  readonly notGlobal: readonly string[]
  /** Keys that the branch's local store must not hold. */
  readonly notLocal: readonly string[]
  /** A key whose value must have come from a writer that does not fit this shape. */
  readonly misfit?: { readonly key: string; readonly shape: Shape } | undefined
}

/** If this condition holds before a step, the condition that is being traced holds after it. */
interface Precondition {
  readonly condition: Condition
  readonly culprit?: Route['culprit']
}

export function isAbsent(key: string): Condition {
  return { notGlobal: [key], notLocal: [key] }
}

export function isMisfit(key: string, shape: Shape): Condition {
  return { notGlobal: [], notLocal: [], misfit: { key, shape } }
}

export function mentionsAny({ notGlobal, notLocal, misfit }: Condition, keys: ReadonlySet<string>): boolean {
  const has = (key: string) => keys.has(key)
  return notGlobal.some(has) || notLocal.some(has) || (misfit !== undefined && has(misfit.key))
}

/** Whether a node that might write any global key could make the condition false. */
export function isOpenToDoubt({ notGlobal, misfit }: Condition): boolean {
  return notGlobal.length > 0 || misfit !== undefined
}

/** The ways in which `after` can hold once `step` has happened. There are none if the step rules it out. */
export function preconditions(step: Write | Mapping, after: Condition): Precondition[] {
  return step.kind === 'write' ? beforeWrite(step, after) : beforeMapping(step, after)
}

function beforeWrite(write: Write, after: Condition): Precondition[] {
  const profileOf = (key: string) =>
    Object.hasOwn(write.contract, key) ? profileSchema(write.contract[key] as StandardSchema) : undefined
  const promises = (key: string) => {
    const presence = profileOf(key)?.presence ?? 'optional'
    // A schema's default supplies a missing input, but not a missing output.
    return presence === 'defaulted' ? write.scope === 'given' : presence !== 'optional'
  }

  const absent = write.scope === 'local' ? after.notLocal : after.notGlobal
  if (absent.some(promises)) return []
  if (!after.misfit) return [{ condition: after }]

  const { key, shape } = after.misfit
  const found: Precondition[] = promises(key) ? [] : [{ condition: after }]
  const mismatch = findMismatch(profileOf(key)?.shape, shape)
  if (mismatch && !absent.includes(key)) {
    // If the reader has a local value for the key, it does not see another branch's write.
    const notLocal = write.sharesLocals ? after.notLocal : add(after.notLocal, [key])
    found.push({ condition: { notGlobal: after.notGlobal, notLocal }, culprit: { write, key, mismatch } })
  }
  return found
}

function beforeMapping({ mappings, sharesLocals }: Mapping, after: Condition): Precondition[] {
  const onto = (keys: readonly string[]) => mappings.filter(({ target }) => keys.includes(target))
  const sourcesOf = (keys: readonly string[]) => onto(keys).map(({ source }) => source)

  // A target stays absent only if its source is absent too.
  const notGlobal = add(after.notGlobal, sourcesOf(after.notGlobal))
  const notLocal = add(after.notLocal, sharesLocals ? sourcesOf(after.notLocal) : [])
  const { misfit } = after
  if (!misfit) return [{ condition: { notGlobal, notLocal } }]

  const sources = sourcesOf([misfit.key])
  const unmapped = { notGlobal: add(notGlobal, sources), notLocal: add(notLocal, sources), misfit }
  const mapped = onto([misfit.key])
    .filter(({ transform }) => transform === undefined)
    .map(({ source, target }) => ({
      notGlobal,
      notLocal: add(notLocal, sharesLocals ? [] : [source, target]),
      misfit: { key: source, shape: misfit.shape },
    }))
  return [unmapped, ...mapped].map((condition) => ({ condition }))
}

/** Sorted and without repeats, so that equal conditions look alike. */
function add(keys: readonly string[], more: string[]): string[] {
  return [...new Set([...keys, ...more])].sort()
}
