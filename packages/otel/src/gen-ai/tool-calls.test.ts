import { SpanKind, SpanStatusCode } from '@opentelemetry/api'
import * as names from '@opentelemetry/semantic-conventions/incubating'
import { defineNode, Flow } from '@packflow/core'
import { AgentNode, defineTool, flowTool, ToolExecutionNode } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { startTracing } from '../test-support/start-tracing'

const tool = (name: string, execute, needsApproval = false) =>
  defineTool({ name, description: name, inputSchema: z.looseObject({}), execute, needsApproval })

async function traceAgent(options = {}) {
  const tracing = startTracing(options)
  const toolCalls = [
    { name: 'find', input: { text: 'PRIVATE sk-12345678' } },
    { name: 'pay' },
    { name: 'drop' },
  ]
  const tools = [
    tool('find', () => ({ found: 'PRIVATE' })),
    tool('pay', () => Promise.reject(new Error('The till is closed'))),
    tool('drop', () => {}, true),
  ]
  const agent = new AgentNode({
    id: 'agent',
    model: scriptedModel([{ toolCalls }, 'Done']),
    tools,
    prompt: 'Go',
  })
  const { eventStreamer } = tracing
  await new Flow(agent).run({}, { eventStreamer, onAsk: () => false, secrets: { key: 'sk-12345678' } })
  return tracing
}

test('a tool call is a span under its step, with the names of the conventions and no values', async () => {
  const { span, parentOf, open } = await traceAgent()
  const find = span('execute_tool find')
  expect([parentOf(find).name, find.kind]).toEqual(['agent/calls/tools', SpanKind.INTERNAL])
  expect(find.attributes).toStrictEqual({
    [names.ATTR_GEN_AI_OPERATION_NAME]: names.GEN_AI_OPERATION_NAME_VALUE_EXECUTE_TOOL,
    [names.ATTR_GEN_AI_TOOL_NAME]: 'find',
    [names.ATTR_GEN_AI_TOOL_CALL_ID]: 'call_1_1',
    [names.ATTR_GEN_AI_TOOL_TYPE]: 'function',
    'packflow.status': 'completed',
  })
  expect(open.size).toBe(0)
})

test("a tool's error is on its span alone", async () => {
  const { spans } = await traceAgent()
  expect(spans().filter(({ status }) => status.code === SpanStatusCode.ERROR)).toMatchObject([
    {
      name: 'execute_tool pay',
      status: { message: 'The till is closed' },
      attributes: { 'error.type': '_OTHER' },
    },
  ])
})

test('a denied call is an event, and no span', async () => {
  const { span, spans } = await traceAgent()
  expect(span('execute_tool drop')).toBeUndefined()
  expect(
    spans().flatMap(({ events }) => events.filter(({ name }) => name === 'packflow.tool.denied')),
  ).toMatchObject([{ attributes: { [names.ATTR_GEN_AI_TOOL_NAME]: 'drop' } }])
})

test('recordPrompts adds the redacted arguments and the result', async () => {
  const { span } = await traceAgent({ recordPrompts: true })
  expect(span('execute_tool find').attributes).toMatchObject({
    [names.ATTR_GEN_AI_TOOL_CALL_ARGUMENTS]: '{"text":"PRIVATE ***"}',
    [names.ATTR_GEN_AI_TOOL_CALL_RESULT]: '{"found":"PRIVATE"}',
  })
})

test('parallel calls with one id each keep their own time, over all their attempts', async () => {
  vi.useFakeTimers({ now: 1_800_000_000_000 })
  onTestFinished(() => void vi.useRealTimers())
  const { eventStreamer, spans } = startTracing({ recordPrompts: true })
  const tried = new Set()
  const wait = tool('wait', async ({ ms }) => {
    await new Promise((resolve) => setTimeout(resolve, ms))
    if (tried.has(ms)) return ms
    tried.add(ms)
    throw new Error('Try again')
  })
  const calls = [30, 10].map((ms) => ({ id: 'same', name: 'wait', input: { ms } }))
  const node = new ToolExecutionNode({ tools: [wait], callsKey: 'calls', maxRetries: 2 })
  await Promise.all([new Flow(node).run({ calls }, { eventStreamer }), vi.runAllTimersAsync()])
  expect(
    spans()
      .filter(({ name }) => name === 'execute_tool wait')
      .map(({ attributes, duration }) => [
        attributes[names.ATTR_GEN_AI_TOOL_CALL_ARGUMENTS],
        duration[1] / 1e6,
      ]),
  ).toEqual([
    ['{"ms":10}', 20],
    ['{"ms":30}', 60],
  ])
})

test('a call that is under way when the run is cancelled ends with its step', async () => {
  const { eventStreamer, outline, open } = startTracing()
  const controller = new AbortController()
  const hang = tool('hang', () => new Promise(() => controller.abort()))
  const flow = new Flow(new ToolExecutionNode({ id: 'tools', tools: [hang], callsKey: 'call' }))
  await expect(
    flow.run({ call: { name: 'hang' } }, { eventStreamer, signal: controller.signal }),
  ).rejects.toThrow()
  expect([outline()[0], open.size]).toEqual(['Flow > tools > execute_tool hang: aborted', 0])
})

test('a tool that is a flow has one span', async () => {
  const { eventStreamer, spans, open } = startTracing()
  const helper = new AgentNode({ model: scriptedModel(['Three']), prompt: 'Count' })
  const tools = [flowTool(helper, { name: 'count', description: 'Counts' })]
  const model = scriptedModel([{ toolCalls: [{ name: 'count' }] }, 'Done'])
  await new Flow(new AgentNode({ model, tools, prompt: 'Go' })).run({}, { eventStreamer })
  expect(spans().filter(({ name }) => name.startsWith('execute_tool'))).toMatchObject([
    { name: 'execute_tool count', attributes: { 'packflow.status': 'completed' } },
  ])
  expect(open.size).toBe(0)
})

test('a call may end in a later step, and one that never ends does so with the run', async () => {
  const { eventStreamer, outline, open } = startTracing()
  const report = (id: string, ...calls: object[]) =>
    defineNode({ id, exec: (_inputs, { emit }) => calls.forEach((call) => void emit('tool_call', call)) })
  const begin = report('begin', { name: 'a', status: 'started' }, { name: 'b', status: 'started' })
  begin.next(report('end', { name: 'a', status: 'completed' }))
  await new Flow(begin).run({}, { eventStreamer })
  expect(outline().filter((line) => line.includes('execute_tool'))).toEqual([
    'Flow > begin > execute_tool a: completed',
    'Flow > begin > execute_tool b: interrupted',
  ])
  expect(open.size).toBe(0)
})
