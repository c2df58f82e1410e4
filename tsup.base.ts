import type { Options } from 'tsup'
import ts from 'typescript'

/**
 * A node's default id is its class's name, and esbuild writes a class that mentions itself as
 * `var Flow = class _Flow`. Its `keepNames` would mend that at a cost to every closure on the hot path.
 */
const keepClassNames: NonNullable<Options['plugins']>[number] = {
  name: 'keep-class-names',
  renderChunk(code) {
    const names = Array.from(code.matchAll(/\bvar (\w+) = class _\1\b/g), ([, name]) => name)
    return names.length > 0
      ? { code: code.replace(new RegExp(`\\b_(${names.join('|')})\\b`, 'g'), '$1') }
      : undefined
  },
}

/** Whether a bundler may assume that computing this value has a side effect. */
function looksImpure(node: ts.Node): boolean {
  if (ts.isFunctionLike(node)) return node.name !== undefined && ts.isComputedPropertyName(node.name)
  const isRun = [
    ts.isCallExpression,
    ts.isNewExpression,
    ts.isPropertyAccessExpression,
    ts.isComputedPropertyName,
    ts.isSpreadAssignment,
    ts.isSpreadElement,
    ts.isClassStaticBlockDeclaration,
  ].some((is) => is(node))
  return isRun || (ts.forEachChild(node, looksImpure) ?? false)
}

/**
 * Marks each top-level value as pure, so that a user's bundler drops the ones that the program does not use.
 * Without the mark, a bundler keeps every value that has a computed key, a static block or a call, and all that
 * it refers to. So no value may exist only for its side effect: the linter and knip refuse one that nothing uses.
 */
const markValuesPure: NonNullable<Options['plugins']>[number] = {
  name: 'mark-values-pure',
  renderChunk(code) {
    const file = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest)
    const declarations = file.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations)
    let marked = code
    for (const { name, initializer: value } of declarations.reverse()) {
      if (!value || !ts.isIdentifier(name) || !looksImpure(value)) continue
      // esbuild starts each module with its path. A dependency that is built in may need its side effects.
      if (!code.startsWith('// src/', code.lastIndexOf('\n// ', value.pos) + 1)) continue
      let text = value.getText(file)
      if (ts.isClassExpression(value) && !value.name) text = text.replace('class', `class ${name.text}`)
      marked = `${marked.slice(0, value.pos)} /* @__PURE__ */ (() => (${text}))()${marked.slice(value.end)}`
    }
    return { code: marked }
  },
}

/** How every library is built: ESM, CJS and types, with one copy of the code that its entries share. */
export function library(entry: string[]): Options {
  return {
    entry,
    format: ['esm', 'cjs'],
    target: 'es2022',
    platform: 'neutral',
    tsconfig: '../../tsconfig.base.json',
    splitting: true,
    // Makes Rollup write the CJS files. The default converter gives classes with static fields new names.
    treeshake: true,
    plugins: [keepClassNames, markValuesPure],
    dts: true,
    clean: true,
  }
}
