import { isBlank } from '../messages/parts'
import type { Streamed } from '../provider/read-stream'
import { explainFailure, SHORTEN_THE_REQUEST } from './explain-failure'
import { ModelRequestError, ModelUnavailableError, ReplyCutOffError } from './model-errors'
import { type ModelReply, toAssistantMessage } from './model-reply'
import type { WholeRequest } from './model-request'

/**
 * A provider package reports any finish reason that it does not know as "other". Of those, these mean a broken
 * reply.
 */
const BROKEN = /error|abort|cancel|insufficient|timeout|fail|malformed|unexpected|missing|^(other|language)$/i
const FULL_WINDOW = /context_window|model_length/

/** If the reply cannot be used, gives the error and the finish reason to report. Otherwise gives nothing. */
export function findFailure(
  nodeId: string,
  { model, messages }: WholeRequest,
  { errors, finish }: Streamed,
  reply: ModelReply,
): { error: Error; finishReason: ModelReply['finishReason'] } | undefined {
  const { unified = 'other', raw } = finish?.reason ?? {}
  const got = `Node "${nodeId}" got a reply that`
  // If a stream just stops, the provider package ends it with the reason "other" and no raw reason.
  if (errors.length > 0 || (unified === 'other' && raw === undefined)) {
    const cause = errors[0] ?? new Error('the stream ended before the reply did')
    return { error: explainFailure(nodeId, model.id, cause), finishReason: 'error' }
  }
  if (FULL_WINDOW.test(raw ?? '')) {
    const error = new ReplyCutOffError(nodeId, reply.text, "the model's context window", SHORTEN_THE_REQUEST)
    return { error, finishReason: 'length' }
  }
  if (unified === 'length') return { error: new ReplyCutOffError(nodeId, reply.text), finishReason: unified }
  if (unified === 'content-filter') {
    const error = new ModelRequestError(
      `${got} the content filter of "${model.id}" stopped. Reword the prompt.`,
    )
    return { error, finishReason: unified }
  }
  if (unified === 'error' || raw === 'pause_turn' || (unified === 'other' && BROKEN.test(raw ?? ''))) {
    const message = `${got} "${model.id}" broke off, with the finish reason "${raw || unified}". Try again later.`
    return { error: new ModelUnavailableError(message), finishReason: 'error' }
  }
  if (reply.parts?.some(({ type }) => type === 'tool-approval-request')) {
    const message = `${got} awaits approval for a tool that the provider runs, which Packflow cannot give. Turn off that tool's approval, or call its server through mcpTools with needsApproval.`
    return { error: new ModelRequestError(message), finishReason: unified }
  }
  // After its tools have run, a model may have nothing to add.
  const isDone = unified === 'stop' && messages.at(-1)?.role === 'tool'
  if (isDone || !isBlank(toAssistantMessage(reply))) return undefined
  const message = `Node "${nodeId}" got an empty reply from "${model.id}". Try again, or reword the prompt.`
  return { error: new ModelUnavailableError(message), finishReason: unified }
}
