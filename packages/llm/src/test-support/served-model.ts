import { afterAll } from 'vitest'
import { modelFromEnv } from '../index'
import { type ModelServerRequest, type ServerScript, startModelServer } from './model-server'

const models = new Map<string, { script: ServerScript; requests: ModelServerRequest[] }>()

// One server for each test file, so that a model can be made without waiting. It tells models apart by their ids.
const server = await startModelServer((request) => {
  const { script, requests } = models.get(request.model)
  const index = requests.push(request) - 1
  return typeof script === 'function' ? script(request, index) : script[index]
})
afterAll(server.close)

/**
 * A real provider's model on the strict server, with the requests that the server has accepted. Models that have
 * the same id are one model to reuse, and share the latest script. To choose a protocol, use `serve`.
 */
export function servedModel(script: ServerScript, id = `model-${models.size + 1}`) {
  const requests: ModelServerRequest[] = []
  models.set(id, { script, requests })
  return Object.assign(modelFromEnv({ model: id, env: server.env() }), { requests })
}
