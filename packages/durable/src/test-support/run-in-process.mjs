// A program that drives one run of a database with the built package, and prints how the call ended.
// Its nodes append each phase to a log file. At the point named `at` it sends itself `signal`.

import { once } from 'node:events'
import { appendFileSync } from 'node:fs'
import { AskNode, BatchNode, Flow, Node } from '@packflow/core'
import { Runner } from '@packflow/durable'
import { sqliteStore } from '@packflow/durable/sqlite'

const {
  path,
  runId = 'run',
  method,
  answers,
  at,
  signal = 'SIGKILL',
  padding = 0,
  awaitsGo,
} = JSON.parse(process.argv[2])

function reach(point, detail = '') {
  appendFileSync(`${path}.log`, `${point} ${detail}`.trim().concat('\n'))
  if (point === at) process.kill(process.pid, signal)
}

class Draft extends Node {
  prep(memory) {
    memory.log.push('planned')
    reach('draft.prep')
  }
  exec() {
    reach('draft.exec', this.idempotencyKey)
    return 'x'.repeat(padding)
  }
  post(memory, _, text) {
    memory.log.push('drafted')
    memory.text = text
    reach('draft.post')
  }
}

class Translate extends BatchNode {
  prep = () => ['de', 'fr']
  exec(language) {
    reach(`translate.${language}`, this.idempotencyKey)
    return language
  }
  post(memory, _, languages) {
    memory.log.push(...languages)
    reach('translate.post')
  }
}

class Publish extends AskNode {
  post(memory, _, answer) {
    memory.log.push(answer)
    reach('publish.post')
  }
}

const draft = new Draft()
draft.next(new Translate()).next(new Publish())
const flow = new Flow(new Flow(new Flow(new Flow(draft))))

try {
  const runner = new Runner({ store: sqliteStore(path), leaseMs: at ? 300 : 15_000 })
  if (awaitsGo) {
    console.log('ready')
    await once(process.stdin, 'data')
  }
  const call =
    method === 'start' ? runner.start(flow, { log: [] }, { runId }) : runner.resume(flow, runId, { answers })
  const { status, memory, pending } = await call
  console.log(JSON.stringify({ status, log: memory.log, question: pending[0]?.id }))
} catch ({ name, code, message }) {
  console.log(JSON.stringify({ name, code, message }))
}
