import { createLimiter, defineNode, Flow, ParallelBatchNode } from 'packflow'
import { z } from 'zod'
import { runPrograms } from './programs.mjs'

// These belong to the module, so all requests share them.
const limiters = { one: createLimiter({ concurrency: 1 }), rate: createLimiter({ perSecond: 20 }) }
const calls = { running: 0, peak: 0 }

async function call(limiter, durationMs) {
  const exec = async () => {
    const startedAt = Date.now()
    calls.peak = Math.max(calls.peak, ++calls.running)
    await new Promise((resolve) => setTimeout(resolve, durationMs))
    calls.running--
    return { startedAt }
  }
  const memory = {}
  await new Flow(defineNode({ limiter, outputs: { startedAt: z.number() }, exec })).run(memory)
  return memory.startedAt
}

/** More items than the 10,000 timers that workerd allows a request. */
class Many extends ParallelBatchNode {
  prep = () => Array.from({ length: 11_000 }, () => 1)
  exec = (item) => item
}

const routes = {
  '/programs': (query) => runPrograms(Object.fromEntries(query)),
  '/one': (query) => call(limiters.one, Number(query.get('ms'))),
  '/rate': () => call(limiters.rate, 0),
  '/calls': () => calls,
  '/many': async () => (await new Many({ limiter: limiters.one }).run({})).length,
  // When the response is sent, workerd drops both calls: the one with the turn, and the one that waits.
  '/abandon': async () => {
    call(limiters.one, 60_000)
    call(limiters.one, 60_000)
    await new Promise((resolve) => setTimeout(resolve, 20))
    return calls.running
  },
}

export default {
  async fetch(request) {
    const { pathname, searchParams } = new URL(request.url)
    return Response.json(await routes[pathname](searchParams))
  },
}
