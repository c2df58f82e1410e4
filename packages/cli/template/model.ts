import 'dotenv/config'
import { modelFromEnv } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'

/** Stands in until PACKFLOW_MODEL is set. It only looks for a few words in the ticket. */
const scripted = scriptedModel(({ messages }) => {
  const ticket = messages.findLast(({ role }) => role === 'user')?.content ?? ''
  const topic = /charge|invoice|refund/i.test(ticket)
    ? 'billing'
    : /crash|error/i.test(ticket)
      ? 'bug'
      : 'other'
  return JSON.stringify({ topic, isUrgent: /down|urgent/i.test(ticket) })
})

export const isScripted = !process.env.PACKFLOW_MODEL
export const model = isScripted ? scripted : modelFromEnv()
