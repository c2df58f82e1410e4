// A supervisor with two sub-agents, one of whose tools needs approval. Arguments: a folder, and `start`,
// `approve` or `recover`. It logs each tool call to a file, prints the run, and then stays alive to be killed.
import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { Flow } from '@packflow/core'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'
import { z } from 'zod'
import { AgentNode, defineTool, flowTool } from '../../dist/index.js'

const [folder, command] = process.argv.slice(2)

function specialist(name, toolName, needsApproval) {
  const tool = defineTool({
    name: toolName,
    description: `Does ${toolName}`,
    inputSchema: z.object({ order: z.number() }),
    needsApproval,
    execute({ order }) {
      appendFileSync(join(folder, 'calls.log'), `${toolName} ${order}\n`)
      return `${toolName} done`
    },
  })
  return flowTool(new AgentNode({ id: 'agent', tools: [tool] }), { name, description: `Handles ${name}` })
}

const tools = [specialist('orders', 'look_up', false), specialist('billing', 'refund', true)]
const flow = new Flow(new AgentNode({ id: 'supervisor', tools }), { id: 'support' })
const runner = new Runner({ store: sqliteStore(join(folder, 'runs.db')), leaseMs: 500 })

const commands = {
  start: () =>
    runner.start(flow, { messages: [{ role: 'user', content: 'Refund order 7' }] }, { runId: 'run' }),
  async approve() {
    const { pending } = await runner.get('run')
    return runner.resume(flow, 'run', { answers: { [pending[0].id]: true } })
  },
  async recover() {
    for (;;) {
      const [run] = await runner.recover([flow])
      if (run) return run
      await new Promise((resolve) => setTimeout(resolve, 100))
    }
  },
}

const { status, pending, memory, error } = await commands[command]()
console.log(JSON.stringify({ status, pending, memory, error: error?.message }))
process.stdin.resume()
