import type { Plan } from '@packflow/core/internal'
import type { JournalReader } from '../journal/journal-reader'
import { checkGraph, type GraphChanges } from './check-graph'
import { checkInputs } from './check-inputs'
import { describePlan } from './stored-graph'

export interface RunChanges extends GraphChanges {
  /** The names of the secrets that the run has had or is given now. */
  secretKeys: readonly string[]
  /** The renames were given for the runs of several flows, so some may name nodes that this flow lacks. */
  isForManyRuns?: boolean
}

/**
 * Throws unless `plan` can finish the run that `reader` has read. `rename` gives each stored id's new one,
 * and `warnings` are what may still go wrong.
 */
export function checkRun(
  runId: string,
  reader: JournalReader,
  plan: Plan,
  changes: RunChanges,
): { rename: (id: string) => string; warnings: string[] } {
  if (!reader.graph) return { rename: (id) => id, warnings: [] }
  const rename = checkGraph(runId, reader, describePlan(plan).graph, changes)
  return { rename, warnings: checkInputs(runId, reader, plan, { ...changes, rename }) }
}
