import { Flow } from 'packflow'
import { AnalyzeRelationships } from './nodes/analyze-relationships'
import { combineTutorial } from './nodes/combine-tutorial'
import { fetchRepo } from './nodes/fetch-repo'
import { IdentifyAbstractions } from './nodes/identify-abstractions'
import { OrderChapters } from './nodes/order-chapters'
import { WriteChapters } from './nodes/write-chapters'
import type { TutorialSettings } from './tutorial-settings'
import type { TutorialState } from './tutorial-state'

/** Turns a codebase into a tutorial, with three requests and then one for each chapter. */
export function createTutorialFlow(settings: TutorialSettings): Flow<Partial<TutorialState>> {
  const start = fetchRepo(settings)
  start
    .next(new IdentifyAbstractions('identify-abstractions', settings))
    .next(new AnalyzeRelationships('analyze-relationships', settings))
    .next(new OrderChapters('order-chapters', settings))
    .next(new WriteChapters('write-chapters', settings))
    .next(combineTutorial(settings))
  return new Flow(start, { id: 'codebase-tutorial', enforceContracts: true })
}
