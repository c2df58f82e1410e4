import type { AnyNode, Flow } from '@packflow/core'

/** Not `instanceof`, since a flow may come from another installed copy of Packflow. */
export const isFlow = (value: unknown): value is Flow => typeof Object(value).getAllNodes === 'function'

export interface Step {
  /** As events name it. */
  id: string
  /** From the outermost flow down to the node itself. */
  path: AnyNode[]
}

/** Each node of a flow that is not a flow itself, at any depth. */
export function stepsOf(flow: Flow, prefix = '', outer: AnyNode[] = []): Step[] {
  // A flow inside itself is refused when it runs.
  if (outer.includes(flow)) return []
  const own = flow.getAllNodes().map((node) => ({ node, id: prefix + node.id }))
  return own.flatMap(({ node, id }) =>
    isFlow(node) ? stepsOf(node, `${id}/`, [...outer, flow]) : { id, path: [...outer, flow, node] },
  )
}
