import type { Runner, RunSummary } from '@packflow/durable'
import type { TutorialState } from '../flow/tutorial-state'
import { toPlan } from '../prompts/earlier-plan'
import { compareRunIds } from './run-id'

export interface Basis {
  /** The run whose replies are reused. */
  reuse?: string
  input: Pick<TutorialState, 'earlierPlan'>
}

/** Works out what a new run can take from the folder's earlier runs. Pass those with the latest first. */
export async function buildOnEarlier(runner: Runner, runId: string, runs: RunSummary[]): Promise<Basis> {
  const alike = runs.filter((run) => compareRunIds(runId, run.runId).hasSameOptions)
  const earlier = alike.find(({ status }) => status === 'completed') ?? alike[0]
  const state = earlier && (await runner.get(earlier.runId))
  if (!state) return { input: {} }
  const { files, abstractions, chapterOrder, earlierPlan } = state.memory as Partial<TutorialState>
  // If the files are unchanged, the plan that the earlier run started with makes every request the same as
  // before.
  const isUnchanged = compareRunIds(runId, state.runId).hasSameFiles
  const plan =
    !isUnchanged && files && abstractions && chapterOrder
      ? toPlan(files, abstractions, chapterOrder)
      : earlierPlan
  return { reuse: state.runId, input: plan ? { earlierPlan: plan } : {} }
}
