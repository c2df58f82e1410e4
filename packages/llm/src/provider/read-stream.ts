import type {
  LanguageModelV3,
  LanguageModelV3CallOptions,
  LanguageModelV3FinishReason,
  LanguageModelV3StreamPart,
  LanguageModelV3ToolCall,
  SharedV3Warning,
} from '@ai-sdk/provider'
import type { AnyRecord } from '@packflow/base'
import type { ProviderData } from '../messages/message'
import type { Usage } from '../model/model-reply'
import { readArguments } from './read-arguments'
import type { Specification } from './specification'

/** All that one stream held. It has no `finish` if it ended too soon. */
export interface Streamed {
  /** In the AI SDK's form for a message. */
  parts: AnyRecord[]
  finish?: { reason: LanguageModelV3FinishReason; usage: Usage }
  /** What the provider reported or threw. */
  errors: unknown[]
  warnings: SharedV3Warning[]
}

export type ChunkListener = (type: 'text' | 'reasoning', chunk: string) => void

interface Block {
  type: 'text' | 'reasoning'
  text: string
  providerOptions?: ProviderData
}

/** Reads a provider's stream to its end. It never rejects, so that the usage of a failed call is still known. */
export async function readStream(
  model: LanguageModelV3,
  options: LanguageModelV3CallOptions,
  specification: Specification,
  onChunk: ChunkListener,
): Promise<Streamed> {
  const streamed: Streamed = { parts: [], errors: [], warnings: [] }
  const { parts } = streamed
  const blocks = new Map<string, Block>()

  function readBlock(part: {
    type: string
    id: string
    delta?: string
    providerMetadata?: ProviderData
  }): void {
    const type = part.type.startsWith('text') ? 'text' : 'reasoning'
    const key = `${type} ${part.id}`
    let block = blocks.get(key)
    // Providers use an id again once its block has ended.
    if (!block || part.type.endsWith('start')) {
      block = { type, text: '' }
      blocks.set(key, block)
      parts.push(block as unknown as AnyRecord)
    }
    if (part.providerMetadata) block.providerOptions = part.providerMetadata
    if (!part.delta) return
    block.text += part.delta
    onChunk(type, part.delta)
  }

  function read(part: LanguageModelV3StreamPart): void {
    switch (part.type) {
      case 'text-start':
      case 'text-delta':
      case 'text-end':
      case 'reasoning-start':
      case 'reasoning-delta':
      case 'reasoning-end':
        readBlock(part)
        break
      case 'stream-start':
        streamed.warnings.push(...part.warnings)
        break
      case 'finish':
        streamed.finish = specification.readFinish(part)
        break
      case 'error':
        streamed.errors.push(part.error)
        break
      default: {
        const kept = toPart(part as AnyRecord, model)
        const providerOptions = (part as AnyRecord).providerMetadata
        if (kept) parts.push(providerOptions ? { ...kept, providerOptions } : kept)
      }
    }
  }

  try {
    const reader = (await model.doStream(options)).stream.getReader()
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      // A model that ignores its signal must not go on emitting events.
      if (options.abortSignal?.aborted) await reader.cancel()
      else read(next.value)
    }
  } catch (error) {
    streamed.errors.push(error)
  }
  streamed.parts = parts.filter(({ type, text }) => type !== 'text' || text !== '')
  return streamed
}

/**
 * Converts a part of the stream to a part of a message. Sources and progress are left out, because no provider
 * takes them back.
 */
function toPart(part: AnyRecord, model: LanguageModelV3): AnyRecord | undefined {
  const { type, toolCallId, toolName } = part
  switch (type) {
    case 'tool-call': {
      const input = readArguments(part as LanguageModelV3ToolCall, model)
      return {
        type,
        toolCallId,
        toolName,
        input,
        ...(part.providerExecuted ? { providerExecuted: true } : {}),
      }
    }
    case 'tool-result': {
      const value = part.result ?? null
      const form = part.isError ? 'error-json' : typeof value === 'string' ? 'text' : 'json'
      return part.preliminary ? undefined : { type, toolCallId, toolName, output: { type: form, value } }
    }
    case 'file':
    case 'reasoning-file':
      return { type, mediaType: part.mediaType, data: part.data }
    case 'custom':
      return { type, kind: part.kind }
    case 'tool-approval-request':
      return { type, toolCallId, approvalId: part.approvalId }
    default:
      return undefined
  }
}
