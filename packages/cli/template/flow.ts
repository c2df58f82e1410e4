import { StructuredNode } from '@packflow/llm'
import { defineFlow, defineNode } from 'packflow'
import { z } from 'zod'
import { model } from './model'

const verdict = z.object({ topic: z.enum(['billing', 'bug', 'other']), isUrgent: z.boolean() })

const classify = new StructuredNode({
  id: 'classify',
  llmClient: model,
  prompt: 'Classify this support ticket: {{ticket}}',
  schema: verdict,
  outputKey: 'verdict',
})

const assign = defineNode({
  id: 'assign',
  inputs: { verdict },
  outputs: { queue: z.string() },
  exec: ({ verdict }) => ({ queue: verdict.isUrgent ? 'on-call' : verdict.topic }),
})

classify.next(assign)

export const triage = defineFlow({
  id: 'triage',
  start: classify,
  inputs: { ticket: z.string().min(1) },
  outputs: { verdict, queue: z.string() },
})
