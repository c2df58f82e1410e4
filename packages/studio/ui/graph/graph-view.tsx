import type { FlowJson } from '@packflow/viz'
import { curveBetween, layOut, type Scene } from '@packflow/viz/internal'
import { Background, ReactFlow, type Viewport, type XYPosition } from '@xyflow/react'
import { useMemo, useRef, useState } from 'react'
import { usePlace } from '../data/place'
import { useRun } from '../data/use-run'
import { formatCount } from '../parts/format'
import { IconButton } from '../parts/icon'
import { Empty } from '../parts/states'
import { useSize } from '../parts/use-size'
import { Arrowheads, type Box, BoxView, type Line, LineView } from './graph-parts'
import { drawnGraph, keyOf, type RouteGraph, routeGraph } from './route-graph'

const NODE_TYPES = { box: BoxView }
const EDGE_TYPES = { line: LineView }
/** Room for a status and a count beside each name. */
const SPARE_WIDTH = 76
const MARGIN = 24
const ZOOM = { least: 0.1, readable: 0.6, fitted: 1.1, most: 2 }
/**
 * The layout assumes a laptop with the panel open. If it used the real size, it would change whenever the
 * panel did.
 */
const PANE = { width: 680, height: 700 }

export function GraphView({ flow }: { flow: FlowJson | undefined }) {
  const { steps } = useRun()
  const graph = useMemo(() => routeGraph(flow, steps), [flow, steps])
  if (graph.members.size === 0) return <Empty title="No steps">The graph grows as steps start.</Empty>
  return <Canvas graph={graph} isRouteOnly={!flow} />
}

function Canvas({ graph, isRouteOnly }: { graph: RouteGraph; isRouteOnly: boolean }) {
  const { stepsById, failure } = useRun()
  const { step } = usePlace()
  const ref = useRef<HTMLElement>(null)
  const size = useSize(ref)
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set())
  // The view keeps itself fitted until the reader moves it.
  const [moved, setMoved] = useState<Viewport>()
  const selectedId = stepsById.get(step ?? '')?.nodeId
  const focusId = selectedId ?? stepsById.get(failure?.stepId ?? '')?.nodeId ?? graph.entry
  const { json, total } = useMemo(() => drawnGraph(graph, folded, focusId), [graph, folded, focusId])
  // Most updates change counts and not the shape, which is slow to lay out.
  const shape = JSON.stringify(json)
  const scene = useMemo(() => layOutLargest(JSON.parse(shape)), [shape])

  const nodes = useMemo((): Box[] => {
    const groups = new Set(scene.boxes.map(({ member }) => member.parent))
    const toggle = (id: string) => (ids: ReadonlySet<string>) =>
      new Set(ids.has(id) ? [...ids].filter((other) => other !== id) : [...ids, id])
    return scene.boxes.map(({ member, caption, x, y, width, height }) => ({
      id: member.id,
      type: 'box',
      position: { x: x - width / 2, y: y - height / 2 },
      width,
      height,
      measured: { width, height },
      zIndex: groups.has(member.id) ? -1 : 1,
      data: {
        member,
        caption,
        visits: graph.visits.get(member.id),
        isSelected: member.id === selectedId,
        isOpen: groups.has(member.id),
        onFold: () => setFolded(toggle(member.id)),
      },
    }))
  }, [scene, graph, selectedId])
  const edges = useMemo(() => linesOf(scene, graph), [scene, graph])
  const viewport = moved ?? fit(scene, size, focusId)

  function zoomBy(factor: number): void {
    const zoom = Math.min(Math.max(viewport.zoom * factor, ZOOM.least), ZOOM.most)
    const about = (center: number, at: number): number => center + ((at - center) * zoom) / viewport.zoom
    setMoved({ zoom, x: about(size.width / 2, viewport.x), y: about(size.height / 2, viewport.y) })
  }

  return (
    <section ref={ref} className="graph" aria-label="Graph">
      <Arrowheads />
      <ReactFlow
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        viewport={viewport}
        onMove={(event, next) => event instanceof Event && setMoved(next)}
        minZoom={ZOOM.least}
        maxZoom={ZOOM.most}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        zoomOnDoubleClick={false}
      >
        <Background gap={20} size={1.5} />
      </ReactFlow>
      <footer className="line">
        <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(0.8)} />
        <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(1.25)} />
        <button type="button" className="button small" disabled={!moved} onClick={() => setMoved(undefined)}>
          Fit
        </button>
        {total > scene.boxes.length && (
          <small>{`${scene.boxes.length} of ${formatCount(total)} nodes, around the selected step. The timeline has them all.`}</small>
        )}
        {isRouteOnly && <small>Drawn from the route taken</small>}
      </footer>
    </section>
  )
}

/** Lays the graph out downwards. Sub-flows run sideways if that lets the whole graph be drawn larger. */
function layOutLargest(json: FlowJson): Scene {
  const scaleOf = ({ width, height }: Scene): number => Math.min(PANE.width / width, PANE.height / height, 1)
  const down = layOut(json, 'TB', 'TB', SPARE_WIDTH)
  const across = json.groups.length > 0 ? layOut(json, 'TB', 'LR', SPARE_WIDTH) : down
  return scaleOf(across) > scaleOf(down) ? across : down
}

function linesOf({ boxes, lines }: Scene, { crossings }: RouteGraph): Line[] {
  const byId = new Map(boxes.map((box) => [box.member.id, box]))
  const boxOf = (id: string) => byId.get(id) as Scene['boxes'][number]
  return lines.map(({ link, points, axis, label, labelAt }) => {
    const { source, target, kind } = link
    const count = crossings.get(keyOf(link)) ?? 0
    const box = boxOf(source)
    const course =
      source === target
        ? loopOn(box, points[labelAt] ?? box, axis)
        : { path: curveBetween(box, points, boxOf(target), axis), at: points[labelAt] ?? box }
    const tone = count === 0 ? 'idle' : kind === 'error' ? 'error' : 'taken'
    return { id: keyOf(link), type: 'line', source, target, data: { ...course, label, count, tone } }
  })
}

/** The path of an edge from a node to itself. It loops out to the place that the layout kept for its label. */
function loopOn(
  box: Scene['boxes'][number],
  at: XYPosition,
  axis: 'x' | 'y',
): { path: string; at: XYPosition } {
  const [across, depth, breadth] =
    axis === 'y' ? (['x', box.height, box.width] as const) : (['y', box.width, box.height] as const)
  const point = (along: number, aside: number): string =>
    axis === 'y' ? `${aside},${along}` : `${along},${aside}`
  const side = box[axis] + (Math.sign(at[axis] - box[axis]) * depth) / 2
  const room = breadth / 2 - 22
  const port = Math.min(Math.max(at[across], box[across] - room), box[across] + room)
  const [out, back] = [10, -10].map((aside) => point(side, port + aside))
  const bend = (aside: number): string => point(at[axis], at[across] + aside)
  const middle = (side + at[axis]) / 2
  return {
    at,
    path: `M${out}C${point(middle, port + 10)} ${bend(36)} ${bend(0)}C${bend(-36)} ${point(middle, port - 10)} ${back}`,
  }
}

/** The area to show: the whole scene, or the part around the focus if the whole would be too small to read. */
function fit(scene: Scene, size: { width: number; height: number }, focusId: string | undefined): Viewport {
  const whole = Math.min((size.width - 2 * MARGIN) / scene.width, (size.height - 2 * MARGIN) / scene.height)
  const zoom = whole < ZOOM.readable ? 0.85 : Math.min(whole, ZOOM.fitted)
  const focus = scene.boxes.find(({ member }) => member.id === focusId) ?? { x: 0, y: 0 }
  function offset(room: number, length: number, center: number): number {
    const spare = room - length * zoom
    return spare >= 0 ? spare / 2 : Math.max(spare - MARGIN, Math.min(MARGIN, room / 2 - center * zoom))
  }
  return { zoom, x: offset(size.width, scene.width, focus.x), y: offset(size.height, scene.height, focus.y) }
}
