import type { Flow } from '@packflow/core'
import type { ResumeOptions, RunSummary } from '@packflow/durable'
import type { ContinueOptions } from '../commands/shared-options'
import { loadFlowFile } from '../flows/read-flow-file'
import { readRenames } from '../input/assignments'
import { type Question, readAnswers } from '../input/read-answers'
import { mistake } from '../process/command-error'
import { flowFileOf } from './flow-name'

export interface Continuation {
  flow: Flow
  resumeOptions: ResumeOptions
}

/** Reads the options that `resume` and `fork` share. `questions` are those that `--answer` may name. */
export async function prepareToContinue(
  run: RunSummary,
  address: string,
  questions: readonly Question[],
  options: ContinueOptions,
): Promise<Continuation> {
  const renames = readRenames(options)
  const flow = await loadFlowOf(run, address, options)
  const renamed = questions.map(({ id, nodeId }) => ({
    id,
    nodeId: newIdOf(nodeId, Object.entries(renames)),
    oldNodeId: nodeId,
  }))
  const answers = await readAnswers(flow, renamed, options.answer)
  const changes = { renames, allowChanges: options.allowChanges }
  return { flow, resumeOptions: { answers, ...changes } }
}

/** A rename applies to the node or to any sub-flow around it. */
function newIdOf(id: string, renames: readonly [string, string][]): string {
  const path = id.split('/')
  const newPath = path.map((name, depth) => {
    const prefix = `/${path.slice(0, depth + 1).join('/')}`
    const [, newId = name] = renames.find(([old]) => prefix.endsWith(`/${old}`)) ?? []
    return newId.slice(newId.lastIndexOf('/') + 1)
  })
  return newPath.join('/')
}

async function loadFlowOf(
  { runId, flowName }: RunSummary,
  address: string,
  options: ContinueOptions,
): Promise<Flow> {
  const file = options.flow ?? flowFileOf(flowName, address)
  if (file === undefined)
    throw mistake(
      `Run "${runId}" is of the flow "${flowName}", and there is no such flow file. Name it with --flow FILE.`,
    )
  return loadFlowFile(
    file,
    options,
    'A run does not record its code. Add the --nodes that it was started with.',
  )
}
