export { AgentNode, type AgentNodeOptions } from './agent/agent-node'
export type { ApprovalQuestion } from './agent/call-steps'
export { flowTool } from './agent/flow-tool'
export { TurnLimitError } from './agent/turn-limit-error'
export { ChainOfThoughtNode, type ChainOfThoughtNodeOptions } from './chain-of-thought/chain-of-thought-node'
export { formatPlan, type PlanStep, type Thought } from './chain-of-thought/thought'
export { ChatNode, type ChatNodeOptions } from './chat/chat-node'
export { type Decision, DecisionNode, type DecisionNodeOptions } from './decision/decision-node'
export { llmNodes } from './llm-nodes'
export { estimateTokens } from './messages/estimate-tokens'
export { fromModelMessages } from './messages/from-model-messages'
export type { Attachment, Message, MessagePart, ToolCall } from './messages/message'
export { toModelMessages } from './messages/to-model-messages'
export {
  callModel,
  type ModelOptions,
} from './model/call-model'
export type { LanguageModel } from './model/language-model'
export { ModelRequestError, ModelUnavailableError, ReplyCutOffError } from './model/model-errors'
export { modelFromEnv } from './model/model-from-env'
export { type ModelReply, toAssistantMessage } from './model/model-reply'
export type { ModelCallPayload, StreamChunkPayload } from './model/send-request'
export type { LlmNodeOptions, ModelRequest } from './node/llm-settings'
export { type CheckResult, callStructured } from './structured/call-structured'
export { InvalidAnswerError } from './structured/invalid-answer-error'
export {
  StructuredNode,
  type StructuredNodeOptions,
  type StructuredRequest,
} from './structured/structured-node'
export { withFormatInstructions } from './structured/with-format-instructions'
export { defineTool, type Tool, type ToolContext } from './tools/define-tool'
export { mcpTools } from './tools/mcp-tools'
export { ToolExecutionNode, type ToolExecutionNodeOptions } from './tools/tool-execution-node'
export type { ToolCallPayload, ToolResult } from './tools/tool-result'
