import { createContext, use, useEffect, useState } from 'react'
import type { RunUpdate, StepRow } from '../../src/protocol'
import { type Reply, request, urlOf } from './request'

const POLL_MS = 400

/** `steps` are all of them, in the order in which they started. */
export interface Run extends RunUpdate {
  stepsById: ReadonlyMap<string, StepRow>
}

export const RunContext = createContext<Run | undefined>(undefined)

export function useRun(): Run {
  return use(RunContext) as Run
}

/** Follows a run. Each update brings only the steps that have changed, and an idle one renders nothing. */
export function useLiveRun(runId: string): Reply<Run> {
  const [reply, setReply] = useState<Reply<Run>>({})
  useEffect(() => {
    let isStopped = false
    async function follow(): Promise<void> {
      let run: Run | undefined
      let lastText = ''
      while (!isStopped) {
        if (!run || !document.hidden) {
          const { data, error } = await request<RunUpdate>(urlOf('run', { run: runId, since: run?.cursor }))
          const text = JSON.stringify(error ?? data)
          if (text !== lastText) {
            if (error?.code !== 'OFFLINE') run = data && merge(run, data)
            setReply({ data: run, error })
          }
          lastText = text
        }
        await new Promise((resolve) => setTimeout(resolve, POLL_MS))
      }
    }
    void follow()
    return () => {
      isStopped = true
    }
  }, [runId])
  return reply
}

function merge(run: Run | undefined, update: RunUpdate): Run {
  if (run && !update.isWhole && update.steps.length === 0)
    return { ...update, steps: run.steps, stepsById: run.stepsById }
  const stepsById = new Map(update.isWhole ? [] : run?.stepsById)
  for (const step of update.steps) stepsById.set(step.id, step)
  return { ...update, steps: [...stepsById.values()], stepsById }
}
