import { setTimeout as sleep } from 'node:timers/promises'
import { type LanguageModel, modelFromEnv } from '@packflow/llm'
import { type ScriptedReply, type ScriptedRequest, scriptedModel } from '@packflow/llm/testing'
import { applyDotenv } from '../command-line/apply-dotenv'

const MS_PER_WORD = 40

function answer({ messages }: ScriptedRequest): ScriptedReply {
  const last = messages.at(-1)
  if (last?.role === 'tool') {
    if (last.isError) return 'All right, I have left the order as it is.'
    const { problem, order, item, price, status } = JSON.parse(last.content)
    if (problem) return problem
    return last.toolName === 'refund'
      ? `I have refunded ${price} for order ${order}. It should reach you in a few days.`
      : `Order ${order} (${item}, ${price}) is ${status}. Is there anything else that I can do for you?`
  }
  const text = last?.content ?? ''
  const order = /\bA-\d+\b/i.exec(text)?.[0].toUpperCase()
  if (order) return { toolCalls: [{ name: /refund/i.test(text) ? 'refund' : 'findOrder', input: { order } }] }
  return 'I am only a script, so I cannot see pictures, and I know just two things. Ask "Where is A-1002?" or say "Refund A-1001".'
}

/** A scripted model gives its reply at once. This one takes its time, as a real one does. */
function slowScript(): LanguageModel {
  const script = scriptedModel(answer)
  return {
    ...script,
    async doStream(options: Parameters<typeof script.doStream>[0]) {
      const { stream } = await script.doStream(options)
      script.requests.length = 0
      const slow = new TransformStream({
        transform: async (part, controller) => controller.enqueue(await sleep(MS_PER_WORD, part)),
      })
      return { stream: stream.pipeThrough(slow) }
    },
  }
}

applyDotenv()

export const model = process.env.PACKFLOW_MODEL?.trim() ? modelFromEnv() : slowScript()
