import { createAnthropic } from '@ai-sdk/anthropic'
import type { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { BatchNode, Flow, type Memory } from '@packflow/core'
import { FlowLoader } from '@packflow/serialization'
import { generateText, type ModelMessage, tool } from 'ai'
import { expectTypeOf, it } from 'vitest'
import { z } from 'zod'
import {
  AgentNode,
  ChatNode,
  callStructured,
  defineTool,
  fromModelMessages,
  type LanguageModel,
  llmNodes,
  type Message,
  type ModelReply,
  mcpTools,
  StructuredNode,
  toModelMessages,
} from './index'
import { scriptedModel } from './testing'

const schema = z.object({ order: z.array(z.number()) })

it('infers a structured value and the context of its check', () => {
  const node = new StructuredNode({
    schema,
    context: (memory) => Number(memory.count),
    check(value, count) {
      expectTypeOf(value).toEqualTypeOf<{ order: number[] }>()
      expectTypeOf(count).toEqualTypeOf<number>()
    },
  })
  expectTypeOf(node.run({})).resolves.toEqualTypeOf<{ order: number[] }>()
  expectTypeOf(new StructuredNode({ schema: { type: 'string' } }).run({})).resolves.toBeUnknown()
})

it("infers a tool's arguments", () => {
  defineTool({
    name: 'sort',
    description: 'Sorts',
    inputSchema: schema,
    needsApproval: ({ order }) => order.length > 1,
    execute: (input) => expectTypeOf(input).toEqualTypeOf<{ order: number[] }>(),
  })
})

it('takes providers, scripted models, MCP clients and a loader', async () => {
  const tools = await mcpTools({} as Client)
  new Flow(new AgentNode({ llmClient: createAnthropic(), model: 'claude', tools })).next(
    new ChatNode({ model: scriptedModel([]) }),
  )
  expectTypeOf(new FlowLoader().use(llmNodes)).toEqualTypeOf<FlowLoader>()
})

it("takes the AI SDK's tools, messages and newer models, and gives back what it takes", () => {
  const sort = tool({ inputSchema: schema, execute: ({ order }) => order.length })
  const tools = { sort, search: createAnthropic().tools.webSearch_20250305() }
  const model: LanguageModel = { ...scriptedModel([]), specificationVersion: 'v4' as const }
  expectTypeOf(new AgentNode({ model, tools, schema, toolChoice: 'required' })).toExtend<Flow>()
  const messages = toModelMessages(fromModelMessages([] as ModelMessage[]))
  expectTypeOf(messages).toEqualTypeOf<ModelMessage[]>()
  generateText({ model, messages })
})

it('lets subclasses have typed state and any post', () => {
  interface State {
    topic: string
    poem?: string
  }
  class Poet extends ChatNode<State> {
    protected buildMessages(memory: Memory<State>): Message[] {
      return [{ role: 'user', content: memory.topic }]
    }
    async post(memory: Memory<State>, _request: unknown, reply: ModelReply) {
      memory.poem = reply.text
      return 'done'
    }
  }
  class Order extends BatchNode<State, string, z.infer<typeof schema>> {
    exec(content: string) {
      return callStructured(this, { schema, messages: [{ role: 'user', content }] })
    }
  }
  expectTypeOf(new Poet().next(new Order())).toEqualTypeOf<Order>()
})
