import { type AnyNode, defineNode, PackflowError } from 'packflow'
import { chooseFiles } from '../../prompts/choose-files'
import type { TutorialSettings } from '../tutorial-settings'
import { keys } from '../tutorial-state'

/** Keeps only the files that a model will see, so a stored run stays small however large the repository. */
export function fetchRepo({ read, brief }: TutorialSettings): AnyNode {
  return defineNode({
    id: 'fetch-repo',
    outputs: { files: keys.files, coverage: keys.coverage },
    exec: async (_inputs, { signal }) => {
      const { shown, coverage } = chooseFiles(brief, await read(signal))
      if (shown.length === 0)
        throw new PackflowError('NO_FILES', 'There is no file to write a tutorial from.')
      return { files: shown, coverage }
    },
  })
}
