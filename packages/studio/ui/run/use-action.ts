import { useState } from 'react'
import type { ActionRequest } from '../../src/protocol'
import { request, urlOf } from '../data/request'
import { useRun } from '../data/use-run'

interface Action {
  /** Resolves with the id of the run that goes on, or with nothing if the action was refused. */
  act(action: ActionRequest): Promise<string | undefined>
  isBusy: boolean
  problem: string | undefined
}

export function useAction(): Action {
  const { runId } = useRun()
  const [state, setState] = useState<Omit<Action, 'act'>>({ isBusy: false, problem: undefined })
  async function act(action: ActionRequest): Promise<string | undefined> {
    setState({ isBusy: true, problem: undefined })
    const { data, error } = await request<{ runId: string }>(urlOf('action', { run: runId }), action)
    setState({ isBusy: false, problem: error?.message })
    return data?.runId
  }
  return { act, ...state }
}
