// Compares each package's public API with its report in api/. With --write it updates the reports.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { listEntries, listPackages, ROOT, report } from '../workspace.mjs'

const packages = listPackages().map((found) => ({
  folder: found.folder,
  entries: listEntries(found)
    .filter(({ specifier }) => !specifier.endsWith('/internal'))
    .map(({ specifier, built }) => ({ specifier, types: built.replace(/\.js$/, '.d.ts') })),
}))
const program = ts.createProgram(
  packages.flatMap(({ entries }) => entries.map(({ types }) => types)),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, skipLibCheck: true },
)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
const packageOf = (node) => node.getSourceFile().fileName.match(/\/packages\/([^/]+)\/dist\//)?.[1]
const isHidden = (member) =>
  ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private ||
  (member.name && ts.isComputedPropertyName(member.name))

/** The declaration without members that no user can reach. */
function visible(node) {
  if (!ts.isClassDeclaration(node)) return ts.isVariableDeclaration(node) ? node.parent.parent : node
  const members = node.members.filter((member) => !isHidden(member))
  return ts.factory.updateClassDeclaration(
    node,
    node.modifiers,
    node.name,
    node.typeParameters,
    node.heritageClauses,
    members,
  )
}

/**
 * Lists an entry's exports. It adds the package's own types that they mention, because users see changes to
 * those.
 */
function describeEntry(folder, { specifier, types }) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)))
  const symbols = new Set(exported.map(resolve))
  const declarations = []
  const collect = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    const isNamedType =
      symbol &&
      resolve(symbol).flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias)
    if (isNamedType) symbols.add(resolve(symbol))
    ts.forEachChild(node, collect)
  }
  for (const symbol of symbols) {
    for (const node of (symbol.declarations ?? []).filter(
      (declaration) => packageOf(declaration) === folder,
    )) {
      const shown = visible(node)
      declarations.push(printer.printNode(ts.EmitHint.Unspecified, shown, node.getSourceFile()))
      ts.forEachChild(shown, collect)
    }
  }
  const names = exported.map(({ name }) => `- ${name}`).sort()
  // The bundler tells two types of one name apart by a suffix that depends on their order.
  const text = declarations.map((declaration) => declaration.replace(/^declare |(?<=\w)\$\d+\b/g, '')).sort()
  return [`# ${specifier}`, names.join('\n'), ...text].join('\n\n')
}

const problems = []
for (const { folder, entries } of packages.filter(({ entries }) => entries.length > 0)) {
  const path = join(ROOT, 'api', `${folder}.txt`)
  const text = `${entries.map((entry) => describeEntry(folder, entry)).join('\n\n')}\n`
  if (process.argv.includes('--write')) writeFileSync(path, text)
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== text) {
    problems.push(
      `The public API of packages/${folder} has changed. If that is meant, run \`npm run api\` and commit api/.`,
    )
  }
}
report('Public API', problems)
