import type {
  LanguageModelV2Usage,
  LanguageModelV3FinishReason,
  LanguageModelV3Usage,
} from '@ai-sdk/provider'
import type { AnyRecord } from '@packflow/base'
import { NonRetryableError } from '@packflow/core'
import { sourceOf } from '../messages/attachments'
import type { Attachment } from '../messages/message'
import { type FileWriter, writeResultFile } from '../messages/to-model-messages'
import type { LanguageModel } from '../model/language-model'
import type { Usage } from '../model/model-reply'

/** What differs between the versions of the AI SDK's provider interface. */
export interface Specification {
  providerToolType: string
  /** The types of the parts that a prompt may hold. */
  partTypes: readonly string[]
  writeFile: FileWriter
  writeResultFile: FileWriter
  readFinish(part: AnyRecord): { reason: LanguageModelV3FinishReason; usage: Usage }
}

const V3: Specification = {
  providerToolType: 'provider',
  partTypes: ['text', 'reasoning', 'file', 'tool-call', 'tool-result'],
  writeFile(attachment) {
    const source = sourceOf(attachment)
    const data =
      'url' in source ? { data: new URL(source.url), originalUrl: source.url } : { data: source.base64 }
    return { ...filePart(attachment), ...data }
  },
  writeResultFile,
  readFinish({ finishReason, usage }) {
    const { inputTokens: input, outputTokens: output } = (usage ?? {}) as Partial<LanguageModelV3Usage>
    return {
      reason: finishReason as LanguageModelV3FinishReason,
      usage: toUsage(input?.total, output?.total, {
        cacheReadTokens: input?.cacheRead,
        cacheWriteTokens: input?.cacheWrite,
        reasoningTokens: output?.reasoning,
      }),
    }
  },
}

const V2: Specification = {
  ...V3,
  providerToolType: 'provider-defined',
  writeResultFile(attachment) {
    const source = sourceOf(attachment)
    if ('url' in source) return { type: 'text', text: source.url }
    return { type: 'media', mediaType: attachment.mediaType, data: source.base64 }
  },
  readFinish({ finishReason, usage }) {
    const { inputTokens, outputTokens, cachedInputTokens, reasoningTokens } = usage as LanguageModelV2Usage
    // Version 2 has no raw finish reason. If a stream just stops, its reason is "unknown".
    const reason = finishReason === 'unknown' ? { unified: 'other' } : { unified: finishReason, raw: '' }
    return {
      reason: reason as LanguageModelV3FinishReason,
      usage: toUsage(inputTokens, outputTokens, { cacheReadTokens: cachedInputTokens, reasoningTokens }),
    }
  },
}

const V4: Specification = {
  ...V3,
  partTypes: [...V3.partTypes, 'custom', 'reasoning-file'],
  writeFile: writeTaggedFile,
  writeResultFile: writeTaggedFile,
}

const SPECIFICATIONS: Readonly<Record<string, Specification>> = { v2: V2, v3: V3, v4: V4 }

export function specificationOf(
  nodeId: string,
  { specificationVersion, modelId }: LanguageModel,
): Specification {
  const specification = SPECIFICATIONS[specificationVersion]
  if (specification) return specification
  const message = `Node "${nodeId}" cannot call "${modelId}", whose provider has specification ${specificationVersion}. Packflow calls v2, v3 and v4: upgrade whichever of the two is older.`
  throw new NonRetryableError(message, { code: 'INVALID_MODEL' })
}

function filePart({ mediaType, filename, providerOptions }: Attachment): AnyRecord {
  return { type: 'file', mediaType, filename, providerOptions }
}

function writeTaggedFile(attachment: Attachment): AnyRecord {
  const source = sourceOf(attachment)
  const data =
    'url' in source
      ? { type: 'url', url: new URL(source.url), originalUrl: source.url }
      : { type: 'data', data: source.base64 }
  return { ...filePart(attachment), data }
}

function toUsage(input: number | undefined, output: number | undefined, details: Partial<Usage>): Usage {
  const reported = Object.entries(details).filter(([, tokens]) => tokens > 0)
  return { inputTokens: input ?? 0, outputTokens: output ?? 0, ...Object.fromEntries(reported) }
}
