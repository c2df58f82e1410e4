import { type AnyRecord, isPlainObject } from '@packflow/base'
import type { BackpackEvent } from '@packflow/core'
import type { RunSummary } from '@packflow/durable'
import type { ApprovalQuestion, Attachment, Message, ModelReply, ToolCallPayload } from '@packflow/llm'
import { CONVERSATION } from '../flows/served-flow'
import { toBase64 } from '../http/to-json'
import { type Audience, RESPONSE } from './audience'
import { hasOutcome, isTextPart, isToolPart, type TextPart, type ToolPart, type UiPart } from './ui-message'

export interface ReplySettings {
  /** The id of the assistant's message. */
  id: string
  runId: string
  audience: Audience
  /** The id of the user's message that it follows. */
  promptId: string
  exposeErrors: boolean | undefined
}

type Call = Pick<ToolCallPayload, 'id' | 'name' | 'input'>

export const isApproval = (question: unknown): question is Required<ApprovalQuestion> =>
  isPlainObject(question) && question.kind === 'tool_approval'

/**
 * The assistant's message of one turn, worked out from the run's events. Live and stored events give the same
 * parts under the same keys, so a stream can change from one source to the other.
 */
export class Reply {
  /** In the order in which they are shown. `shown` leaves out empty texts and empty steps. */
  readonly parts = new Map<string, UiPart>()
  /** The texts of each step whose `exec` has not ended, each with its batch item. */
  private readonly open = new Map<string, { part: TextPart; item: unknown }[]>()
  /** Steps that were under way when their process ended. Their `exec` may run again. */
  private readonly interrupted = new Set<string>()
  private readonly calls = new Map<string, { part: ToolPart; endedIn?: string }>()
  /** The questions that have no answer yet, by id. */
  private readonly questions = new Map<string, unknown>()
  /** The parts that show approvals, by the id of their question. */
  private readonly approvals = new Map<string, ToolPart>()
  private lastStep: string | undefined

  constructor(readonly settings: ReplySettings) {}

  add(event: BackpackEvent): void {
    const { stepId = '', nodeId, type, payload } = event
    switch (type) {
      case 'run_start':
        for (const id of this.open.keys()) this.interrupted.add(id)
        break
      case 'stream_chunk':
      case 'reasoning_chunk':
        if (this.settings.audience.text.includes(nodeId))
          this.addChunk(stepId, type === 'stream_chunk' ? 'text' : 'reasoning', payload)
        break
      case 'retry':
        for (const { part, item } of this.open.get(stepId) ?? []) if (item === payload.item) part.text = ''
        break
      case 'error':
        this.questions.delete(stepId)
        this.discardText(stepId)
        this.endText(stepId)
        break
      case 'exec_complete':
        this.endQuestion(stepId, payload.execResult)
        if (this.settings.audience.text.includes(nodeId)) this.addModelReply(stepId, payload.execResult)
        this.endText(stepId)
        break
      case 'node_end':
        // A step that was cut short may run again and replace its text, so the text stays open.
        if (payload.aborted) break
        this.endQuestion(stepId)
        this.endText(stepId)
        break
      case 'tool_call':
        this.addToolEvent(stepId, nodeId, payload as unknown as ToolCallPayload)
        break
      case 'question_asked':
        this.questions.set(payload.id, payload.question)
        break
      case 'run_end':
        if (payload.status === 'paused') this.showQuestions()
        if (payload.status === 'completed') this.addUnstreamed(payload.backpackSnapshot)
    }
  }

  /** Ends the texts, tool calls and questions that the run has left open. Add no event after this. */
  close({ status, pending }: Pick<RunSummary, 'status' | 'pending'>): this {
    // A run stores no event for its budget question.
    for (const { id, question } of pending) this.questions.set(id, question)
    if (status === 'paused') this.showQuestions()
    for (const part of this.parts.values()) {
      if (isTextPart(part)) part.state = 'done'
      if (status === 'paused' || status === 'running') continue
      if (part.type === 'data-question') part.data = { ...part.data, isPending: false }
      if (!isToolPart(part) || hasOutcome(part)) continue
      if (part.approval && !part.approval.approved)
        Object.assign(part, { state: 'output-denied', approval: { ...part.approval, approved: false } })
      else Object.assign(part, { state: 'output-error', errorText: 'The turn ended before the tool did.' })
    }
    return this
  }

  /** The parts to show, each with its key. */
  shown(): [key: string, part: UiPart][] {
    const filled = [...this.parts].filter(([, part]) => !isTextPart(part) || part.text !== '')
    return filled.filter(
      ([, { type }], at) => type !== 'step-start' || (filled[at + 1]?.[1].type ?? type) !== 'step-start',
    )
  }

  /** The id of the approval for a question. It includes the reply's id, so it is void in any other turn. */
  approvalId(questionId: string): string {
    return `${this.settings.id}:${questionId}`
  }

  private startStep(key: string): void {
    if (!this.parts.has(`step ${key}`)) this.parts.set(`step ${key}`, { type: 'step-start' })
    this.lastStep = key
  }

  private addChunk(stepId: string, type: TextPart['type'], { chunk, item }: Readonly<AnyRecord>): void {
    if (typeof chunk !== 'string') return
    if (this.interrupted.has(stepId)) this.discardText(stepId)
    const texts = this.open.get(stepId) ?? []
    const text = texts.find((each) => each.part.type === type && each.item === item)
    if (text) {
      text.part.text += chunk
      return
    }
    const part: TextPart = { type, text: chunk, state: 'streaming' }
    this.startStep(stepId)
    this.open.set(stepId, [...texts, { part, item }])
    // If a failed step is resumed, its earlier text has ended, so the new text needs another key.
    let key = `${type} ${stepId} ${item ?? ''}`
    while (this.parts.has(key)) key += '+'
    this.parts.set(key, part)
  }

  private discardText(stepId: string): void {
    this.interrupted.delete(stepId)
    for (const { part } of this.open.get(stepId) ?? []) part.text = ''
  }

  private endText(stepId: string): void {
    for (const { part } of this.open.get(stepId) ?? []) part.state = 'done'
    this.open.delete(stepId)
    this.interrupted.delete(stepId)
  }

  /** Adds the parts of a model's reply that have no events: the provider's own tool calls, and files. */
  private addModelReply(stepId: string, result: unknown): void {
    const { parts, attachments = [], finishReason } = Object(result) as Partial<ModelReply>
    if (!Array.isArray(parts) || !finishReason) return
    if (this.interrupted.has(stepId)) {
      this.discardText(stepId)
      for (const part of parts)
        if (part.type === 'text' || part.type === 'reasoning')
          this.addChunk(stepId, part.type, { chunk: part.text })
    }
    // A tool call belongs to the step of the reply that made it, even if that had no text.
    this.startStep(stepId)
    for (const call of parts) {
      if (call.type !== 'tool-call' || !call.providerExecuted) continue
      const { part } = this.toolFor({ id: call.toolCallId, name: call.toolName, input: call.input }, stepId)
      const answer = parts.find((each) => each.type === 'tool-result' && each.toolCallId === call.toolCallId)
      const { output } = Object(answer)
      Object.assign(part, {
        state: 'output-available',
        output: output?.value ?? output ?? null,
        providerExecuted: true,
      })
    }
    for (const [at, file] of attachments.entries())
      this.parts.set(`file ${stepId} ${at}`, { type: 'file', mediaType: file.mediaType, url: urlOf(file) })
  }

  /**
   * Some model servers give several calls the same id. So a call is found by its name and arguments too, and
   * its part gets a unique id.
   */
  private toolFor(call: Call, stepId: string): { part: ToolPart; endedIn?: string } {
    const known = this.calls.get(keyOf(call))
    if (known && (known.endedIn ?? stepId) === stepId) return known
    let toolCallId = call.id
    for (let count = 2; this.parts.has(`tool ${toolCallId}`); count++) toolCallId = `${call.id}-${count}`
    if (this.lastStep === undefined) this.startStep(stepId)
    const part: ToolPart = {
      type: `tool-${call.name}`,
      toolCallId,
      state: 'input-available',
      input: call.input,
    }
    const entry = { part }
    this.parts.set(`tool ${toolCallId}`, part)
    this.calls.set(keyOf(call), entry)
    return entry
  }

  private addToolEvent(stepId: string, nodeId: string, call: ToolCallPayload): void {
    // If the user was asked to approve a call, its result is shown even if a private node made it.
    const known = this.calls.get(keyOf(call))
    const wasAsked = known?.part.approval !== undefined && known.endedIn === undefined
    if (!wasAsked && !this.settings.audience.tools.includes(nodeId)) return
    const entry = this.toolFor(call, stepId)
    const { part } = entry
    if (call.status === 'started') return
    entry.endedIn = stepId
    delete part.errorText
    if (call.status === 'completed')
      Object.assign(part, { state: 'output-available', output: call.output ?? null })
    else if (call.status === 'denied') {
      const approval = { id: this.approvalId(stepId), ...part.approval, approved: false }
      Object.assign(part, { state: 'output-denied', approval })
    } else {
      const errorText = this.settings.exposeErrors ? String(call.error) : 'The tool failed.'
      Object.assign(part, { state: 'output-error', errorText })
    }
  }

  /** Questions are shown only when the run pauses, because `useChat` cannot answer until its stream has ended. */
  private showQuestions(): void {
    const { runId } = this.settings
    const fresh = [...this.questions].filter(
      ([id, question]) => isApproval(question) && !this.approvals.has(id),
    )
    // `useChat` does not send approvals while a tool in the last step is running. A `flowTool` that waits for
    // an approval counts as running, so the approval gets a new step.
    const isRunning = (part: UiPart): boolean => isToolPart(part) && part.state === 'input-available'
    if (fresh[0] && [...this.parts.values()].some(isRunning)) this.startStep(fresh[0][0])
    for (const [id, question] of this.questions) {
      if (!isApproval(question)) {
        const data = { runId, id, question, isPending: true }
        this.parts.set(`question ${id}`, { type: 'data-question', id, data })
      } else if (!this.approvals.has(id)) {
        const call = { id: question.toolCallId, name: question.tool, input: question.input }
        if (this.calls.get(keyOf(call))?.part.approval) this.calls.delete(keyOf(call))
        const { part } = this.toolFor(call, id)
        this.approvals.set(
          id,
          Object.assign(part, { state: 'approval-requested', approval: { id: this.approvalId(id) } }),
        )
      }
    }
  }

  private endQuestion(id: string, answer?: unknown): void {
    if (!this.questions.delete(id)) return
    const question = this.parts.get(`question ${id}`)
    if (question?.type === 'data-question') question.data = { ...question.data, isPending: false }
    const part = this.approvals.get(id)
    if (part)
      Object.assign(part, { state: 'approval-responded', approval: { ...part.approval, ...Object(answer) } })
  }

  /** Adds what nodes wrote for the user without streaming it. */
  private addUnstreamed(memory: Readonly<AnyRecord>): void {
    const texts = [...this.parts.values()].map((part) => (part.type === 'text' ? part.text : ''))
    const streamed = withoutSpace(texts.join(''))
    const conversation = Array.isArray(memory[CONVERSATION]) ? (memory[CONVERSATION] as Message[]) : []
    const promptAt = conversation.findLastIndex((message) => Object(message).id === this.settings.promptId)
    const start = promptAt === -1 ? conversation.findLastIndex(({ role }) => role === 'user') : promptAt
    const said = conversation.slice(start + 1).filter(({ role }) => role === 'assistant')
    const unstreamed = new Set(
      [...said.map(({ content }) => content), memory[RESPONSE]].filter(
        (text): text is string => typeof text === 'string' && !streamed.includes(withoutSpace(text)),
      ),
    )
    for (const [at, text] of [...unstreamed].entries()) {
      this.startStep('end')
      this.parts.set(`end ${at}`, { type: 'text', text, state: 'done' })
    }
  }
}

const keyOf = ({ id, name, input }: Call): string => JSON.stringify([id, name, input])

const withoutSpace = (text: string): string => text.replace(/\s+/g, '')

function urlOf({ mediaType, data, url }: Attachment): string {
  if (data === undefined) return url
  if (typeof data === 'string' && data.startsWith('data:')) return data
  return `data:${mediaType};base64,${typeof data === 'string' ? data : toBase64(data)}`
}
