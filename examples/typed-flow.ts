// A flow whose input and output are typed by its schemas, and checked when it runs.
import { defineFlow, defineNode } from 'packflow'
import { z } from 'zod'

const split = defineNode({
  id: 'split',
  inputs: { text: z.string() },
  outputs: { words: z.array(z.string()) },
  exec: ({ text }) => ({ words: text.split(' ') }),
})

const measure = defineNode({
  id: 'measure',
  inputs: { words: z.array(z.string()) },
  outputs: { longest: z.string(), count: z.number() },
  exec: ({ words }) => ({
    longest: words.reduce((best, word) => (word.length > best.length ? word : best)),
    count: words.length,
  }),
})

split.next(measure)

const describeText = defineFlow({
  start: split,
  inputs: { text: z.string().min(1) },
  outputs: { longest: z.string(), count: z.number() },
})

// TypeScript knows that `longest` is a string and that `count` is a number.
const { longest, count } = await describeText.invoke({ text: 'pack light and travel far' })
console.log(`${count} words, and the longest is "${longest}"`)

// An input that does not fit is refused before any node runs.
await describeText.invoke({ text: '' }).catch((error) => console.log(`Refused: ${error.name}`))

// Output:
// 5 words, and the longest is "travel"
// Refused: ContractValidationError
