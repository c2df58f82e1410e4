// What a user of the newest packages writes. It must compile with no cast.
import { createAnthropic } from '@ai-sdk/anthropic'
import { createDeepSeek } from '@ai-sdk/deepseek'
import { createGoogleGenerativeAI } from '@ai-sdk/google'
import { createOpenAI } from '@ai-sdk/openai'
import { createOpenAICompatible } from '@ai-sdk/openai-compatible'
import { Client, InMemoryTransport } from '@modelcontextprotocol/client'
import { McpServer } from '@modelcontextprotocol/server'
import { AgentNode, fromModelMessages, type LanguageModel, mcpTools, toModelMessages } from '@packflow/llm'
import { type ModelMessage, stepCountIs, streamText, tool } from 'ai'
import { Flow } from 'packflow'
import { z } from 'zod'

const apiKey = 'test-key'

/** A model for each service of the loopback server, given its address and a model's name. */
export const PROVIDERS = {
  openai: (baseURL: string, name: string) => createOpenAI({ baseURL, apiKey }).chat(name),
  responses: (baseURL: string, name: string) => createOpenAI({ baseURL, apiKey }).responses(name),
  anthropic: (baseURL: string, name: string) => createAnthropic({ baseURL, apiKey })(name),
  gemini: (baseURL: string, name: string) => createGoogleGenerativeAI({ baseURL, apiKey })(name),
  'gemini-chat': (baseURL: string, name: string) =>
    createOpenAICompatible({ name: 'google', baseURL, apiKey })(name),
  deepseek: (baseURL: string, name: string) => createDeepSeek({ baseURL, apiKey })(name),
} satisfies Record<string, (baseURL: string, name: string) => LanguageModel>

type Model = ReturnType<(typeof PROVIDERS)[keyof typeof PROVIDERS]>

function stockTools(needsApproval: boolean) {
  const count = tool({
    description: 'Counts an item',
    inputSchema: z.object({ item: z.string() }),
    needsApproval,
    execute: async ({ item }) => ({ item, left: item.length }),
  })
  return { count }
}

/** An agent that pauses before each tool, and its input. */
export function stockAgent(model: Model, messages: ModelMessage[]) {
  const flow = new Flow(new AgentNode({ model, tools: stockTools(true), maxRetries: 1 }))
  return { flow, input: { messages: fromModelMessages(messages) } }
}

/** The same conversation in the AI SDK's own loop, with its messages passed through ours and back. */
export async function runSdkLoop(model: Model, given: ModelMessage[]): Promise<string> {
  const messages = toModelMessages(fromModelMessages(given))
  return streamText({ model, messages, tools: stockTools(false), stopWhen: stepCountIs(5), maxRetries: 0 })
    .text
}

/** The tools of an MCP server in this process. `onWait` is given the server's signal for a call of `wait`. */
export async function connectShop(onWait: (signal: AbortSignal) => void) {
  const server = new McpServer({ name: 'shop', version: '1.0.0' })
  server.registerTool('stock', { inputSchema: z.object({ item: z.string() }) }, ({ item }) => ({
    content: [{ type: 'text', text: `Counted the ${item} a week ago` }],
    structuredContent: { left: 3 },
  }))
  server.registerTool('wait', {}, ({ mcpReq }) => new Promise(() => onWait(mcpReq.signal)))
  const client = new Client({ name: 'test', version: '1.0.0' })
  const [near, far] = InMemoryTransport.createLinkedPair()
  await Promise.all([server.connect(far), client.connect(near)])
  return { client, tools: await mcpTools(client) }
}
