import type { Flow } from '@packflow/core'
import { memoryStore, Runner, type RunState, type StartOptions } from '../index'

export function newRunner(): Runner {
  return new Runner({ store: memoryStore() })
}

export function answerAll({ pending }: RunState): Record<string, string> {
  return Object.fromEntries(pending.map(({ id }) => [id, 'yes']))
}

/** Starts the flow, and answers each question with a resume of its own. */
export async function answerToEnd(
  flow: Flow,
  input = {},
  options: Pick<StartOptions, 'secrets'> = {},
): Promise<RunState> {
  const runner = newRunner()
  let run = await runner.start(flow, input, options)
  while (run.status === 'paused')
    run = await runner.resume(flow, run.runId, { ...options, answers: answerAll(run) })
  return run
}
