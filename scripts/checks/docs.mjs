// Compiles every `ts` block of the manual, runs each that is not marked `no-run`, and follows each link.
// A comment after `console.log(…)`, or after an awaited run, is output that the block must print.
// It also compiles each `@example` in the packages' doc comments, and runs those that state such output.
import { execFile } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { dirname, join, relative, resolve } from 'node:path'
import { promisify } from 'node:util'
import ts from 'typescript'
import { listFiles, listPackages, ROOT, report } from '../workspace.mjs'
import { findMissingExamples, findUnfencedExamples } from './doc-examples.mjs'

const STATED_OUTPUT = /^\s*(?:console\.log\(|await ).*\) \/\/ (.+)$/gm

const pages = listFiles(ROOT).filter((file) => file.endsWith('.md') && !/CHANGELOG|fixtures/.test(file))
const sources = listFiles(join(ROOT, 'packages')).filter(
  (file) => file.endsWith('.ts') && !/\.test|test-support/.test(relative(ROOT, file)),
)
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'packflow-docs-')))
const problems = [...sources.flatMap(findUnfencedExamples), ...findMissingExamples()]

/** Gives the blocks what a reader would have installed: our built packages, and all that they use. */
function linkModules() {
  const link = (name, target) => {
    const path = join(scratch, 'node_modules', name)
    mkdirSync(dirname(path), { recursive: true })
    if (!existsSync(path)) symlinkSync(realpathSync(target), path, 'junction')
  }
  for (const { manifest, path } of listPackages()) link(manifest.name, path)
  for (const folder of [ROOT, ...listPackages().map(({ path }) => path)].map((path) =>
    join(path, 'node_modules'),
  )) {
    for (const name of existsSync(folder)
      ? readdirSync(folder).filter((entry) => !entry.startsWith('.'))
      : []) {
      const names = name.startsWith('@')
        ? readdirSync(join(folder, name)).map((inner) => `${name}/${inner}`)
        : [name]
      for (const full of names) link(full, join(folder, full))
    }
  }
}

function anchorsOf(page) {
  const headings = readFileSync(page, 'utf8').matchAll(/^#+ (.*)$/gm)
  return Array.from(headings, ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  )
}

function checkLinks(page, text) {
  for (const [, target, anchor] of text
    .replace(/```[\s\S]*?```/g, '')
    .matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)) {
    const path = target ? resolve(dirname(page), target) : page
    const isFound = existsSync(path) && (!anchor || anchorsOf(path).includes(anchor))
    if (!isFound) problems.push(`${relative(ROOT, page)}: the link to ${target}#${anchor} leads nowhere.`)
  }
}

async function runBlock({ file, place, code }) {
  const script = file.replace(/\.mts$/, '.mjs')
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext }
  writeFileSync(script, ts.transpileModule(code, { compilerOptions }).outputText)
  try {
    // With no environment, so that no block finds a key or a service.
    const { stdout } = await promisify(execFile)(process.execPath, [script], {
      cwd: dirname(file),
      env: {},
      timeout: 60_000,
    })
    const printed = stdout.replace(/\s+/g, ' ')
    for (const [, expected] of code.matchAll(STATED_OUTPUT)) {
      if (!printed.includes(expected.trim()))
        problems.push(`${place}: expected it to print ${expected}\nIt printed:\n${stdout}`)
    }
  } catch (error) {
    problems.push(`${place}: ${error.message}`)
  }
}

linkModules()
const blocks = []
for (const page of [...pages, ...sources]) {
  const isPage = page.endsWith('.md')
  const whole = readFileSync(page, 'utf8')
  const text = isPage ? whole : whole.replace(/^ *\* ?/gm, '')
  if (isPage) checkLinks(page, text)
  for (const { 1: flags, 2: code, index } of text.matchAll(/^```ts\b(.*)\n([\s\S]*?)^```/gm)) {
    const file = join(scratch, String(blocks.length), 'block.mts')
    mkdirSync(dirname(file))
    writeFileSync(file, code)
    const place = `${relative(ROOT, page)}:${text.slice(0, index).split('\n').length}`
    const runs = (isPage || code.search(STATED_OUTPUT) >= 0) && !flags.includes('no-run')
    blocks.push({ file, place, code, runs })
  }
}

const program = ts.createProgram(
  blocks.map(({ file }) => file),
  {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  },
)
for (const { file, place } of blocks) {
  for (const { messageText } of ts.getPreEmitDiagnostics(program, program.getSourceFile(file))) {
    problems.push(`${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`)
  }
}

const waiting = blocks.filter(({ runs }) => runs)
const ranCount = waiting.length
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (waiting.length > 0) await runBlock(waiting.shift())
  }),
)
rmSync(scratch, { recursive: true })
report(`Docs (${blocks.length} blocks compiled, ${ranCount} run)`, problems)
