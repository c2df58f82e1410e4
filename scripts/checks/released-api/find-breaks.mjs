import ts from 'typescript'
import { Comparison, GIVEN, TAKEN } from './comparison.mjs'
import { hasMethods } from './type-facts.mjs'

export function createProgram(files) {
  return ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: ['@packflow/source'],
  })
}

/**
 * Lists what today's entries have removed or narrowed. The file `release` exports one namespace for each
 * released entry, under the name that imports it. `sources` maps those names to today's files.
 */
export function findBreaks(program, release, sources) {
  const checker = program.getTypeChecker()
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  const moduleOf = (file) => checker.getSymbolAtLocation(program.getSourceFile(file))

  // A type that cannot be found is `any`, against which nothing would ever fail.
  const problems = program
    .getSemanticDiagnostics(program.getSourceFile(release))
    .map(({ messageText }) => `${release}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`)
  if (problems.length > 0) return problems

  const values = []
  const types = []
  for (const entry of checker.getExportsOfModule(moduleOf(release))) {
    if (!sources[entry.name]) {
      problems.push(`The entry ${entry.name} was removed.`)
      continue
    }
    const today = moduleOf(sources[entry.name])
    const exported = new Map(checker.getExportsOfModule(today).map((each) => [each.name, resolve(each)]))
    for (const released of checker.getExportsOfModule(resolve(entry))) {
      const { name } = released
      const pair = { name, before: resolve(released), after: exported.get(name) }
      const isValue = pair.before.flags & ts.SymbolFlags.Value
      const isType = pair.before.flags & ts.SymbolFlags.Type
      if (!pair.after) problems.push(`${entry.name} no longer exports ${name}.`)
      else if (isValue && !checker.getPropertyOfType(checker.getTypeOfSymbol(today), name))
        problems.push(`${entry.name} no longer exports ${name} as a value.`)
      else if (isType && !(pair.after.flags & ts.SymbolFlags.Type))
        problems.push(`${entry.name} no longer exports ${name} as a type.`)
      else {
        if (isValue) values.push(pair)
        if (isType) types.push(pair)
      }
    }
  }

  // The values come first, since they show which types users give to the library, and which they take from it.
  const comparison = new Comparison(checker, new Set(types.map(({ before }) => before)))
  for (const { name, before, after } of values)
    problems.push(
      ...comparison.types(checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after), TAKEN, name),
    )
  const declared = types.map(({ name, before, after }) => {
    const type = checker.getDeclaredTypeOfSymbol(before)
    // If no value mentions a type and it has methods, users are meant to implement it.
    const uses = comparison.usesOf(before) ?? (hasMethods(checker, type) ? [GIVEN, TAKEN] : [TAKEN])
    return { name, before, after, type, uses: [...uses] }
  })
  for (const { name, before, after, type, uses } of declared) {
    problems.push(...comparison.typeParametersOf(before, after, name))
    for (const use of uses)
      problems.push(...comparison.types(type, checker.getDeclaredTypeOfSymbol(after), use, name))
  }
  return [...new Set(problems)]
}
