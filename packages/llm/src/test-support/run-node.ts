import { type AnyNode, EventStreamer, Flow, type RunOptions, type SharedStore } from '@packflow/core'
import { onTestFinished } from 'vitest'
import { modelFromEnv } from '../index'
import { type ProtocolName, type ServerScript, startModelServer } from './model-server'

export const PROTOCOLS = ['openai', 'responses', 'anthropic', 'gemini'] as const
/** Also the servers that speak Chat Completions with rules of their own. */
export const SERVICES = [...PROTOCOLS, 'gemini-chat', 'deepseek'] as const

/** A server for this test, and a real provider's model that calls it. */
export async function serve(script: ServerScript, protocol: ProtocolName = 'openai', model?: string) {
  const server = await startModelServer(script)
  onTestFinished(server.close)
  return { ...server, model: modelFromEnv({ model, env: server.env(protocol) }) }
}

/** Runs a node in a flow, and gives the memory, the error if any, and the events. */
export async function runNode(node: AnyNode, memory: SharedStore = {}, options: RunOptions = {}) {
  const { eventStreamer = new EventStreamer() } = options
  const error = await new Flow(node).run(memory, { ...options, eventStreamer }).then(
    () => undefined,
    (thrown) => thrown,
  )
  const events = eventStreamer.getEvents()
  const payloads = (type: string): SharedStore[] =>
    events
      .filter((event) => (event.type === 'custom' ? event.payload.kind : event.type) === type)
      .map(({ payload }) => payload)
  const steps = payloads('node_start').map(({ nodeId }) => nodeId)
  return { memory, error, events, payloads, steps }
}

export function createGate(): { opened: Promise<void>; open(): void } {
  let open = (): void => {}
  const opened = new Promise<void>((resolve) => {
    open = resolve
  })
  return { opened, open }
}
