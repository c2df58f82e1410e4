import type { DataContract } from '../../contract/data-contract'
import type { StandardSchema } from '../../contract/standard-schema'
import { contractOfValues } from '../../shape/contract-of-values'
import { type FlowGraph, type GraphEdge, type GraphNode, isFailure } from '../graph/flow-graph'
import { nextNodes, nodesAhead, type Position, positionsWithin } from '../graph/position'
import type { Exit, WiredNode, Wiring } from '../graph/resolve-wiring'
import type { Write } from './step'
import { aside, type Choice, choice, NOTHING, sequence, single, type Trace } from './trace'

/** Selects some of the routes from a node to the end of its branch. */
interface Ending {
  /** If set, only routes on which the enclosing flow exits with this action. */
  readonly action?: string | undefined
  /** Whether the branch's local store is still used after it ends, as when a fork leaves a sub-flow. */
  readonly sharesLocals: boolean
}

const ANY_ENDING: Ending = { sharesLocals: false }
const OWN_ENDING: Ending = { sharesLocals: true }

const ANYTHING: StandardSchema = {
  '~standard': { version: 1, vendor: 'packflow', validate: (value) => ({ value }) },
}

/** Gives every sequence of steps that can lead to a point in a run. Each method takes a reachable node. */
export interface Traces {
  /** When the node starts. */
  arrival(node: GraphNode): Trace
  /** When the flow's nodes have all ended. The local store is that of a branch that ended the flow. */
  flowEnd(flow: GraphNode): Trace
  /** When one of the branches that the node's join waits for has ended, with that branch's local store. */
  branchEnd(node: GraphNode): Trace
}

/**
 * If `start` is given, the routes begin at a run's current position, and skip nodes that it cannot visit
 * again.
 */
export function traceRoutes(
  root: GraphNode,
  wiring: Wiring,
  start?: Position,
  isOpaque = (node: GraphNode): boolean => node.opaque,
): Traces {
  return new Tracer(wiring, root, start, isOpaque)
}

class Tracer implements Traces {
  private readonly arrivals = new Map<GraphNode, Trace>()
  private readonly remainders = new Map<string, Choice>()
  /** Remainders still to be filled in. They wait here because recursion would overflow on a long chain. */
  private readonly pending: (() => void)[] = []
  private readonly linkCounts = new Map<GraphNode, number>()
  /** For a run that is under way: the nodes that it may still visit, and the ends of the flows that it is in. */
  private readonly ahead: ReadonlySet<GraphNode> | undefined
  private readonly openEnds = new Map<GraphNode, Trace[]>()

  constructor(
    private readonly wiring: Wiring,
    root: GraphNode,
    start: Position | undefined,
    private readonly isOpaque: (node: GraphNode) => boolean,
  ) {
    const link = (to: GraphNode | undefined) =>
      to && this.linkCounts.set(to, (this.linkCounts.get(to) ?? 0) + 1)
    for (const { node, exits } of wiring.values()) {
      link(node.inner?.entry)
      link(node.join)
      for (const { edges } of exits) for (const { to } of edges) link(to)
    }
    for (const position of start ? positionsWithin(start) : []) nextNodes(position).forEach(link)
    this.ahead = start && nodesAhead(start)
    this.arrivals.set(root, start ? choice() : NOTHING)
    for (const wired of this.wiring.values()) {
      // Wiring lists a node after one that leads to it.
      const arrival = this.arrivals.get(wired.node) as Trace
      if (wired.node.inner) this.arrive(wired.node.inner.entry, this.flowStart(wired))
      if (wired.parent) this.leaveNode(wired, arrival)
    }
    if (start) this.goOnFrom([start], NOTHING)
  }

  arrival(node: GraphNode): Trace {
    return this.filled(this.arrivals.get(node) as Trace)
  }

  flowEnd(flow: GraphNode): Trace {
    const { entry } = flow.inner as FlowGraph
    const start = this.flowStart(this.wiring.get(flow) as WiredNode)
    const whole = sequence(start, this.remainder(entry, OWN_ENDING))
    return this.filled(this.openEnds.has(flow) ? choice(whole, ...(this.openEnds.get(flow) ?? [])) : whole)
  }

  branchEnd(node: GraphNode): Trace {
    const ends = (this.wiring.get(node) as WiredNode).exits.flatMap((exit) =>
      exit.edges.map((edge) =>
        sequence(...this.work(node, exit, true), this.branch(node, exit, edge, OWN_ENDING)),
      ),
    )
    return this.filled(sequence(this.arrivals.get(node) as Trace, choice(...ends)))
  }

  private opacity(node: GraphNode): Trace {
    return this.isOpaque(node)
      ? doubt(`"${node.id}" declares no outputs, so it might write the key.`)
      : NOTHING
  }

  private filled(trace: Trace): Trace {
    for (const fill of this.pending) fill()
    this.pending.length = 0
    return trace
  }

  private arrive(node: GraphNode, trace: Trace): void {
    // A node with one incoming edge needs no choice, so a chain stays a single stretch.
    if (this.linkCounts.get(node) === 1) this.arrivals.set(node, trace)
    else if (this.arrivals.has(node)) (this.arrivals.get(node) as Choice).options.push(trace)
    else this.arrivals.set(node, choice(trace))
  }

  private flowStart({ node, parent }: WiredNode): Trace {
    const { entry, isolated } = node.inner as FlowGraph
    const arrival = isolated && (this.ahead?.has(node) ?? true) ? NOTHING : (this.arrivals.get(node) as Trace)
    const start = parent ? [visit(node), ...given(node)] : given(firstWithInputs(node))
    const earlierItem = node.batch ? choice(NOTHING, aside(this.remainder(entry, ANY_ENDING))) : NOTHING
    return sequence(arrival, ...start, this.opacity(node), earlierItem)
  }

  /** Adds the routes that begin at these positions, which are branches of one flow. */
  private goOnFrom(positions: readonly Position[], before: Trace): void {
    let earlier = before
    for (const position of positions) {
      const { node, state, locals, globals, branches } = position
      const wired = this.wiring.get(node)
      if (!wired) continue
      const here = sequence(earlier, write(node, contractOfValues(locals), 'local', true))
      if (state === 'before') this.arrive(node, here)
      else if (state === 'joining') {
        this.goOnFrom(branches ?? [], earlier)
        if (node.join) this.arrive(node.join, sequence(here, this.untilJoin(wired, true, position)))
      } else {
        if (node.inner)
          this.goOnInside(
            position,
            node.inner,
            globals ? write(node, contractOfValues(globals), 'given', true) : here,
          )
        if (wired.parent) this.leaveNode(wired, here, position)
      }
      if (!isParallel(wired) && position !== positions.at(-1))
        earlier = sequence(earlier, aside(this.rest([position], ANY_ENDING)))
    }
  }

  private goOnInside({ node, branches, hasMoreItems }: Position, { entry }: FlowGraph, start: Trace): void {
    this.goOnFrom(branches ?? [], start)
    const rest = branches ? this.rest(branches, OWN_ENDING) : this.remainder(entry, OWN_ENDING)
    const end = sequence(start, rest)
    if (!this.openEnds.get(node)?.push(end)) this.openEnds.set(node, [end])
    if (!branches) this.arrive(entry, start)
    else if (node.batch && hasMoreItems !== false)
      this.arrive(
        entry,
        sequence(start, aside(rest), hasMoreItems ? NOTHING : doubt(`"${node.id}" may have no more items.`)),
      )
  }

  /** The steps from these positions, which are branches of one flow, until all of them have ended. */
  private rest(positions: readonly Position[], ending: Ending): Trace {
    const restOf = (position: Position, how: Ending): Trace => {
      const { node, state, locals } = position
      const wired = this.wiring.get(node)
      if (!wired) return doubt(`No edge leads to "${node.id}" any more.`)
      const onward =
        state === 'before' ? this.remainder(node, how) : choice(...this.waysOn(wired, how, position))
      return sequence(write(node, contractOfValues(locals), 'local', how.sharesLocals), onward)
    }
    if (positions.length === 0)
      return doubt('The run has come to the end of a flow, by an action that is not known.')
    const others =
      positions.length > 1 ? positions.map((position) => aside(restOf(position, ANY_ENDING))) : []
    return sequence(
      others.reduce((all, other) => sequence(all, other), NOTHING),
      { kind: 'choice', options: positions.map((position) => restOf(position, ending)) },
    )
  }

  /** In this method and those below, `begun` is the position of a run that has already started this visit. */
  private leaveNode(wired: WiredNode, arrival: Trace, begun?: Position): void {
    const { node, exits } = wired
    for (const exit of exits) {
      if (exit.edges.length === 0) continue
      const earlierFork = exit.fork ? choice(NOTHING, aside(this.branches(wired, exit, ANY_ENDING))) : NOTHING
      const left = sequence(arrival, ...this.work(node, exit, true, begun), earlierFork)
      let siblings = NOTHING
      for (const edge of exit.edges) {
        this.arrive(edge.to, sequence(left, ...handOver(node, exit, true, edge), siblings))
        if (isParallel(wired) || edge === exit.edges.at(-1)) continue
        siblings = sequence(siblings, aside(this.branch(node, exit, edge, ANY_ENDING)))
      }
    }
    if (node.join) this.arrive(node.join, sequence(arrival, this.untilJoin(wired, true, begun)))
  }

  /** A visit that ends by `exit`, a flow's inner nodes included. */
  private work(node: GraphNode, exit: Exit, sharesLocals: boolean, begun?: Position): Trace[] {
    if (isFailure(node, exit.action)) return [visit(node), this.opacity(node)]
    return [
      visit(node),
      this.inside(node, exit, sharesLocals, begun),
      this.opacity(node),
      write(node, node.outputs, 'global', sharesLocals),
      write(node, node.localOutputs, 'local', sharesLocals),
    ]
  }

  private inside(node: GraphNode, { action, raised }: Exit, sharesLocals: boolean, begun?: Position): Trace {
    if (!node.inner || node.inner.isolated) return NOTHING
    const ending = {
      action: raised || action === 'default' ? action : undefined,
      sharesLocals: sharesLocals && raised === 'forked',
    }
    const drained = begun?.branches
      ? this.rest(begun.branches, ending)
      : this.remainder(node.inner.entry, ending)
    return node.batch && !raised ? choice(drained, doubt(`"${node.id}" may have no items.`)) : drained
  }

  /** From the start of a node to the start of its join. */
  private untilJoin(wired: WiredNode, sharesLocals: boolean, begun?: Position): Trace {
    const { node, exits } = wired
    const options =
      begun?.state === 'joining'
        ? [begun.branches?.length ? aside(this.rest(begun.branches, ANY_ENDING)) : NOTHING]
        : exits.map((exit) =>
            sequence(
              ...this.work(node, exit, sharesLocals, begun),
              aside(this.branches(wired, exit, ANY_ENDING)),
            ),
          )
    return sequence(choice(...options), write(node, { branches: ANYTHING }, 'local', sharesLocals))
  }

  /** The steps from the start of a node until every branch that follows from it has ended. */
  private remainder(node: GraphNode, ending: Ending): Trace {
    const id = JSON.stringify([node.id, ending.action, ending.sharesLocals])
    const known = this.remainders.get(id)
    if (known) return known
    const remainder = choice()
    this.remainders.set(id, remainder)
    this.pending.push(() =>
      remainder.options.push(...this.waysOn(this.wiring.get(node) as WiredNode, ending)),
    )
    return remainder
  }

  /** The options of a remainder. */
  private waysOn(wired: WiredNode, ending: Ending, begun?: Position): Trace[] {
    const { node, exits } = wired
    const { sharesLocals } = ending
    if (node.join)
      return [sequence(this.untilJoin(wired, sharesLocals, begun), this.remainder(node.join, ending))]
    return exits.map((exit) =>
      sequence(...this.work(node, exit, sharesLocals, begun), this.branches(wired, exit, ending)),
    )
  }

  /** All the branches of an exit, each to its end. The route follows one of them, and the rest are asides. */
  private branches(wired: WiredNode, exit: Exit, ending: Ending): Trace {
    const { node } = wired
    const both = isParallel(wired) ? inEitherOrder : sequence
    // A flow exits with an action if any one branch raises it. It exits with `default` only if no branch
    // raises one.
    const raisesNone = ending.action === 'default'
    const otherEnding = raisesNone ? ending : ANY_ENDING

    const raises = exit.fate === 'escapes' ? exit.action : 'default'
    const endsHere = exit.edges.length === 0 && (ending.action ?? raises) === raises
    let followed = endsHere ? sequence(...handOver(node, exit, ending.sharesLocals)) : choice()
    let asides = NOTHING
    for (const edge of exit.edges) {
      const branch = this.branch(node, exit, edge, ending)
      const other = exit.edges.length > 1 ? aside(this.branch(node, exit, edge, otherEnding)) : NOTHING
      followed = asides === NOTHING ? branch : choice(both(followed, other), both(asides, branch))
      asides = both(asides, other)
    }
    const mayBeEmpty = exit.fork && (raisesNone || ending.action === undefined)
    return mayBeEmpty ? choice(followed, doubt(`"${node.id}" may start no branch.`)) : followed
  }

  private branch(from: GraphNode, exit: Exit, edge: GraphEdge, ending: Ending): Trace {
    return sequence(...handOver(from, exit, ending.sharesLocals, edge), this.remainder(edge.to, ending))
  }
}

/** What a branch gets on its way out of a node. */
function handOver(node: GraphNode, exit: Exit, sharesLocals: boolean, edge?: GraphEdge): Trace[] {
  return [
    write(node, exit.action === 'error' ? { error: ANYTHING } : exit.fork, 'local', sharesLocals),
    edge?.mappings.length ? single({ kind: 'mapping', mappings: edge.mappings, sharesLocals }) : NOTHING,
  ]
}

/** The node whose inputs are the run's inputs. If a flow declares none, its entry node is tried next. */
function firstWithInputs(node: GraphNode): GraphNode {
  return node.inputs || !node.inner || node.inner.inputs ? node : firstWithInputs(node.inner.entry)
}

function given(node: GraphNode): Trace[] {
  return [node.inputs, node.inner?.inputs].map((inputs) => write(node, inputs, 'given', true))
}

function write(
  node: GraphNode,
  contract: DataContract | undefined,
  scope: Write['scope'],
  sharesLocals: boolean,
): Trace {
  if (!contract || (scope === 'local' && !sharesLocals)) return NOTHING
  return single({ kind: 'write', nodeId: node.id, contract, scope, sharesLocals })
}

function visit(node: GraphNode): Trace {
  return single({ kind: 'visit', nodeId: node.id })
}

function doubt(reason: string): Trace {
  return single({ kind: 'doubt', reason })
}

function inEitherOrder(a: Trace, b: Trace): Trace {
  return a === NOTHING ? b : choice(sequence(a, b), sequence(b, a))
}

function isParallel({ parent }: WiredNode): boolean {
  return parent?.node.inner?.parallel === true
}
