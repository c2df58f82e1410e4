import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js'
import type { AnyRecord } from '@packflow/base'
import type { BackpackEvent } from '@packflow/core'
import { RESPONSE } from '../chat/audience'
import { readInput } from '../flows/read-input'
import { toHttpError } from '../http/http-error'
import { toJson } from '../http/to-json'
import type { Launch, OwnRun, OwnRuns } from '../runs/own-runs'
import { randomId } from '../runs/run-ids'
import { viewRun } from '../runs/run-view'
import { ANSWER_INPUTS, ANSWER_TOOL } from './list-tools'

export interface ToolCall {
  name: string
  input: AnyRecord
  /** Aborts when the client cancels the call, which cancels the run. */
  cancelled: AbortSignal
  /** Aborts when nobody waits for the result any more. The run goes on. */
  abandoned: AbortSignal
  onProgress(message: string): void
}

/** An error is returned as a result, so that the client's model can read it. */
export async function callTool(runs: OwnRuns, call: ToolCall): Promise<CallToolResult> {
  try {
    return await toResult(runs, await runToRest(runs, call))
  } catch (cause) {
    const { message } = toHttpError(cause, (error) => runs.server.report(error))
    return { isError: true, content: [{ type: 'text', text: message }] }
  }
}

async function runToRest(runs: OwnRuns, call: ToolCall): Promise<OwnRun> {
  const { name, input, cancelled, abandoned } = call
  let isLive = false
  const report = ({ type, nodeId, payload }: BackpackEvent): void => {
    if (type === 'node_start') call.onProgress(nodeId)
    if (type === 'batch_progress')
      call.onProgress(`${nodeId}: ${payload.completed} of ${payload.total ?? '?'}`)
  }
  const listener = (event: BackpackEvent): void => {
    isLive = true
    report(event)
  }
  let launch: Launch & { runId: string }
  let seq = 0
  if (name === ANSWER_TOOL) {
    const { runId, answers } = await readInput(ANSWER_INPUTS, input)
    const paused = await runs.find(runId as string)
    seq = (await runs.events(paused)).length
    launch = { ...(await runs.answer(paused, answers as AnyRecord, listener)), runId: paused.runId }
  } else {
    const served = runs.server.flows.named(name)
    launch = await runs.start(served, `r.${randomId()}`, await readInput(await served.inputs(), input), {
      listener,
    })
  }

  const run = await runs.find(launch.runId)
  const cancel = (): void => void runs.cancel(run).catch((error) => runs.server.report(error, run.runId))
  if (cancelled.aborted) cancel()
  cancelled.addEventListener('abort', cancel)
  try {
    if (!isLive) for await (const event of runs.follow(run, seq, abandoned)) report(event)
    return await runs.settle(run.runId, launch, abandoned)
  } finally {
    cancelled.removeEventListener('abort', cancel)
  }
}

async function toResult(runs: OwnRuns, run: OwnRun): Promise<CallToolResult> {
  const view = viewRun(run, runs.server.options.exposeErrors)
  // A chat may declare no outputs, but the client still wants its answer.
  if (run.status === 'completed' && !run.served.outputs && (await run.served.isChat()))
    view.output = { [RESPONSE]: (await runs.state(run)).memory[RESPONSE] }
  const text = toJson(view)
  const isError = run.status === 'failed' || run.status === 'cancelled'
  return {
    content: [{ type: 'text', text }],
    structuredContent: JSON.parse(text),
    ...(isError && { isError }),
  }
}
