import { PackflowError } from '@packflow/core'
import { eventStream } from '../http/event-stream'
import { toHttpError } from '../http/http-error'
import { toJson } from '../http/to-json'
import { budgetQuestionOf, type OwnRun, type OwnRuns } from '../runs/own-runs'
import { viewFailure } from '../runs/run-view'
import type { LiveEvents } from './live-events'
import { Reply } from './reply'
import { type Chunk, ReplyWriter } from './reply-writer'
import { isReplying } from './turn'

export interface ReplySource {
  reply: Reply
  /** How many stored events the reply has been given. */
  seq: number
  /** The events that follow, for as long as this process drives the run. */
  live?: LiveEvents
  /** The client has the reply so far, and wants only the rest. */
  isContinued?: boolean
}

/** The AI SDK's UI message stream of a reply. `onEnd` is called if the client reads it to its end. */
export function streamReply(runs: OwnRuns, source: ReplySource, onEnd: () => void): Response {
  async function* produce(signal: AbortSignal): AsyncGenerator<string> {
    try {
      for await (const chunks of chunksOf(runs, source, signal))
        if (chunks.length > 0) yield chunks.map((chunk) => `data: ${toJson(chunk)}\n\n`).join('')
    } catch (cause) {
      const { message } = toHttpError(cause, (error) =>
        runs.server.report(error, source.reply.settings.runId),
      )
      yield `data: ${toJson({ type: 'error', errorText: message })}\n\n`
    }
    if (!signal.aborted) onEnd()
    yield 'data: [DONE]\n\n'
  }
  return eventStream(produce, { 'x-vercel-ai-ui-message-stream': 'v1' })
}

async function* chunksOf(runs: OwnRuns, source: ReplySource, signal: AbortSignal): AsyncGenerator<Chunk[]> {
  let { reply, seq } = source
  const { id: messageId, runId } = reply.settings
  const writer = new ReplyWriter(runs.server.options)
  if (source.isContinued) writer.assume(reply)
  yield [{ type: 'start', messageId, messageMetadata: { runId } }, ...writer.update(reply)]

  let lastEnd: string | undefined
  for await (const events of source.live?.batches() ?? []) {
    if (signal.aborted) return
    for (const event of events) {
      reply.add(event)
      if (event.type === 'run_end') lastEnd = event.payload.status
    }
    yield writer.update(reply)
  }

  let run = await runs.find(runId)
  if (lastEnd !== run.status || isReplying(run)) {
    // Another process has the run, or will take it. The store may lack the last live events, so rebuild the
    // reply from the store.
    if (lastEnd) {
      const stored = await runs.events(run)
      reply = new Reply(reply.settings)
      seq = stored.length
      for (const event of stored) reply.add(event)
    }
    for await (const event of runs.follow(run, seq, signal, isReplying)) {
      reply.add(event)
      yield writer.update(reply)
    }
    if (signal.aborted) return
    run = await runs.find(runId)
  }
  if (run.status === 'completed' && reply.shown().length === 0) {
    const message = `The flow "${run.served.name}" ended its turn with nothing for the user. Add an assistant's message to "messages", or write a text to "response".`
    runs.server.report(new PackflowError('EMPTY_ANSWER', message), runId)
  }
  yield [...writer.update(reply.close(run)), ...writer.finish(), endingOf(run, runs)]
}

function endingOf(run: OwnRun, { server: { options } }: OwnRuns): Chunk {
  const { status, error } = run
  if (error) return { type: 'error', errorText: viewFailure(error, options.exposeErrors).message }
  // A page that does not draw `data-question` parts would otherwise show a reply that just stops.
  if (budgetQuestionOf(run) && !options.allowBudgetAnswers)
    return { type: 'error', errorText: 'The reply has used up its budget.' }
  if (status === 'cancelled') return { type: 'abort' }
  return { type: 'finish', finishReason: status === 'completed' ? 'stop' : 'tool-calls' }
}
