import type { LlmNodeOptions, ModelOptions } from '@packflow/llm'
import type { TutorialWriter } from '../output/tutorial-folder'
import type { Brief } from '../prompts/requests'
import type { SourceFile } from '../repository/repository'

export interface TutorialSettings extends Pick<ModelOptions, 'model' | 'maxOutputTokens'> {
  brief: Brief
  /** Reads the files. Any token stays inside this function, so that no event or stored run can hold it. */
  read: (signal: AbortSignal) => Promise<SourceFile[]>
  write: TutorialWriter
  /** The attempts at each request, including the first. */
  attempts: number
}

export function callOptions({ model, maxOutputTokens, brief }: TutorialSettings): ModelOptions {
  return { model, maxOutputTokens, maxInputTokens: brief.maxTokens }
}

export function retryOptions({ attempts }: TutorialSettings): LlmNodeOptions {
  return { maxRetries: attempts, wait: 0.5, backoff: 3, maxWaitMs: 60_000 }
}
