// A program that does the work of a database with the built package, until it is killed. Its nodes log to a file.

import { appendFileSync } from 'node:fs'
import { AskNode, Flow, Node, SleepNode } from '@packflow/core'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'

const { path, schedules } = JSON.parse(process.argv[2])

class Log extends Node {
  exec() {
    const [runId] = this.idempotencyKey.split(/:(?=[^:]*$)/)
    appendFileSync(`${path}.log`, `${JSON.stringify({ runId, nodeId: this.id, time: Date.now() })}\n`)
  }
}

const sleep = new SleepNode({ durationMs: 2000 }).on('default', new Log({ id: 'woke' }))
const ask = new AskNode({ deadlineMs: 1500 })
  .on('yes', new Log({ id: 'answered' }))
  .on('timeout', new Log({ id: 'timed out' }))
const flows = { nap: new Flow(sleep), race: new Flow(ask), tick: new Flow(new Log({ id: 'ticked' })) }

const working = new Runner({ store: sqliteStore(path) }).work(flows, { schedules })
console.log('ready')
await working
