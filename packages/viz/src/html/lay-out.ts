import type { FlowJson, GraphGroup, GraphLink, GraphNode } from '@packflow/core/internal'
import { captionOf, linkLabelOf } from '../graph/captions'
import type { Direction } from '../graph/direction'
import { type Level, levelsOf } from '../graph/levels'
import { type Path, type Placement, type Point, placeLevel, type Size } from './place-level'

/** A graph with everything in its place, in pixels: all that the page's script draws from. */
export interface Scene extends Size {
  /** The space between a group's boundary and what it holds. */
  padding: typeof PADDING
  /** Each group comes before what it holds. `x` and `y` are the center. */
  boxes: (Point & Size & { member: GraphNode | GraphGroup; caption: string; isEntry: boolean })[]
  lines: (Path & { axis: 'x' | 'y'; link: GraphLink; label: string[]; labelSize: Size })[]
}

const PADDING = { top: 52, side: 24 }
const MAX_TEXT_WIDTH = 240
const WIDE_CHARACTER = /[\u1100-\u115f\u2e80-\ud7ff\uf900-\ufaff\uff00-\uff60\u{1f000}-\u{3ffff}]/u

/**
 * Lays out each flow by itself, innermost first, so that a sub-flow is one box to the flow around it.
 * `spare` is the width to leave beside each name.
 */
export function layOut(json: FlowJson, outer: Direction, inner: Direction = outer, spare = 0): Scene {
  const levels = levelsOf(json)
  const directionOf = (groupId: string | undefined): Direction => (groupId === undefined ? outer : inner)
  const placements = new Map<string | undefined, Placement>()

  function sizeOf(member: GraphNode | GraphGroup): Size {
    const nameWidth = textWidth(member.name, 14)
    const captionWidth = textWidth(captionOf(member), 12)
    const content = placements.get(member.id)
    if (!content)
      return { width: Math.max(nameWidth, captionWidth, 64) + 32 + spare, height: captionWidth > 0 ? 56 : 44 }
    return {
      width: Math.max(content.width, nameWidth + captionWidth + spare) + 2 * PADDING.side,
      height: content.height + PADDING.top + PADDING.side,
    }
  }

  for (const [id, { members, links }] of [...levels].reverse()) {
    const indexes = new Map(members.map((member, index) => [member.id, index]))
    const connections = links.map((link) => ({
      source: indexes.get(link.source) as number,
      target: indexes.get(link.target) as number,
      weight: link.loop || link.kind === 'error' || link.kind === 'join' ? 1 : 3,
      ...labelSizeOf(link),
    }))
    // A join runs after its branches, so it is placed after them, although none of their edges leads to it.
    const ordering = branchEndsOf(links).map(({ end, join }) => ({
      source: indexes.get(end) as number,
      target: indexes.get(join) as number,
      weight: 1,
      width: 0,
      height: 0,
    }))
    placements.set(id, placeLevel(members.map(sizeOf), [...connections, ...ordering], directionOf(id)))
  }

  const { width, height } = placements.get(undefined) as Placement
  const scene: Scene = { padding: PADDING, width, height, boxes: [], lines: [] }
  const origins = new Map<string | undefined, Point>([[undefined, { x: 0, y: 0 }]])
  for (const [id, { group, members, links }] of levels) {
    const origin = origins.get(id) as Point
    const { centers, paths } = placements.get(id) as Placement
    const axis = directionOf(id) === 'LR' ? 'x' : 'y'
    const shift = <Item extends Point>(item: Item): Item => ({
      ...item,
      x: origin.x + item.x,
      y: origin.y + item.y,
    })
    for (const [index, member] of members.entries()) {
      const box = { ...shift(centers[index] as Point), ...sizeOf(member) }
      scene.boxes.push({ ...box, member, caption: captionOf(member), isEntry: member.id === group.entry })
      const content = placements.get(member.id)
      if (content)
        origins.set(member.id, { x: box.x - content.width / 2, y: box.y - box.height / 2 + PADDING.top })
    }
    for (const [index, link] of links.entries()) {
      const { points, labelAt } = paths[index] as Path
      scene.lines.push({
        link,
        axis,
        points: points.map(shift),
        labelAt,
        label: linkLabelOf(link),
        labelSize: labelSizeOf(link),
      })
    }
  }
  return scene
}

/** For each join, the nodes at which its branches run out of edges. */
function branchEndsOf(links: Level['links']): { end: string; join: string }[] {
  const onward = new Map<string, GraphLink[]>()
  for (const link of links) {
    if (!link.loop && !onward.get(link.source)?.push(link)) onward.set(link.source, [link])
  }
  return links.flatMap(({ source, target: join, kind, loop }) => {
    if (kind !== 'join' || loop) return []
    const starts = onward.get(source)?.filter((link) => link.kind !== 'join' && link.kind !== 'error')
    const reached = new Set(starts?.map(({ target }) => target))
    for (const id of reached) for (const { target } of onward.get(id) ?? []) reached.add(target)
    return [...reached].filter((id) => !onward.has(id)).map((end) => ({ end, join }))
  })
}

function labelSizeOf(link: GraphLink): Size {
  const lines = linkLabelOf(link)
  if (lines.length === 0) return { width: 0, height: 0 }
  return { width: Math.max(...lines.map((line) => textWidth(line, 12))) + 16, height: lines.length * 16 + 6 }
}

/** A generous guess, since the reader's fonts are unknown. The page cuts off what does not fit. */
function textWidth(text: string, fontSize: number): number {
  let ems = 0
  for (const character of text)
    ems += WIDE_CHARACTER.test(character) ? 1.1 : /[A-Zmw→↺]/.test(character) ? 0.85 : 0.6
  return Math.min(Math.ceil(ems * fontSize), MAX_TEXT_WIDTH)
}
