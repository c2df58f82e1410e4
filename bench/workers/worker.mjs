// One worker. It answers each message with its steps and CPU time so far.
import { setTimeout as sleep } from 'node:timers/promises'
import { createWorker } from '../../packages/bullmq/dist/index.js'
import { Flow, Node, ParallelBatchNode } from '../../packages/core/dist/index.js'
import { postgresStore } from '../../packages/durable/dist/postgres.js'

const { databaseUrl, redisUrl, name, stepsPerRun, waitMs, concurrency } = JSON.parse(process.argv[2])
let steps = 0

/** Like a model's, a reply is new text that does not compress. */
async function callModel() {
  await sleep(waitMs)
  steps++
  return Buffer.from(crypto.getRandomValues(new Uint8Array(750))).toString('base64')
}

class Step extends Node {
  prep(memory) {
    return memory.replies.at(-1)
  }
  exec() {
    return callModel()
  }
  post(memory, _prompt, reply) {
    memory.replies.push(reply)
  }
}

class Items extends ParallelBatchNode {
  prep(memory) {
    return Array.from({ length: memory.items }, (_, index) => index)
  }
  exec() {
    return callModel()
  }
}

const chain = Array.from({ length: stepsPerRun }, () => new Step())
chain.reduce((before, node) => before.next(node))

const worker = createWorker({
  flows: { chain: new Flow(chain[0]), wide: new Flow(new Items({ id: 'items', concurrency: 100 })) },
  remote: ['items'],
  concurrency,
  store: postgresStore(databaseUrl, { schema: name }),
  connection: { url: redisUrl },
  prefix: name,
})
await worker.ready()

process.on('message', () => {
  const { user, system } = process.cpuUsage()
  process.send({ steps, cpuMs: (user + system) / 1000 })
})
process.on('disconnect', () => process.exit())
process.send('ready')
