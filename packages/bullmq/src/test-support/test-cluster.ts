import { Flow, Node } from '@packflow/core'
import { Runner } from '@packflow/durable'
import { postgresStore } from '@packflow/durable/postgres'
import { Queue } from 'bullmq'
import { onTestFinished } from 'vitest'
import {
  databaseUrl,
  redisUrl,
  scratchPrefix,
  scratchSchema,
} from '../../../../test-support/services/scratch'
import { createClient, createWorker } from '../index'

/** A store, a client and a way to start workers in this process, apart from those of every other test. */
export function testCluster(urls = {}) {
  const place = { databaseUrl, redisUrl, ...urls, schema: scratchSchema(), prefix: scratchPrefix() }
  const closing = (part, ...given) => {
    onTestFinished(() => part.close(...given))
    return part
  }
  const errors = []
  const store = closing(postgresStore(place.databaseUrl, { schema: place.schema }))
  const redis = { connection: { url: place.redisUrl }, prefix: place.prefix }
  const shared = { store, ...redis, onError: (error) => errors.push(error) }
  const client = closing(createClient(shared))
  return {
    place,
    store,
    errors,
    client,
    runner: new Runner({ store }),
    queue: (name) => closing(new Queue(name, redis)),
    startWorker: (options) =>
      closing(createWorker({ ...shared, handleSignals: false, ...options }), { now: true }),
    finish: async (flowName, input) => client.wait(await client.submit(flowName, input)),
  }
}

export function gate() {
  let open
  const opened = new Promise((resolve) => {
    open = resolve
  })
  return { open, opened }
}

/** A node that adds the result of `exec` to `memory.trail`. */
export function step(id, exec = () => id, options = {}) {
  class Step extends Node {
    prep(memory) {
      return memory.input
    }
    exec(input) {
      return exec.call(this, input)
    }
    post(memory, _input, result) {
      memory.trail ??= []
      memory.trail.push(result)
    }
  }
  return new Step({ id, ...options })
}

export function chain(...nodes) {
  nodes.reduce((before, node) => before.next(node))
  return new Flow(nodes[0])
}

export function aborted(signal) {
  return new Promise((resolve) => signal.addEventListener('abort', resolve))
}
