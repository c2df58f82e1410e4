import { type AnyRecord, PackflowError } from '@packflow/base'
import type { Position } from '@packflow/contracts/internal'
import type { Plan, PlanNode } from '@packflow/core/internal'
import type { Part } from '../heap/format'
import { type Frame, framesBelow } from '../journal/frame'
import type { JournalReader } from '../journal/journal-reader'

/** A placeholder for a value that the run will have, but that is not in the store. */
const UNKNOWN = Symbol('unknown')

/**
 * The run's position in `plan`, with the values that it holds. Undefined before its first step and after its last.
 */
export function readPosition(
  reader: JournalReader,
  plan: Plan,
  rename: (id: string) => string,
  secretKeys: readonly string[],
): Position | undefined {
  const nodes = new Map(plan.nodes.slice(1).map((node) => [node.id, node]))
  const { values } = reader.commits.build()
  const record = (part: Part | undefined): AnyRecord | undefined =>
    part === undefined ? undefined : (reader.heap.live(part) as AnyRecord)
  // A mapping's target counts as present if the mapping is pending, or if its source is a secret.
  const transfers = [
    ...framesBelow(reader.root).flatMap((frame) => frame.transfers),
    ...reader.mappedSecrets.map(({ transfer }) => transfer),
  ]
  const promised = Object.fromEntries(
    [...secretKeys, ...transfers.map(({ target }) => target)].map((key) => [key, UNKNOWN]),
  )

  /** An isolated flow keeps its keys in the global store, behind a prefix that names its visit. */
  function globalsOf(frame: Frame, { id, parent, inner }: PlanNode): AnyRecord | undefined {
    if (!parent) return { ...values, ...promised }
    if (!inner?.isolated || !frame.visit) return undefined
    const storedId = reader.node(frame.node).id
    if (storedId !== id) {
      const message = `The run is inside the isolated flow "${storedId}", whose memory is stored under that id. Rename it once such runs have left it.`
      throw new PackflowError('GRAPH_CHANGED', message)
    }
    const prefix = `${id}@${frame.stepId}/`
    const own = Object.entries(values).flatMap(([key, value]) =>
      key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : [],
    )
    return { ...Object.fromEntries(own), ...promised }
  }

  /** The unfinished branches that descend from `frames`, in the order in which a sequential flow walks them. */
  function positionsOf(frames: readonly Frame[], defaults: AnyRecord | undefined): Position[] {
    const positions: Position[] = []
    const pending = frames.toReversed()
    for (let frame = pending.pop(); frame; frame = pending.pop()) {
      if (frame.state === 'forked') for (const child of frame.children.toReversed()) pending.push(child)
      else if (frame.state !== 'exit') positions.push(positionOf(frame, defaults))
    }
    return positions
  }

  function positionOf(frame: Frame, outerDefaults: AnyRecord | undefined): Position {
    const { visit, children } = frame
    const node = frame.id === 0 ? plan.root : (nodes.get(rename(reader.node(frame.node).id)) as PlanNode)
    const own = Array.from(frame.own ?? [], ([key, part]) => [key, record(part)])
    const locals = { ...record(frame.inherited), ...Object.fromEntries(own) }
    const held = { ...pick(outerDefaults, (key) => !Object.hasOwn(values, key)), ...locals }
    if (frame.state === 'joining')
      return { node, state: 'joining', locals: held, branches: positionsOf(children, outerDefaults) }
    const globals = globalsOf(frame, node)
    const branches = visit?.passes && positionsOf([...visit.passes.values()], record(visit.extras.defaults))
    const items = node.batch && record(visit?.prepResult)
    const hasMoreItems =
      Array.isArray(items) && !visit?.extras.isGenerator
        ? items.length > (visit?.passes?.size ?? 0)
        : undefined
    // An isolated flow's memory is filled as its first branch begins.
    return {
      node,
      state: visit && (branches || !node.inner?.isolated) ? 'inside' : 'before',
      locals: held,
      globals,
      branches,
      hasMoreItems,
    }
  }

  return reader.root.state === 'live' && reader.root.visit ? positionOf(reader.root, undefined) : undefined
}

function pick(record: AnyRecord = {}, test: (key: string) => boolean): AnyRecord {
  return Object.fromEntries(Object.entries(record).filter(([key]) => test(key)))
}
