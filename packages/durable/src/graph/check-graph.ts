import { type Advice, didYouMean, PackflowError } from '@packflow/base'
import { getOwn } from '@packflow/base/internal'
import { type Frame, framesBelow } from '../journal/frame'
import type { JournalReader } from '../journal/journal-reader'
import { compareGraphs, membersOf, type StoredGraph } from './stored-graph'

export interface GraphChanges {
  /** `{ oldId: newId }`. Renaming a sub-flow renames the ids of all the nodes inside it. */
  renames?: Readonly<Record<string, string>>
  /** Goes on although nodes or edges differ, provided that the nodes which the run is at still exist. */
  allowChanges?: boolean
}

const MAX_LISTED = 30

/** The flow given for a run is not the one that it was on. Nothing has run, and the run is as it was. */
export class GraphChangedError extends PackflowError {
  protected static override readonly errorName: string = 'GraphChangedError'

  constructor(
    readonly runId: string,
    /** `removed` lists what the run's flow had and this one lacks. `added` lists the reverse. */
    readonly removed: readonly string[],
    readonly added: readonly string[],
    fix: string,
    advice?: Advice,
  ) {
    const lines = [...removed.map((fact) => `  - ${fact}`), ...added.map((fact) => `  + ${fact}`)]
    const rest = lines.length > MAX_LISTED ? [`  … and ${lines.length - MAX_LISTED} more`] : []
    super(
      'GRAPH_CHANGED',
      [
        `The flow has changed since run "${runId}" last ran:`,
        ...lines.slice(0, MAX_LISTED),
        ...rest,
        fix,
      ].join('\n'),
      { advice },
    )
  }
}

/** Throws unless the run can go on in `graph`. Returns the function that gives each stored id's new one. */
export function checkGraph(
  runId: string,
  reader: JournalReader,
  graph: StoredGraph,
  changes: GraphChanges & { isForManyRuns?: boolean },
): (id: string) => string {
  const stored = reader.graph as StoredGraph
  const rename = renamer(stored, graph, changes.renames ?? {}, changes.isForManyRuns ?? false)
  const { removed, added } = compareGraphs(stored, graph, rename)
  if (removed.length + added.length === 0) return rename
  const obstacle = changes.allowChanges
    ? (findShiftedIds(stored, graph, rename) ?? findStranded(reader, graph, rename))
    : {
        kind: 'accept-changes',
        text: 'Resume it with the flow as it was, or pass { renames: { oldId: "newId" } } or { allowChanges: true }.',
      }
  if (!obstacle) return rename
  const [problem, advice] = typeof obstacle === 'string' ? [obstacle] : ['', obstacle]
  throw new GraphChangedError(
    runId,
    removed,
    added,
    (problem + adviseIds(stored, graph, rename)).trim(),
    advice,
  )
}

function idsNamed(name: string, ids: readonly string[]): string[] {
  return ids.includes(name) ? [name] : ids.filter((id) => id.endsWith(`/${name}`))
}

function adviseIds(stored: StoredGraph, graph: StoredGraph, rename: (id: string) => string): string {
  const ids = new Set(membersOf(graph).map(({ id }) => id))
  const lost = stored.autoIds.find((id) => !ids.has(rename(id)))
  return lost
    ? ` The id "${lost}" came from a class name, which a minifier changes: give each node an id.`
    : ''
}

function renamer(
  stored: StoredGraph,
  graph: StoredGraph,
  renames: Readonly<Record<string, string>>,
  isForManyRuns: boolean,
): (id: string) => string {
  const ids = membersOf(stored).map(({ id }) => id)
  const newIds = new Set(membersOf(graph).flatMap(({ id, name }) => [id, name]))
  const newNames: Record<string, string> = Object.create(null)
  for (const [old, renamed] of Object.entries(renames)) {
    const matches = idsNamed(old, ids)
    // A rename that matches nothing may have been applied by an earlier resume, or be meant for another flow.
    if (matches.length === 0 && (isForManyRuns || newIds.has(renamed))) continue
    if (matches.length !== 1) {
      const hint = matches.length > 1 ? ` Write one of ${matches.join(', ')}.` : didYouMean(old, ids)
      throw new PackflowError('UNKNOWN_NODE', `"${old}" is not one node of the stored run.${hint}`, {
        advice: { kind: 'check-renames', text: 'Correct it in "renames".' },
      })
    }
    newNames[matches[0] as string] = renamed.slice(renamed.lastIndexOf('/') + 1)
  }
  return (id) => {
    const path = id.split('/')
    return path.map((name, depth) => getOwn(newNames, path.slice(0, depth + 1).join('/')) ?? name).join('/')
  }
}

/**
 * Nodes with no id are numbered by class. If a flow adds, removes or reorders such nodes, a number may now mean
 * another node.
 */
function findShiftedIds(
  stored: StoredGraph,
  graph: StoredGraph,
  rename: (id: string) => string,
): Advice | undefined {
  const newAutoIds = new Set(graph.autoIds)
  /** The nodes that have numbered ids, grouped by their flow and class. */
  function familiesOf(of: StoredGraph, idOf: (id: string) => string): Map<string, Set<string>> {
    const autoIds = new Set(of.autoIds)
    const families = new Map<string, Set<string>>()
    for (const { id, type } of membersOf(of)) {
      const newId = idOf(id)
      const family = newId.slice(0, newId.lastIndexOf('/') + 1) + type
      if (autoIds.has(id) && (newId === id || newAutoIds.has(newId)))
        families.set(family, (families.get(family) ?? new Set<string>()).add(newId))
    }
    return families
  }
  const after = familiesOf(graph, (id) => id)
  const oldTargets = targetsOf(stored, rename)
  const newTargets = targetsOf(graph, (id) => id)
  for (const [family, ids] of familiesOf(stored, rename)) {
    const hasSwapped =
      ids.size > 1 &&
      [...oldTargets].some(([way, targets]) => {
        const now = newTargets.get(way) ?? []
        const isOnlyIn = (list: string[], other: string[]): boolean =>
          list.some((id) => ids.has(id) && !other.includes(id))
        return isOnlyIn(targets, now) && isOnlyIn(now, targets)
      })
    if (!hasSwapped && ids.size === (after.get(family) ?? ids).size) continue
    const text = `The numbered ids of the "${family}" nodes may have shifted, so allowChanges cannot apply. Give those nodes ids, and map the old ones with renames.`
    return { kind: 'give-ids', text, subject: family }
  }
  return undefined
}

/** Where each action of each node leads. */
function targetsOf({ links, groupLinks }: StoredGraph, idOf: (id: string) => string): Map<string, string[]> {
  const targets = new Map<string, string[]>()
  for (const { source, action, target } of [...links, ...groupLinks]) {
    const way = JSON.stringify([idOf(source), action])
    if (!targets.get(way)?.push(idOf(target))) targets.set(way, [idOf(target)])
  }
  return targets
}

function findStranded(
  reader: JournalReader,
  graph: StoredGraph,
  rename: (id: string) => string,
): string | Advice | undefined {
  const stored = reader.graph as StoredGraph
  const shapeOf = (kind: string): string => kind.replace('parallel-', '')
  const oldShapes = new Map(membersOf(stored).map(({ id, kind }) => [id, shapeOf(kind)]))
  const newShapes = new Map(membersOf(graph).map(({ id, kind }) => [id, shapeOf(kind)]))
  const joins = new Set(
    [...graph.links, ...graph.groupLinks].filter(({ kind }) => kind === 'join').map(({ source }) => source),
  )
  if (shapeOf(stored.flow.kind) !== shapeOf(graph.flow.kind))
    return 'The run cannot go on in another kind of flow.'

  const isActive = ({ id, state }: Frame): boolean => id > 0 && (state === 'live' || state === 'joining')
  for (const frame of framesBelow(reader.root).filter(isActive)) {
    const { id } = reader.node(frame.node)
    const shape = newShapes.get(rename(id))
    if (!shape) {
      const text = `The run is at "${id}", which this flow lacks. If it has a new id, pass { renames: { "${id}": "newId" } }.`
      return { kind: 'rename-node', text, subject: id }
    }
    if (frame.visit && shape !== oldShapes.get(id))
      return `The run is inside "${id}", which is now another kind of node.`
    if (frame.state === 'joining' && !joins.has(rename(id)))
      return `The run is waiting for the join of "${id}", which is gone.`
  }
  return undefined
}
