// The AI SDK's UI messages, as far as the server reads and writes them.

export interface TextPart {
  type: 'text' | 'reasoning'
  text: string
  state?: 'streaming' | 'done'
}

export interface FilePart {
  type: 'file'
  mediaType: string
  url: string
  filename?: string | undefined
}

export interface ToolPart {
  type: `tool-${string}`
  toolCallId: string
  state:
    | 'input-available'
    | 'approval-requested'
    | 'approval-responded'
    | 'output-available'
    | 'output-error'
    | 'output-denied'
  input: unknown
  output?: unknown
  errorText?: string
  providerExecuted?: boolean
  approval?: { id: string; approved?: boolean; reason?: string }
}

/** A question that is not a tool's approval. It is answered through the run's routes. */
export interface QuestionPart {
  type: 'data-question'
  id: string
  data: { runId: string; id: string; question: unknown; isPending: boolean }
}

export type UiPart = TextPart | FilePart | ToolPart | QuestionPart | { type: 'step-start' }

export interface UiMessage {
  id: string
  role: 'user' | 'assistant'
  metadata?: unknown
  parts: UiPart[]
}

export const isToolPart = (part: UiPart): part is ToolPart => part.type.startsWith('tool-')

export const isTextPart = (part: UiPart): part is TextPart =>
  part.type === 'text' || part.type === 'reasoning'

export const hasOutcome = ({ state }: ToolPart): boolean => state.startsWith('output-')
