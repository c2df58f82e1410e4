/// <reference path="./raw-imports.d.ts" />

import { checkOptions, isText } from '@packflow/base'
import type { FlowJson, Runnable } from '@packflow/core/internal'
import { type Direction, isDirection } from '../graph/direction'
import { readGraph } from '../graph/read-graph'
import { layOut, type Scene } from './lay-out'
import details from './page/details.js?raw'
import diagram from './page/diagram.js?raw'
import geometry from './page/geometry.js?raw'
import main from './page/main.js?raw'
import template from './page/page.html?raw'
import viewport from './page/viewport.js?raw'

export interface HtmlOptions {
  /** Default: the flow's id. */
  title?: string
  /** Default: whichever shows the flow larger on a laptop's screen. */
  direction?: Direction
}

const SCREEN = { width: 1280, height: 720 }

/**
 * One interactive page for a flow, or for what `flowToJson` gave for one. It loads nothing else.
 *
 * @example
 * ```ts
 * import { writeFileSync } from 'node:fs'
 * import { toHtml } from '@packflow/viz'
 * import { Flow, Node } from 'packflow'
 *
 * writeFileSync('flow.html', toHtml(new Flow(new Node({ id: 'greet' })), { title: 'Greeting' }))
 * ```
 */
export function toHtml(flow: Runnable | FlowJson, options: HtmlOptions = {}): string {
  checkOptions('toHtml', options, { title: isText, direction: isDirection })
  const json = readGraph(flow, 'toHtml')
  const slots: Record<string, string> = {
    title: (options.title ?? json.flow.name).replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`),
    // With no `<` in it, no name can end the element that holds it.
    scene: JSON.stringify(options.direction ? layOut(json, options.direction) : bestScene(json)).replaceAll(
      '<',
      '\\u003c',
    ),
    // An inline script cannot import, so the page's modules are joined into one.
    script: [geometry, diagram, viewport, details, main].join('\n').replace(/^import .*\r?\n/gm, ''),
  }
  return template.replace(/"?__(title|scene|script)__"?/g, (_, name: string) => slots[name] as string)
}

function bestScene(json: FlowJson): Scene {
  const scaleOf = ({ width, height }: Scene): number =>
    Math.min(1, SCREEN.width / width, SCREEN.height / height)
  const across = layOut(json, 'LR')
  if (scaleOf(across) === 1) return across
  const stacked = json.groups.length > 0 ? [layOut(json, 'TB', 'LR')] : []
  return [across, ...stacked, layOut(json, 'TB')].reduce((best, scene) =>
    scaleOf(scene) > scaleOf(best) ? scene : best,
  )
}
