// A worker in a process of its own, which logs each exec and each write, and has faults on request.
import { appendFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { AskNode, Flow, Node, ParallelBatchNode, SleepNode } from '@packflow/core'
import { postgresStore } from '@packflow/durable/postgres'
import { createWorker } from '../index'

const { name, place, logFile, options, isNew } = JSON.parse(process.argv[2])
// Written at once, so that the lines of all workers are in the order of what happened, and outlive a kill.
const log = (line) => appendFileSync(logFile, `${JSON.stringify({ worker: name, ...line })}\n`)

let fault: string | undefined
let calls = 0
const released = new Promise((resolve) =>
  process.on('message', (message) => {
    if (message === 'release') resolve(undefined)
    else if (message.startsWith('SIG')) fault = message
    process.send('heard')
  }),
)
process.on('disconnect', () => process.exit(1))

/** Returns a name that no other call has. */
function startCall(node: Node, isRemote = false): string {
  const call = `<${name} ${++calls}>`
  log({ type: 'exec', call, key: node.idempotencyKey, nodeId: node.id, isRemote })
  return call
}

class Step extends Node {
  prep(memory) {
    memory.trail.push(`${this.id} began`)
    return memory.total
  }
  async exec(total) {
    const call = startCall(this)
    await (this.params.until ?? sleep(30))
    const signal = fault
    fault = undefined
    if (signal) {
      log({ type: 'fault', key: this.idempotencyKey })
      process.kill(process.pid, signal)
    }
    if (this.params.kills) process.kill(process.pid, 'SIGKILL')
    return { call, total: total * 2 + 1 }
  }
  post(memory, _total, { call, total }) {
    memory.total = total
    memory.calls.push(call)
  }
}

class Items extends ParallelBatchNode {
  prep() {
    return [1, 2]
  }
  async exec(item) {
    const call = startCall(this, true)
    await sleep(30)
    return { call, amount: item * 10 }
  }
  post(memory, _items, results) {
    for (const { call, amount } of results) {
      memory.total += amount
      memory.calls.push(call)
    }
  }
}

class Mark extends Node {
  post(memory) {
    memory.trail.push(this.id)
  }
}

class Signed extends AskNode {
  post(memory, _question, signer) {
    memory.trail.push(signer)
  }
}

function chain(...nodes) {
  nodes.reduce((before, node) => before.next(node))
  return new Flow(nodes[0])
}

const step = (id, params) => new Step({ id, params })
const waits = () => [
  new SleepNode({ durationMs: 1000 }),
  new Mark({ id: 'woke' }),
  new Signed({ topic: 'signed' }),
]
const flows = {
  // A new worker has another version of one flow, and a flow that an old one lacks.
  changed: chain(...waits(), new Mark({ id: isNew ? 'new' : 'old' })),
  ...(isNew && { added: chain(...waits(), new Mark({ id: 'new' })) }),
  work: chain(step('a'), new Items({ id: 'items' }), step('b'), step('c')),
  gated: chain(step('a'), step('gate', { until: released }), step('b')),
  killer: chain(step('a'), step('kill', { kills: true })),
  remoteKiller: chain(step('remoteKill', { kills: true })),
}

const store = postgresStore(place.databaseUrl, { schema: place.schema })
let writes = 0

/** Logs a write to the journal before it is sent, and again if it was accepted. */
async function logWrite(runId, write) {
  const id = ++writes
  log({ type: 'write', id, runId })
  const isAccepted = await write()
  if (isAccepted) log({ type: 'accepted', id })
  return isAccepted
}

const worker = createWorker({
  flows,
  store: {
    ...store,
    append: (runId, ...rest) => logWrite(runId, () => store.append(runId, ...rest)),
    update(runId, revision, change) {
      const update = () => store.update(runId, revision, change)
      return change.entry ? logWrite(runId, update) : update()
    },
  },
  connection: { url: place.redisUrl },
  prefix: place.prefix,
  remote: ['items', 'remoteKill'],
  onError: ({ code, runId, message }) => log({ type: 'error', code, runId, message }),
  ...options,
})
// With a listener of its own, the process is not made to exit: it must end because nothing is left open.
process.once('SIGINT', async () => {
  await worker.close()
  log({ type: 'tidied' })
  process.channel.unref()
})
worker.ready().then(
  () => process.send('ready'),
  ({ message }) => log({ type: 'error', message }),
)
