import type { AnyRecord } from '@packflow/base'
import type { HandlerOptions } from '../options'
import type { Reply } from './reply'
import { isTextPart, isToolPart, type TextPart, type ToolPart, type UiPart } from './ui-message'

/** A chunk of the AI SDK's UI message stream. */
export type Chunk = AnyRecord & { type: string }

interface SentText {
  id: string
  type: TextPart['type']
  text: string
  isOpen: boolean
}

/** Ends a text that the client cannot remove, so that a reader sees where it broke off. */
const BROKEN_OFF = ' […]\n\n'
/** Lets a page leave that text out. */
const DISCARDED = { packflow: { discarded: true } }

/** Knows what one client has been sent of a reply, and writes the chunks that bring it up to date. */
export class ReplyWriter {
  private readonly texts = new Map<string, SentText>()
  /** For each other part, the state in which it was last sent. */
  private readonly states = new Map<string, string>()
  /** The keys of the parts since the last `start-step` of this stream. Every open text is among them. */
  private step: Set<string> | undefined
  private chunks: Chunk[] = []
  private textCount = 0

  constructor(private readonly options: Pick<HandlerOptions, 'aiSdkVersion' | 'holdText'>) {}

  /** Records that the client has `reply` already, from an earlier stream. */
  assume(reply: Reply): void {
    this.update(reply)
    this.step = undefined
    for (const sent of this.texts.values()) sent.isOpen = false
  }

  update(reply: Reply): Chunk[] {
    this.chunks = []
    for (const [key, sent] of this.texts)
      if (sent.isOpen && isOutdated(sent, reply.parts.get(key) as TextPart | undefined))
        this.takeBack(key, sent)
    for (const [key, part] of reply.shown()) {
      if (this.options.holdText && isTextPart(part) && part.state !== 'done') continue
      if (!this.texts.has(key) && !this.states.has(key)) this.step?.add(key)
      if (isTextPart(part)) this.writeText(key, part)
      else if (isToolPart(part)) this.writeTool(key, part)
      else this.writeOther(key, part)
    }
    return this.chunks
  }

  /** The chunks that end the last step. */
  finish(): Chunk[] {
    return this.step ? [{ type: 'finish-step' }] : []
  }

  /** `reset-step` removes the whole step, so its other parts are sent again. AI SDK 6 can remove nothing. */
  private takeBack(key: string, { type, id }: SentText): void {
    const { step } = this
    if (this.options.aiSdkVersion !== 7 || !step) {
      this.chunks.push(
        { type: `${type}-delta`, id, delta: BROKEN_OFF },
        { type: `${type}-end`, id, providerMetadata: DISCARDED },
      )
      this.texts.delete(key)
      return
    }
    this.chunks.push({ type: 'reset-step' })
    for (const each of step) {
      this.texts.delete(each)
      this.states.delete(each)
    }
    step.clear()
  }

  private writeText(key: string, { type, text, state }: TextPart): void {
    let sent = this.texts.get(key)
    if (!sent) {
      sent = { id: String(++this.textCount), type, text: '', isOpen: true }
      this.texts.set(key, sent)
      this.chunks.push({ type: `${type}-start`, id: sent.id })
    }
    if (!sent.isOpen) return
    // While a retry repeats what was sent, there is nothing to add.
    if (text.length > sent.text.length) {
      this.chunks.push({ type: `${type}-delta`, id: sent.id, delta: text.slice(sent.text.length) })
      sent.text = text
    }
    sent.isOpen = state !== 'done'
    if (!sent.isOpen) this.chunks.push({ type: `${type}-end`, id: sent.id })
  }

  private writeTool(key: string, part: ToolPart): void {
    const { type, toolCallId, state, input, output, errorText, approval, providerExecuted } = part
    const before = this.states.get(key)
    if (before === state) return
    this.states.set(key, state)
    const toolName = type.slice('tool-'.length)
    if (!before)
      this.chunks.push({ type: 'tool-input-available', toolCallId, toolName, input, providerExecuted })
    if (state === 'approval-requested' || (state === 'output-denied' && !before))
      this.chunks.push({ type: 'tool-approval-request', toolCallId, approvalId: approval?.id })
    if (state === 'output-available') this.chunks.push({ type: 'tool-output-available', toolCallId, output })
    if (state === 'output-error') this.chunks.push({ type: 'tool-output-error', toolCallId, errorText })
    if (state === 'output-denied') this.chunks.push({ type: 'tool-output-denied', toolCallId })
  }

  private writeOther(key: string, part: Exclude<UiPart, TextPart | ToolPart>): void {
    const state = part.type === 'data-question' ? String(part.data.isPending) : ''
    if (this.states.get(key) === state) return
    this.states.set(key, state)
    if (part.type !== 'step-start') {
      this.chunks.push({ ...part })
      return
    }
    // While another branch has an open text, no new step starts, because `reset-step` can remove only the
    // last.
    if ([...this.texts.values()].some(({ isOpen }) => isOpen)) return
    this.chunks.push(...this.finish(), { type: 'start-step' })
    this.step = new Set()
  }
}

/** Whether the client has text that is not in the reply, and that a retry is not about to repeat. */
function isOutdated(sent: SentText, part: TextPart | undefined): boolean {
  if (!part) return true
  if (part.text.length >= sent.text.length) return !part.text.startsWith(sent.text)
  return part.state === 'done' || !sent.text.startsWith(part.text)
}
