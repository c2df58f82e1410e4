import { project } from './start-packflow'

/** `Summarize` calls a scripted model once for each of `docs`. */
const NODES = `
import { callModel } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { Node, ParallelBatchNode } from 'packflow'
import { z } from 'zod'

const model = scriptedModel(({ messages }) => 'About ' + messages[0].content)

export class Summarize extends ParallelBatchNode {
  prep(memory) { return memory.docs }
  exec(doc) { return callModel(this, { model, messages: [{ role: 'user', content: doc }] }) }
  post(memory, _, replies) { memory.summaries = replies.map(({ text }) => text) }
}

export class Mark extends Node {
  static outputs = {}
  post(memory) { memory[this.id] = true }
}

export class Bill extends Node {
  static inputs = { currency: z.string() }
  post(memory) { memory.billed = memory.currency }
}
`

export function contractFlow({ deadlineMs = 3 * 86_400_000, last = 'Mark' } = {}): string {
  return `version: 2.0.0
nodes:
  - { type: AskNode, id: sign, topic: signed, deadlineMs: ${deadlineMs}, params: { outputKey: signature } }
  - { type: ${last}, id: filed }
  - { type: Mark, id: reminded }
edges:
  - { from: sign, to: filed }
  - { from: sign, to: reminded, condition: timeout }
`
}

export function napFlow(durationMs: number): string {
  return `version: 2.0.0
nodes: [{ type: SleepNode, id: nap, durationMs: ${durationMs} }, { type: Mark, id: woke }]
edges: [{ from: nap, to: woke }]
`
}

export function waitingProject(files: Record<string, string | object> = {}): string {
  return project({
    'nodes.mjs': NODES,
    'contract.yaml': contractFlow(),
    'summarize.yaml': 'version: 2.0.0\nnodes: [{ type: Summarize, id: summarize }]',
    ...files,
  })
}
