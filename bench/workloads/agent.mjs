// An agent that calls one tool in each turn but its last, on a model that answers at once. The AI SDK is the
// version that @packflow/llm is tested against.
import { z } from 'zod'
import { AgentNode } from '../../packages/llm/dist/index.js'
import {
  generateText,
  stepCountIs,
  streamText,
  tool,
} from '../../packages/llm/node_modules/ai/dist/index.mjs'

const usage = { inputTokens: { total: 1 }, outputTokens: { total: 1 } }
const tools = {
  look: tool({
    description: 'Looks a page up',
    inputSchema: z.object({ page: z.number() }),
    execute: async ({ page }) => ({ page, text: 'word '.repeat(40) }),
  }),
}

/** It reads its turn from the prompt, so the count shows that the whole history was sent. */
function instantModel(turns) {
  function reply({ prompt }) {
    const turn = (prompt.length + 1) / 2
    if (turn === turns)
      return [
        { type: 'text', text: String(turn) },
        { unified: 'stop', raw: 'stop' },
      ]
    const call = {
      type: 'tool-call',
      toolCallId: `call_${turn}`,
      toolName: 'look',
      input: `{"page":${turn}}`,
    }
    return [call, { unified: 'tool-calls', raw: 'tool_calls' }]
  }
  return {
    specificationVersion: 'v3',
    provider: 'instant',
    modelId: 'instant',
    supportedUrls: {},
    async doGenerate(options) {
      const [part, finishReason] = reply(options)
      return { content: [part], finishReason, usage, warnings: [] }
    },
    async doStream(options) {
      const [part, finishReason] = reply(options)
      const text = [
        { type: 'text-start', id: '1' },
        { type: 'text-delta', id: '1', delta: part.text },
        { type: 'text-end', id: '1' },
      ]
      const stream = new ReadableStream({
        start(controller) {
          for (const each of part.type === 'text' ? text : [part]) controller.enqueue(each)
          controller.enqueue({ type: 'finish', finishReason, usage })
          controller.close()
        },
      })
      return { stream }
    },
  }
}

export function packflow(turns) {
  const agent = new AgentNode({ model: instantModel(turns), tools, maxTurns: turns })
  return async () => {
    const memory = { messages: [{ role: 'user', content: 'Go' }] }
    await agent.run(memory)
    return Number(memory.response)
  }
}

const loopOf = (call) => (turns) => {
  const options = { model: instantModel(turns), tools, stopWhen: stepCountIs(turns), prompt: 'Go' }
  return async () => Number(await (await call(options)).text)
}

export const aiGenerateText = loopOf(generateText)
export const aiStreamText = loopOf(streamText)
