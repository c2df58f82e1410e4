import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { defineFlow, defineNode, Flow, Node } from '../index'

const split = defineNode({
  inputs: { docs: z.array(z.string()) },
  forks: { each: { doc: z.string() } },
  exec: ({ docs }, { context }) => ({ each: docs.map((doc) => ({ doc: context.prefix + doc })) }),
})
const report = defineFlow({
  start: split,
  inputs: { docs: z.array(z.string()), limit: z.number().default(3) },
  outputs: { summary: z.string(), count: z.string().transform(Number) },
})

test('invoke is typed both ways', async () => {
  expectTypeOf(await report.invoke({ docs: [] })).toEqualTypeOf<{ summary: string; count: number }>()
  // @ts-expect-error a wrong type
  await report.invoke({ docs: 'one' })
  // @ts-expect-error a misspelt input
  await report.invoke({ docs: [], limt: 1 })
  // @ts-expect-error no input
  await report.invoke()
  // @ts-expect-error a misspelt output
  ;(await report.invoke({ docs: [] })).sumary
})

test('a flow that needs nothing is invoked with nothing, and is a flow', async () => {
  await defineFlow({ start: split }).invoke()
  expectTypeOf(report).toExtend<Flow>()
  new Flow(report).next(report)
})

test('forking data is typed', () => {
  const forks = { each: { doc: z.string() } }
  // @ts-expect-error a wrong type
  defineNode({ forks, exec: () => ({ each: [{ doc: 1 }] }) })
  // @ts-expect-error no list for the fork
  defineNode({ forks, exec: () => ({}) })
  const routed = defineNode({
    forks,
    actions: ['empty'],
    exec: () => ({ each: [] }),
    route: ({ each }) => (each[0]?.doc ? undefined : 'empty'),
  })
  routed.on('each', new Node()).on('empty', new Node())
  // @ts-expect-error a misspelt action
  routed.on('eachh', new Node())
})
