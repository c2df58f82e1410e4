import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { createProgram, findBreaks } from './find-breaks.mjs'

const STORE = 'function open(store: Store): Store'
const TAKES = 'function run(options: Options): void'
const GIVES = 'function run(): Result'
const NODE = 'class Node { protected state: string; next(node: Node): this }'

/** Each case is a name, the released declarations and today's. They are separated by ` ;; `, and all exported. */
const ADDITIONS = [
  ['an export', 'const a: 1', 'const a: 1 ;; const b: 2'],
  ['an optional parameter', 'function f(a: string): void', 'function f(a: string, b?: number): void'],
  ['a wider parameter', 'function f(a: string[]): void', 'function f(a?: Iterable<string> | number): void'],
  ['a narrower result', 'function f(): string | undefined', 'function f(): string'],
  ['a result where there was none', 'function f(): void', 'function f(): number'],
  ['an overload', 'function f(a: string): 1', 'function f(a: number): 2 ;; function f(a: string): 1'],
  ['an option', `interface Options { a?: 1 } ;; ${TAKES}`, `interface Options { a?: 1; b?: 2 } ;; ${TAKES}`],
  [
    'a wider option',
    `interface Options { a: 1 } ;; ${TAKES}`,
    `interface Options { a?: 1 | string } ;; ${TAKES}`,
  ],
  [
    'a member of a result',
    `interface Result { a: 1 } ;; ${GIVES}`,
    `interface Result { a: 1; b: 2 } ;; ${GIVES}`,
  ],
  ['a case of a result', `type Result = 'a' | 'b' ;; ${GIVES}`, `type Result = 'a' | 'b' | 'c' ;; ${GIVES}`],
  [
    'a case of a tagged union',
    `type Result = { is: 'a' } | { is: 'b' } ;; ${GIVES}`,
    `type Result = { is: 'a'; size: 1 } | { is: 'b' } | { is: 'c' } ;; ${GIVES}`,
  ],
  ['a method of a class with protected members', NODE, NODE.replace('}', '; stop(): void }')],
  [
    'an optional method of what users implement',
    `interface Store { get(): 1 } ;; ${STORE}`,
    `interface Store { get(): 1; prune?(): 2 } ;; ${STORE}`,
  ],
  [
    'more for a callback',
    'function f(call: (context: { a: 1 }) => 1): void',
    'function f(call: (context: { a: 1; b: 2 }, more: 3) => 1 | 2): void',
  ],
  [
    'a type parameter with a default',
    'class Box<A> { a: A; b: string }',
    'class Box<A, B = string> { a: A; b: B }',
  ],
  ['an inferred type parameter', 'function f(a: object): object', 'function f<A extends object>(a: A): A'],
  [
    'cases from a new type parameter',
    "function f(): 'a' | 'b'",
    "function f<A = {}>(a?: A): 'a' | 'b' | (keyof A & string)",
  ],
  ['a renamed type parameter', 'function f<A>(a: A): A[]', 'function f<B>(b: B): B[]'],
  ['a move to another package', NODE, "export { Node } from './other-package'"],
]

/** Each case ends with the problem that must be reported. */
const BREAKS = [
  ['a removed export', 'const a: 1 ;; type B = 2', 'const a: 1', 'library no longer exports B.'],
  [
    'a class that is only a type',
    NODE,
    "export type { Node } from './other-package'",
    'library no longer exports Node as a value.',
  ],
  ['a required parameter', 'function f(): void', 'function f(a: 1): void', 'f(a) is now required.'],
  ['a removed parameter', 'function f(a?: 1): void', 'function f(): void', 'f(a) was removed.'],
  [
    "a method's narrower parameter",
    'class A { f(a: string | number): void }',
    'class A { f(a: string): void }',
    'A.f(a) took string | number, and now takes string.',
  ],
  [
    'a narrower container',
    'function f(a: Iterable<1>): void',
    'function f(a: 1[]): void',
    'f(a) took Iterable<1>, and now takes 1[].',
  ],
  [
    'a subclass for a class',
    `${NODE} ;; function f(node: Node): void`,
    `${NODE} ;; class Flow extends Node { run(): void } ;; function f(node: Flow): void`,
    'Node.run is new, and users must supply it.',
  ],
  [
    'a removed overload',
    'function f(a: 1): void ;; function f(a: 2): void',
    'function f(a: 1): void',
    'f(a) took 2, and now takes 1.',
  ],
  [
    'a result that may be missing',
    'function f(): Promise<string>',
    'function f(): Promise<string | undefined>',
    'f() was string, and is now string | undefined.',
  ],
  [
    'a result that is no longer any',
    'function f(): any',
    'function f(): unknown',
    'f() was any, and is now unknown.',
  ],
  [
    'a removed option',
    `interface Options { a?: 1; b?: 2 } ;; ${TAKES}`,
    `interface Options { a?: 1 } ;; ${TAKES}`,
    'Options.b was removed.',
  ],
  [
    'a required option',
    `interface Options { a?: 1 } ;; ${TAKES}`,
    `interface Options { a: 1 } ;; ${TAKES}`,
    'Options.a is now required.',
  ],
  [
    'an optional member of a result',
    `interface Result { a: 1 } ;; ${GIVES}`,
    `interface Result { a?: 1 } ;; ${GIVES}`,
    'Result.a may now be missing.',
  ],
  [
    'a removed case',
    `type Result = 'a' | 'b' | 'c' ;; ${GIVES}`,
    `type Result = 'a' | 'b' ;; ${GIVES}`,
    'run() was "a" | "b" | "c", and is now "a" | "b".',
  ],
  [
    'a member removed from one case',
    `type Result = { is: 'a'; size: 1 } | { is: 'b' } ;; ${GIVES}`,
    `type Result = { is: 'a' } | { is: 'b' } ;; ${GIVES}`,
    'run().size was removed.',
  ],
  [
    'a required method of what users implement',
    `interface Store { get(): 1 } ;; ${STORE}`,
    `interface Store { get(): 1; prune(): 2 } ;; ${STORE}`,
    'Store.prune is new, and users must supply it.',
  ],
  [
    "a required member of what users' methods return",
    `interface Row { a: 1 } ;; interface Store { get(): Promise<Row> } ;; ${STORE}`,
    `interface Row { a: 1; b: 2 } ;; interface Store { get(): Promise<Row> } ;; ${STORE}`,
    'Row.b is new, and users must supply it.',
  ],
  [
    'a required method of a lone interface',
    'interface A { f(): 1 }',
    'interface A { f(): 1; g(): 2 }',
    'A.g is new, and users must supply it.',
  ],
  [
    'less for a callback',
    'function f(call: (context: { a: 1; b: 2 }) => void): void',
    'function f(call: (context: { a: 1 }) => void): void',
    'f(call)(context).b was removed.',
  ],
  [
    'a removed protected member',
    NODE,
    NODE.replace('protected state: string;', ''),
    'Node.state was removed.',
  ],
  ['a removed static member', 'class A { static a: 1 }', 'class A {}', 'A.a was removed.'],
  ['a hidden method', NODE, NODE.replace('next', 'protected next'), 'Node.next is now protected.'],
  ['a lost setter', 'class A { get a(): 1; set a(a: 1) }', 'class A { get a(): 1 }', 'A.a is now read-only.'],
  [
    'a lost base class',
    'class A {} ;; class B extends A {}',
    'class A {} ;; class B {}',
    'B is no longer an instance of A.',
  ],
  ['an abstract class', 'class A {}', 'abstract class A {}', 'A is now abstract.'],
  ['a type parameter with no default', 'type A<B> = B[]', 'type A<B, C> = B[]', 'A<C> needs a default.'],
  [
    'a narrower constraint',
    'class A<B> { b: B }',
    'class A<B extends string> { b: B }',
    'A<B> took unknown, and now takes string.',
  ],
  [
    'reordered type parameters',
    'class A<B = 1> { b: B }',
    'class A<C = 1, B = 1> { b: B }',
    'A.b was B, and is now B.',
  ],
  [
    'a result that is no longer inferred',
    'function f<A>(a: A): A',
    'function f<A>(a: A): unknown',
    'f() was A, and is now unknown.',
  ],
]

const folder = mkdtempSync(join(tmpdir(), 'packflow-'))
afterAll(() => rmSync(folder, { recursive: true }))

function write(name: string, text: string): string {
  const path = join(folder, `${name.replace(/\W/g, '-')}.d.ts`)
  writeFileSync(path, text)
  return path
}

const exportAll = (text: string): string =>
  text
    .split(' ;; ')
    .map((declaration) => (declaration.startsWith('export') ? declaration : `export ${declaration}`))
    .join('\n')

write('other-package', exportAll(NODE))
const cases = [...ADDITIONS, ...BREAKS, ['a lost import', "type A = import('lost').A", 'type A = 1']]
const files = new Map(
  cases.map(([name, before, after]) => {
    const release = `export declare namespace library {\n${exportAll(before)}\n}`
    return [name, [write(`${name} before`, release), write(`${name} after`, exportAll(after))]]
  }),
)
const program = createProgram([...files.values()].flat())

function breaksOf(name: string): string[] {
  const [release, library] = files.get(name)
  return findBreaks(program, release, { library })
}

it.each(ADDITIONS)('accepts %s', (name) => {
  expect(breaksOf(name)).toEqual([])
})

it.each(BREAKS)('reports %s', (name, _before, _after, problem) => {
  expect(breaksOf(name)).toContain(problem)
})

it('reports a removed entry', () => {
  expect(findBreaks(program, files.get('an export')[0], {})).toEqual(['The entry library was removed.'])
})

it('refuses a release that mentions a type which cannot be found', () => {
  expect(breaksOf('a lost import')).toContainEqual(expect.stringContaining("Cannot find module 'lost'"))
})
