// Checks that docs/errors.md lists each code that a library raises, and no other.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { listFiles, listPackages, ROOT, report } from '../workspace.mjs'

const RAISED = /(?:Error\(|super\(|warn\(|code: |code = )\s*'([A-Z][A-Z_]+)'/g

const source = listPackages()
  .filter(({ folder }) => folder !== 'cli')
  .flatMap(({ path }) => listFiles(join(path, 'src')))
  .filter((file) => file.endsWith('.ts') && !/\.test(-d)?\.ts$|test-support/.test(file))
  .map((file) => readFileSync(file, 'utf8'))
  .join('\n')
const codesIn = (text, pattern) => new Set(Array.from(text.matchAll(pattern), ([, code]) => code))
const listed = codesIn(readFileSync(join(ROOT, 'docs/errors.md'), 'utf8'), /`([A-Z][A-Z_]+)`/g)

report('Error codes', [
  ...[...codesIn(source, RAISED)]
    .filter((code) => !listed.has(code))
    .map((code) => `docs/errors.md lacks ${code}.`),
  ...[...listed].filter((code) => !source.includes(`'${code}'`)).map((code) => `Nothing raises ${code}.`),
])
