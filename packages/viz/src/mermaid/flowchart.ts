import { checkOptions } from '@packflow/base'
import type { GraphLink, GraphNode } from '@packflow/core/internal'
import { type Direction, isDirection } from '../graph/direction'
import { quoteLabel } from './quote-label'

export interface MermaidOptions {
  /** Default `LR`, left to right. */
  direction?: Direction
}

/** The boxes and arrows of one flow. */
export interface Chart {
  readonly boxes: readonly Box[]
  readonly arrows: readonly Arrow[]
}

export interface Box {
  /**
   * The key by which arrows refer to it. It is never written to the chart, because Mermaid allows few
   * characters in ids.
   */
  readonly key: string
  readonly name: string
  readonly caption: string
  readonly isEntry: boolean
  /** A chart makes it a subgraph. */
  readonly content: GraphNode['kind'] | Chart
}

export interface Arrow extends Pick<GraphLink, 'source' | 'target' | 'kind'> {
  readonly label: readonly string[]
}

const SHAPES: Record<GraphNode['kind'], readonly [string, string]> = {
  node: ['(', ')'],
  batch: ['[[', ']]'],
  'parallel-batch': ['[[', ']]'],
  ask: ['{{', '}}'],
}

const ARROWS: Record<GraphLink['kind'], string> = { action: '-->', rule: '-->', error: '-.->', join: '==>' }

export function writeFlowchart(chart: Chart, options: MermaidOptions, caller: string): string {
  checkOptions(caller, options, { direction: isDirection })
  const { direction = 'LR' } = options
  const lines = [`flowchart ${direction}`]
  const entries: string[] = []
  let count = 0

  function write({ boxes, arrows }: Chart, indent: string): void {
    const ids = new Map<string, string>()
    for (const { key, name, caption, isEntry, content } of boxes) {
      const id = `n${++count}`
      ids.set(key, id)
      if (isEntry) entries.push(id)
      if (typeof content === 'string') {
        const [open, close] = SHAPES[content] ?? SHAPES.node
        lines.push(`${indent}${id}${open}${quoteLabel(caption ? [name, caption] : [name])}${close}`)
        continue
      }
      // One line, since Mermaid leaves a subgraph's title no room for two.
      lines.push(`${indent}subgraph ${id}[${quoteLabel([caption ? `${name} · ${caption}` : name])}]`)
      lines.push(`${indent}  direction ${direction}`)
      write(content, `${indent}  `)
      lines.push(`${indent}end`)
    }
    for (const { source, target, kind, label } of arrows) {
      const text = label.length > 0 ? `|${quoteLabel(label)}|` : ''
      lines.push(`${indent}${ids.get(source)} ${ARROWS[kind] ?? ARROWS.action}${text} ${ids.get(target)}`)
    }
  }

  write(chart, '  ')
  lines.push('  classDef entry stroke-width:3px', `  class ${entries.join(',')} entry`)
  return `${lines.join('\n')}\n`
}
