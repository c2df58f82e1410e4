import { type AnyNode, defineNode } from 'packflow'
import { renderPages } from '../../output/render-pages'
import type { TutorialSettings } from '../tutorial-settings'
import { keys } from '../tutorial-state'

export function combineTutorial({ write, brief }: TutorialSettings): AnyNode {
  const { coverage, abstractions, relationships, chapterOrder, chapters, location } = keys
  return defineNode({
    id: 'combine-tutorial',
    inputs: { coverage, abstractions, relationships, chapterOrder, chapters },
    outputs: { location },
    exec: async (tutorial, { signal }) => ({
      location: await write(renderPages(brief.projectName, tutorial), signal),
    }),
  })
}
