import { type Condition, isOpenToDoubt, mentionsAny, preconditions } from './condition'
import { joinRoutes, type Route } from './route'
import type { Trace } from './trace'

/**
 * Mappings on alternative edges can combine into exponentially many conditions. Beyond this many, the search
 * assumes that further mappings provide their targets. That keeps it polynomial, and what it reports is still
 * true.
 */
const MAX_CONDITIONS = 64

type Listener = (before: Condition, route: Route) => void

/** The results so far of tracing one condition backwards through one trace. */
interface Passage {
  readonly shortest: Map<Condition, Route>
  readonly listeners: Listener[]
}

/**
 * Finds routes on which a condition comes true, by carrying it backwards through a trace to the start of the
 * run. As in a chart parser, each part of the trace is searched once per condition, and the result is shared.
 * So the search ends on loops, and many readers of one key cost no more than one.
 */
export class RouteSearch {
  private readonly conditions = new Map<string, Condition>()
  private readonly passages = new Map<Condition, Map<Trace, Passage>>()
  /** Stands in for the call stack, which a long chain would overflow. */
  private tasks: (() => void)[] = []

  /** @param avoidsDoubt Finds only routes on which no doubt could change the outcome. */
  constructor(
    private readonly goal: Condition,
    private readonly avoidsDoubt: boolean,
  ) {}

  /** A shortest route through `trace` after which the goal holds, if there is one. */
  find(trace: Trace): Route | undefined {
    if (this.isJustRuledOut(trace)) return undefined
    const { shortest } = this.passage(trace, this.goal)
    while (this.tasks.length > 0) {
      const due = this.tasks
      this.tasks = []
      for (const task of due) task()
    }
    let best: Route | undefined
    // Memory starts empty: every key is absent, and none has a value of the wrong type.
    for (const [before, route] of shortest) {
      if (!before.misfit && (!best || route.length < best.length)) best = route
    }
    return best
  }

  /**
   * The common case needs no search: the key's last writer provides it, and no choice comes after that
   * writer.
   */
  private isJustRuledOut(trace: Trace): boolean {
    let last = trace
    while (last.kind === 'sequence') last = this.freeRoute(last.second, this.goal) ? last.first : last.second
    return (
      last.kind === 'single' && last.step.kind === 'write' && preconditions(last.step, this.goal).length === 0
    )
  }

  private passage(trace: Trace, after: Condition): Passage {
    const byTrace = this.passages.get(after) ?? new Map<Trace, Passage>()
    const known = byTrace.get(trace)
    if (known) return known
    const passage: Passage = { shortest: new Map(), listeners: [] }
    this.passages.set(after, byTrace.set(trace, passage))
    const report: Listener = (before, route) => {
      if (route.length >= (passage.shortest.get(before)?.length ?? Infinity)) return
      passage.shortest.set(before, route)
      for (const listener of passage.listeners) this.tasks.push(() => listener(before, route))
    }
    this.tasks.push(() => this.pass(trace, after, report))
    return passage
  }

  private listen(trace: Trace, after: Condition, listener: Listener): void {
    const free = this.freeRoute(trace, after)
    if (free) {
      listener(after, free)
      return
    }
    const { shortest, listeners } = this.passage(trace, after)
    listeners.push(listener)
    for (const [before, route] of shortest) listener(before, route)
  }

  /** The only route through a stretch, if none of its steps affects the condition. */
  private freeRoute({ stretch }: Trace, condition: Condition): Route | undefined {
    if (!stretch || mentionsAny(condition, stretch.keys)) return undefined
    return this.avoidsDoubt && stretch.route.doubt && isOpenToDoubt(condition) ? undefined : stretch.route
  }

  private pass(trace: Trace, after: Condition, report: Listener): void {
    const free = this.freeRoute(trace, after)
    if (free) {
      report(after, free)
    } else if (trace.kind === 'choice') {
      for (const option of trace.options) this.listen(option, after, report)
    } else if (trace.kind === 'sequence') {
      this.listen(trace.second, after, (between, second) =>
        this.listen(trace.first, between, (before, first) => report(before, joinRoutes(first, second))),
      )
    } else if (trace.kind === 'aside') {
      this.listen(trace.trace, after, (before, { doubt, culprit }) =>
        report(before, { length: 0, doubt, culprit }),
      )
    } else if (trace.step.kind === 'write' || trace.step.kind === 'mapping') {
      for (const { condition, culprit } of preconditions(trace.step, after)) {
        const before = condition === after ? after : this.intern(condition)
        if (before) report(before, { length: 0, step: trace.step, culprit })
      }
    }
  }

  private intern(condition: Condition): Condition | undefined {
    const id = JSON.stringify([condition.notGlobal, condition.notLocal, condition.misfit?.key])
    if (!this.conditions.has(id) && this.conditions.size < MAX_CONDITIONS) this.conditions.set(id, condition)
    return this.conditions.get(id)
  }
}
