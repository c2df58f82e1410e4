import { defineFlow, Flow, Node, type SharedStore } from '@packflow/core'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { memoryStore, Runner, type RunState } from '../index'

const runner = new Runner({ store: memoryStore() })
const report = defineFlow({
  start: new Node(),
  inputs: { docs: z.array(z.string()), tone: z.string().default('dry') },
  outputs: { summary: z.string() },
})

test('a typed flow types the input and the output of its runs', async () => {
  const run = await runner.start(report, { docs: ['a'] })
  expectTypeOf(run.output).toEqualTypeOf<{ summary: string } | undefined>()
  expectTypeOf((await runner.resume(report, run.runId)).output).toEqualTypeOf(run.output)
  expectTypeOf((await runner.fork(report, run.runId)).output).toEqualTypeOf(run.output)
  expectTypeOf(run).toExtend<RunState>()
  // @ts-expect-error: a misspelt output
  run.output?.sumary
  // @ts-expect-error: an input of the wrong type
  runner.start(report, { docs: 'a' })
  // @ts-expect-error: a misspelt input
  runner.start(report, { docs: [], tome: 'dry' })
  // @ts-expect-error: a missing input
  runner.start(report, {})
  // @ts-expect-error: no input
  runner.start(report)
})

test('any other flow takes any input, or none', async () => {
  const flow = new Flow<{ count: number }>(new Node())
  expectTypeOf(await runner.start(flow)).toEqualTypeOf<RunState<SharedStore>>()
  runner.start(flow, { anything: 1 }, { runId: 'run' })
  runner.start(flow, undefined, { runId: 'run' })
  runner.start(defineFlow({ start: new Node() }))
  const generic = <Given extends Flow, Input extends object>(given: Given, input: Input) =>
    runner.start(given, input)
  generic(report, {})
})

test('a function of the run needs no annotation', () => {
  runner.recover([report], {
    context: (run) => ({ user: expectTypeOf(run.runId).toBeString() }),
    secrets: async ({ params }) => ({ apiKey: params.tenant }),
  })
})
