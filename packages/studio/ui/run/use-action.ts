import { useState } from 'react'
import type { ActionRequest } from '../../src/protocol'
import { request, urlOf } from '../data/request'
import { useRun } from '../data/use-run'

interface Action<Body> {
  /** Resolves with the id of the run that goes on, or with nothing if the action was refused. */
  act(body: Body): Promise<string | undefined>
  isBusy: boolean
  problem: string | undefined
}

export function useAction(): Action<ActionRequest> {
  return usePost(urlOf('action', { run: useRun().runId }))
}

export function usePost<Body extends object>(url: string): Action<Body> {
  const [state, setState] = useState<Omit<Action<Body>, 'act'>>({ isBusy: false, problem: undefined })
  async function act(body: Body): Promise<string | undefined> {
    setState({ isBusy: true, problem: undefined })
    const { data, error } = await request<{ runId: string }>(url, body)
    setState({ isBusy: false, problem: error?.message })
    return data?.runId
  }
  return { act, ...state }
}
