// A Backpack remembers which node wrote each value, and what that node had read.
import { ChatNode } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { Backpack, defineNode, Flow, type Lineage } from 'packflow'
import { z } from 'zod'

const search = defineNode({
  id: 'search',
  inputs: { topic: z.string() },
  outputs: { notes: z.string() },
  exec: ({ topic }) => ({ notes: `The moon causes the ${topic}.` }),
})

const write = new ChatNode({
  id: 'write',
  // For a real model, use `modelFromEnv()` or any model of the AI SDK.
  model: scriptedModel(['The moon pulls the sea.']),
  prompt: 'Explain this to {{audience}}: {{notes}}',
  outputKey: 'answer',
})

search.next(write)

const backpack = new Backpack({ topic: 'tides', audience: 'a child', unused: 'No node reads this.' })
await new Flow(search).run(backpack)

function show({ key, nodeId, from }: Lineage, indent = ''): void {
  console.log(`${indent}${key}, from ${nodeId}`)
  for (const source of from) show(source, `${indent}  `)
}

const lineage = backpack.lineage('answer')
if (lineage) show(lineage)

// Output:
// answer, from write
//   audience, from $input
//   notes, from search
//     topic, from $input
