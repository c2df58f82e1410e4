import { joinRoutes, type Route } from './route'
import type { Step } from './step'

/**
 * A set of step sequences, written as a grammar. A loop is a choice that contains itself. So the trace of a
 * flow takes space in proportion to the flow, however many routes it has.
 */
export type Trace = Single | Sequence | Choice | Aside

interface Single {
  readonly kind: 'single'
  readonly step: Step
  readonly stretch: Stretch
}

interface Sequence {
  readonly kind: 'sequence'
  readonly first: Trace
  readonly second: Trace
  readonly stretch?: Stretch
}

export interface Choice {
  readonly kind: 'choice'
  readonly options: Trace[]
  readonly stretch?: Stretch
}

/** Steps that happen in another branch than the one that a finding's route follows. */
interface Aside {
  readonly kind: 'aside'
  readonly trace: Trace
  readonly stretch?: undefined
}

/**
 * A summary of a trace that has no choices. A search for a key that is not in `keys` skips it in one move.
 */
interface Stretch {
  readonly size: number
  readonly keys: ReadonlySet<string>
  readonly route: Route
}

const NO_KEYS: ReadonlySet<string> = new Set()

/** The trace in which nothing happens. */
export const NOTHING: Trace = {
  kind: 'choice',
  options: [],
  stretch: { size: 0, keys: NO_KEYS, route: { length: 0 } },
}

export function single(step: Step): Trace {
  let keys = NO_KEYS
  if (step.kind === 'write') keys = new Set(Object.keys(step.contract))
  if (step.kind === 'mapping') keys = new Set(step.mappings.map(({ target }) => target))
  const doubt = step.kind === 'doubt' ? step.reason : undefined
  const route = { length: step.kind === 'visit' ? 1 : 0, doubt, step }
  return { kind: 'single', step, stretch: { size: 1, keys, route } }
}

export function choice(...options: Trace[]): Choice {
  return { kind: 'choice', options }
}

export function aside(trace: Trace): Trace {
  return trace === NOTHING ? trace : { kind: 'aside', trace }
}

export function sequence(...traces: Trace[]): Trace {
  return traces.reduce(append, NOTHING)
}

/**
 * Merges stretches of similar size, in the way that a binary counter carries. A chain of n steps becomes log
 * n balanced trees, so a search finds a key's last writer in log n moves, however far back it is.
 */
function append(first: Trace, second: Trace): Trace {
  if (first === NOTHING) return second
  if (second === NOTHING) return first
  const isOpenEnded = first.kind === 'sequence' && !first.stretch
  const last = isOpenEnded ? first.second : first
  const [a, b] = [last.stretch, second.stretch]
  if (!a || !b || a.size > b.size) return { kind: 'sequence', first, second }
  const stretch = { size: a.size + b.size, keys: unite(a.keys, b.keys), route: joinRoutes(a.route, b.route) }
  return append(isOpenEnded ? first.first : NOTHING, { kind: 'sequence', first: last, second, stretch })
}

function unite(a: ReadonlySet<string>, b: ReadonlySet<string>): ReadonlySet<string> {
  const [larger, smaller] = a.size < b.size ? [b, a] : [a, b]
  for (const key of smaller) if (!larger.has(key)) return new Set([...a, ...b])
  return larger
}
