import { AskNode, Flow, Node, SleepNode } from '@packflow/core'
import { z } from 'zod'

export const HOUR = 3_600_000
export const DAY = 24 * HOUR

export class Note extends Node {
  post(memory) {
    memory.log = [...(memory.log ?? []), this.id]
  }
}

class Signed extends AskNode {
  static answer = z.string()
  post(memory, _question, name) {
    memory.log = [...(memory.log ?? []), `signed by ${name}`]
  }
}

export function signing(deadlineMs = 3 * DAY) {
  return new Signed({ id: 'signed', topic: 'signed', deadlineMs }).on('timeout', new Note({ id: 'remind' }))
}

export function chain(id, ...nodes) {
  nodes.reduce((last, node) => last.next(node))
  return new Flow(nodes[0], { id })
}

export const contractFlow = (deadlineMs) => chain('contract', signing(deadlineMs))
export const napFlow = (durationMs = HOUR) =>
  chain('nap', new SleepNode({ id: 'sleep', durationMs }), new Note({ id: 'woke' }))
