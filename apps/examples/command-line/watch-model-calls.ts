import type { ModelCallPayload } from '@packflow/llm'
import type { EventStreamer } from 'packflow'
import { plainLine, printNote } from './plain-text'
import { countOf } from './wording/count-of'
import { formatNumber } from './wording/format-number'

/** Reports each retry as it happens. The function that it returns reports what the calls have used. */
export function watchModelCalls(streamer: EventStreamer): () => void {
  const used = { calls: 0, reusedCalls: 0, inputTokens: 0, outputTokens: 0 }
  streamer.on('custom', ({ payload }) => {
    const { kind, usage, reused } = payload as Partial<ModelCallPayload>
    if (kind !== 'model_call' || !usage) return
    used[reused ? 'reusedCalls' : 'calls']++
    used.inputTokens += usage.inputTokens
    used.outputTokens += usage.outputTokens
  })
  streamer.on('retry', ({ payload: { attempt, maxRetries, error, advice = '', waitMs } }) => {
    // The advice is left out, because it applies only after the last attempt.
    const reason = plainLine(error.replace(advice, '')).trim()
    printNote(
      `Attempt ${attempt} of ${maxRetries} failed; the next is in ${formatNumber(waitMs / 1000)} s. ${reason}`,
    )
  })
  return () => {
    if (used.calls + used.reusedCalls === 0) return
    const tokens = `${countOf(used.inputTokens, 'token')} in, ${formatNumber(used.outputTokens)} out`
    const reused = used.reusedCalls > 0 ? ` made, ${formatNumber(used.reusedCalls)} reused` : ''
    printNote(`${countOf(used.calls, 'model call')}${reused}: ${tokens}.`)
  }
}
