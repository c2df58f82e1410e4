import type { ReuseOptions, StoreOptions } from '../commands/shared-options'
import { printNote } from '../output/print'
import { mistake } from '../process/command-error'
import { findRecord } from './find-run'
import type { OpenStore } from './open-store'

/** The id of the run that `--reuse` names, or else of the flow's latest, if there is one. */
export async function findRunToReuse(
  opened: OpenStore,
  flowName: string | undefined,
  options: ReuseOptions & StoreOptions,
): Promise<string | undefined> {
  const { reuse } = options
  if (reuse === undefined) return undefined
  if (reuse !== true) return (await findRecord(opened, reuse, options)).runId
  if (flowName === undefined)
    throw mistake('The store cannot know this flow by its path. Name the earlier run: --reuse RUN.')
  const [latest] = await opened.store.list({ flowName, limit: 1 })
  printNote(latest ? `Reusing run ${latest.runId}.` : `There is no earlier run of ${flowName} to reuse.`)
  return latest?.runId
}
