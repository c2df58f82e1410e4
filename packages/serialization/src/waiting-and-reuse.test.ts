import { AskNode, Flow, Node, SleepNode } from '@packflow/core'
import { definitionOf } from '@packflow/core/internal'
import { expect, it, onTestFinished, vi } from 'vitest'
import * as z from 'zod'
import { FlowLoader } from './flow-loader'

class Mark extends Node {
  static configSchema = z.object({ params: z.object({}) })
  override post(memory) {
    memory[this.id] = true
  }
}

const createLoader = () => new FlowLoader().use({ Mark })
const fileOf = (...nodes: string[]) =>
  `version: 2.0.0\nnodes:\n${nodes.map((node) => `  - ${node}\n`).join('')}`

const CONTRACT = `${fileOf(
  '{ type: SleepNode, id: pause, durationMs: 1000 }',
  '{ type: AskNode, id: signed, topic: signed, deadlineMs: 5000, params: { question: Signed?, outputKey: by } }',
  '{ type: Mark, id: file, reuse: { version: 2 } }',
  '{ type: Mark, id: remind }',
)}edges:
  - { from: pause, to: signed }
  - { from: signed, to: file }
  - { from: signed, to: remind, condition: timeout }
`

it.each([
  ['keeps the answer', async () => 'Ann', { by: 'Ann', file: true }],
  ['takes the timeout edge', () => new Promise(() => {}), { remind: true }],
])('sleeps, asks on a topic and %s, with no class of the user', async (_, answer, expected) => {
  const flow = await createLoader().loadFlow(CONTRACT)
  vi.useFakeTimers({ now: 0 })
  onTestFinished(() => void vi.useRealTimers())
  const memory = {}
  const onAsk = vi.fn(answer)
  const running = flow.run(memory, { onAsk })
  await vi.advanceTimersByTimeAsync(6000)
  await running
  expect(onAsk.mock.calls).toMatchObject([[{ question: 'Signed?', topic: 'signed', deadlineAt: 6000 }]])
  expect(memory).toEqual(expected)
})

it('exports the options of a loaded flow as they were written', async () => {
  const loader = createLoader()
  const flow = await loader.loadFlow(CONTRACT)
  expect(definitionOf(flow.getAllNodes()[2]).options).toMatchObject({ reuse: { version: 2 } })
  expect(loader.exportFlow(flow).nodes).toMatchObject([
    { type: 'SleepNode', durationMs: 1000 },
    { type: 'AskNode', topic: 'signed', deadlineMs: 5000, params: { outputKey: 'by' } },
    { reuse: { version: 2 } },
    { id: 'remind' },
  ])
})

it('exports the options of a flow that is built in code, and loads them again', async () => {
  const warn = vi.spyOn(console, 'warn')
  const pause = new SleepNode({ id: 'pause', durationMs: 7 })
  pause
    .next(new AskNode({ id: 'signed', topic: 'signed', deadlineMs: 9 }))
    .next(new Mark({ id: 'file', reuse: { version: 'b' } }))
  const loader = createLoader()
  const loaded = await loader.loadFlow(JSON.stringify(loader.exportFlow(new Flow(pause))))
  expect(loaded.getAllNodes().map((node) => definitionOf(node).options)).toMatchObject([
    { durationMs: 7 },
    { topic: 'signed', deadlineMs: 9 },
    { reuse: { version: 'b' } },
  ])
  expect(warn).not.toHaveBeenCalled()
})

it.each([
  ['{ type: SleepNode }', 'needs "durationMs"'],
  ['{ type: SleepNode, durationMs: 3d }', 'a number of milliseconds'],
  ['{ type: AskNode, params: { topic: signed } }', 'Put it beside "type"'],
  ['{ type: AskNode, durationMs: 5 }', 'Only a SleepNode'],
  ['{ type: Mark, topic: signed }', 'Only an AskNode'],
  ['{ type: AskNode, reuse: { version: 1 } }', 'is never reused'],
  ['{ type: Mark, reuse: true }', 'such as { version: 1 }'],
])('refuses %s', async (entry, message) => {
  await expect(createLoader().loadFlow(fileOf(entry))).rejects.toThrow(message)
})

it('gives a question its own param "topic", and exports that as a param alone', async () => {
  class Quiz extends AskNode {
    static configSchema = z.object({ params: z.object({ topic: z.string() }) })
    subject: string
    constructor(options) {
      super(options)
      this.subject = options.topic
    }
  }
  const loader = new FlowLoader().use({ Quiz })
  const flow = await loader.loadFlow(fileOf('{ type: Quiz, params: { topic: tides } }'))
  expect(flow.getAllNodes()[0]).toMatchObject({ subject: 'tides' })
  const exported = loader.exportNode(new Quiz({ topic: 'tides' }))
  expect([exported.params, exported.topic]).toEqual([{ topic: 'tides' }, undefined])
})

it('lets a program register an AskNode of its own', async () => {
  const loader = new FlowLoader().use({ Mark, AskNode })
  expect(loader.getRegisteredTypes()).toEqual(['Mark', 'AskNode'])
  expect((await loader.loadFlow(fileOf('{ type: AskNode }'))).getAllNodes()[0].constructor).toBe(AskNode)
})

it('describes how each waiting type waits', () => {
  const described = new FlowLoader().registry.describe()
  expect(described.map(({ type, options }) => [type, Object.keys(options?.properties ?? {})])).toEqual([
    ['Flow', []],
    ['ParallelFlow', []],
    ['AskNode', ['topic', 'deadlineMs']],
    ['SleepNode', ['durationMs']],
  ])
})
