import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type ProcessOptions, type StartedProcess, startApp } from '../../test-support/start-process'
import { PROGRESS_FOLDER } from '../output/tutorial-folder'

export function startTutorial(args: string[], options?: ProcessOptions): StartedProcess {
  return startApp('codebase-tutorial', args, options)
}

/** The content of each file below a folder, by its relative path. A database is read as Latin-1. */
export function readTree(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  )
  return Object.fromEntries(
    files.map(({ parentPath, name }) => {
      const path = join(parentPath, name)
      return [path.slice(folder.length + 1), readFileSync(path, name.includes('.db') ? 'latin1' : 'utf8')]
    }),
  )
}

/** The same without the stored runs. */
export function readPages(folder: string): Record<string, string> {
  return Object.fromEntries(
    Object.entries(readTree(folder)).filter(([path]) => !path.includes(PROGRESS_FOLDER)),
  )
}
