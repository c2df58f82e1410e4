// Each review gets a branch of its own. The branches run in parallel, and a join collects their results.
import { ChatNode } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { defineFlow, defineNode } from 'packflow'
import { z } from 'zod'

// For a real model, use `modelFromEnv()` or any model of the AI SDK.
const model = scriptedModel(({ messages }) => (messages.at(-1)?.content.includes('leaks') ? 'bad' : 'good'))

const reviews = z.array(z.string())

const split = defineNode({
  id: 'split',
  inputs: { reviews },
  // Each item of `each` starts a branch, and becomes that branch's local memory.
  forks: { each: { review: z.string() } },
  exec: ({ reviews }) => ({ each: reviews.map((review) => ({ review })) }),
})

const rate = new ChatNode({
  id: 'rate',
  model,
  prompt: 'Is this review good or bad? Answer with one word. {{review}}',
  outputKey: 'rating',
  outputScope: 'local',
})

const combine = defineNode({
  id: 'combine',
  // `branches` holds the local memory of each branch, in the order in which they were started.
  inputs: { branches: z.array(z.object({ review: z.string(), rating: z.string() })) },
  outputs: { lines: z.array(z.string()) },
  exec: ({ branches }) => ({ lines: branches.map(({ review, rating }) => `${rating}: ${review}`) }),
})

split.on('each', rate).join(combine)

const rateAll = defineFlow({
  start: split,
  parallel: true,
  concurrency: 2,
  inputs: { reviews },
  outputs: { lines: z.array(z.string()) },
})

const { lines } = await rateAll.invoke({ reviews: ['Boils fast', 'It leaks', 'Very quiet'] })
console.log(lines.join('\n'))

// Output:
// good: Boils fast
// bad: It leaks
// good: Very quiet
