import { onTestFinished } from 'vitest'
import {
  type ModelServer,
  type ServerScript,
  startModelServer,
} from '../../../packages/llm/src/test-support/model-server'

export type { ModelServerRequest, ServerReply } from '../../../packages/llm/src/test-support/model-server'

/** A loopback server that speaks the providers' protocols and refuses what they do, closed when the test ends. */
export async function serveModel(script: ServerScript): Promise<ModelServer> {
  const server = await startModelServer(script)
  onTestFinished(server.close)
  return server
}
