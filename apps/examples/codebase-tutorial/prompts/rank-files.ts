import { posix } from 'node:path'
import type { SourceFile } from '../repository/repository'

const README = /^readme(\.|$)/i
const MANIFEST = /^(package\.json|pyproject\.toml|cargo\.toml|go\.mod|pom\.xml)$/i
const ENTRY = /^(main|index|app|cli|lib|mod)\./i
const NOT_CODE = /\.(md|mdx|rst|txt|json|ya?ml|toml|xml|ini|cfg|html|css)$/i

/**
 * The files in the order in which a model should be shown them: the root's README and manifest, then code,
 * then the rest. Folders take turns, so that a small budget still gives a view of the whole.
 */
export function rankFiles(files: SourceFile[]): SourceFile[] {
  const isEntry = ({ path }: SourceFile) => Number(ENTRY.test(posix.basename(path)))
  const turns = new Map<string, number>()
  return files
    .toSorted((a, b) => isEntry(b) - isEntry(a) || b.text.length - a.text.length)
    .map((file) => {
      const tier = README.test(file.path)
        ? 0
        : MANIFEST.test(file.path)
          ? 1
          : NOT_CODE.test(file.path)
            ? 3
            : 2
      const group = `${tier} ${posix.dirname(file.path)}`
      const turn = turns.get(group) ?? 0
      turns.set(group, turn + 1)
      return { file, tier, turn, depth: file.path.split('/').length }
    })
    .sort((a, b) => a.tier - b.tier || a.turn - b.turn || a.depth - b.depth)
    .map(({ file }) => file)
}
