import type { Runner, RunSummary } from '@packflow/durable'
import type { TutorialState } from '../flow/tutorial-state'
import { toPlan } from '../prompts/earlier-plan'
import { compareRunIds } from './run-id'

export interface Basis {
  /** The run whose replies are reused. */
  reuse?: string
  input: Pick<TutorialState, 'earlierPlan'>
}

/** What a new run can take from the folder's earlier runs, which are given latest first. */
export async function buildOnEarlier(runner: Runner, runId: string, runs: RunSummary[]): Promise<Basis> {
  const alike = runs.filter((run) => compareRunIds(runId, run.runId).hasSameOptions)
  const earlier = alike.find(({ status }) => status === 'completed') ?? alike[0]
  const state = earlier && (await runner.get(earlier.runId))
  if (!state) return { input: {} }
  const { files, abstractions, chapterOrder, earlierPlan } = state.memory as Partial<TutorialState>
  // With the same files and the plan that the earlier run was given, every request is the same as it was.
  const isUnchanged = compareRunIds(runId, state.runId).hasSameFiles
  const plan =
    !isUnchanged && files && abstractions && chapterOrder
      ? toPlan(files, abstractions, chapterOrder)
      : earlierPlan
  return { reuse: state.runId, input: plan ? { earlierPlan: plan } : {} }
}
