import { existsSync } from 'node:fs'
import { lstat, readFile } from 'node:fs/promises'
import { dirname, join, relative, sep } from 'node:path'
import { decodeText } from '@packflow/base'
import ignore, { type Ignore } from 'ignore'

interface RuleFile {
  /** The folder to which its patterns are relative. */
  folder: string
  rules: Ignore
}

/** The ignore rules that hold in one folder. All paths are absolute. */
export class GitIgnore {
  private constructor(private readonly outermostFirst: RuleFile[]) {}

  /**
   * The rules of a folder. Inside a git repository, they include those of its parents, up to the repository's
   * root.
   */
  static async at(folder: string): Promise<GitIgnore> {
    const isRoot = existsSync(join(folder, '.git'))
    if (isRoot) return new GitIgnore(await readRules(folder, '.git/info/exclude')).enter(folder)
    const above = isInRepository(folder) ? await GitIgnore.at(dirname(folder)) : new GitIgnore([])
    return above.enter(folder)
  }

  /**
   * The rules of a direct subfolder. They are applied to its contents, and no longer to the subfolder itself.
   */
  async enter(folder: string): Promise<GitIgnore> {
    const inherited = this.outermostFirst.map((file) => {
      const path = pathFrom(file, folder, true)
      if (!path || !file.rules.ignores(path)) return file
      return {
        ...file,
        rules: newRules()
          .add(file.rules)
          .add(`!/${path.replace(/[\\*?[\]]/g, '\\$&')}`),
      }
    })
    return new GitIgnore([...inherited, ...(await readRules(folder, '.gitignore'))])
  }

  ignores(path: string, isFolder: boolean): boolean {
    const verdicts = this.outermostFirst.map((file) => file.rules.test(pathFrom(file, path, isFolder)))
    return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false
  }
}

function isInRepository(folder: string): boolean {
  const parent = dirname(folder)
  return parent !== folder && (existsSync(join(parent, '.git')) || isInRepository(parent))
}

function pathFrom({ folder }: RuleFile, path: string, isFolder: boolean): string {
  const route = relative(folder, path).replaceAll(sep, '/')
  return route && isFolder ? `${route}/` : route
}

function newRules(): Ignore {
  // Without allowRelativePaths, a file named "..." is an error.
  return ignore({ ignorecase: false, allowRelativePaths: true })
}

async function readRules(folder: string, name: string): Promise<RuleFile[]> {
  const path = join(folder, name)
  // Git does not follow a link here either.
  if (!(await lstat(path).catch(() => undefined))?.isFile()) return []
  return [{ folder, rules: newRules().add(decodeText(await readFile(path)).text) }]
}
