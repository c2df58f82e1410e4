// Finds the `@example`s that the docs check could not compile, and the exports that have none.
import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import ts from 'typescript'
import { listEntries, listPackages, ROOT } from '../workspace.mjs'

/** Only a fenced block is compiled, so any other example could go out of date unnoticed. */
export function findUnfencedExamples(file) {
  const text = readFileSync(file, 'utf8')
  return Array.from(text.matchAll(/\* @example\b(?!.*\n *\* ```ts\b)/g), ({ index }) => {
    const line = text.slice(0, index).split('\n').length
    return `${relative(ROOT, file)}:${line}: write this @example as a whole program, in a \`\`\`ts block.`
  })
}

/** Each public function and class needs an example, except error classes, which users only catch. */
export function findMissingExamples() {
  const entries = listPackages()
    .flatMap(listEntries)
    .filter(({ specifier }) => !specifier.endsWith('/internal'))
  const program = ts.createProgram(
    entries.map(({ source }) => source),
    {
      module: ts.ModuleKind.Preserve,
      customConditions: ['@packflow/source'],
      noLib: true,
      types: [],
    },
  )
  const checker = program.getTypeChecker()
  const exported = entries
    .flatMap(({ source }) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source))),
    )
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
  return [...new Set(exported)]
    .filter((symbol) => needsExample(symbol) && !hasExample(symbol))
    .map(
      ({ name, valueDeclaration }) =>
        `${relative(ROOT, valueDeclaration.getSourceFile().fileName)}: "${name}" is public, so give it an @example.`,
    )
}

function needsExample({ flags, name }) {
  return flags & ts.SymbolFlags.Function || (flags & ts.SymbolFlags.Class && !name.endsWith('Error'))
}

function hasExample({ declarations }) {
  return declarations.flatMap(ts.getJSDocTags).some(({ tagName }) => tagName.text === 'example')
}
