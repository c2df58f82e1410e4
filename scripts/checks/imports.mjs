// Checks that imports between packages point one way, that apps use only public entries, and that the base
// runs without Node.
import { readFileSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { build } from 'esbuild'
import ts from 'typescript'
import { listEntries, listFiles, listPackages, ROOT, report } from '../workspace.mjs'

/** What each package builds on directly. It may also import whatever those build on. */
const BUILDS_ON = {
  base: [],
  telemetry: ['base'],
  backpack: ['telemetry'],
  contracts: ['base'],
  core: ['backpack', 'contracts'],
  serialization: ['core'],
  packflow: ['serialization'],
  llm: ['core'],
  durable: ['core'],
  viz: ['core'],
  otel: ['telemetry'],
  bullmq: ['durable'],
  server: ['durable', 'llm'],
  studio: ['durable', 'viz'],
  cli: ['packflow', 'llm', 'bullmq', 'server', 'studio', 'otel'],
}
const USES_PUBLIC_API = ['llm', 'server']
const RUNS_ANYWHERE = ['base', 'telemetry', 'backpack', 'contracts', 'core', 'serialization', 'packflow']

/** Core's folders, lowest first. A file may import from its own folder and from those before it. */
const CORE_FOLDERS = [
  'errors',
  'timing',
  'definition',
  'plan',
  'engine',
  'observe',
  'run',
  'node',
  'describe',
  'flow',
  'pocketflow',
]

const below = (folder) => BUILDS_ON[folder].flatMap((base) => [base, ...below(base)])

function* importsIn(folder) {
  const isSource = (file) => /\.tsx?$/.test(file) && !/\.test(-d)?\.tsx?$|test-support/.test(file)
  for (const file of listFiles(folder).filter(isSource)) {
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      yield { file: relative(ROOT, file), specifier: fileName }
    }
  }
}

const problems = []
for (const found of listPackages()) {
  const { folder, path } = found
  if (!BUILDS_ON[folder]) {
    problems.push(`packages/${folder} has no place in BUILDS_ON.`)
    continue
  }
  for (const { file, specifier } of importsIn(join(path, 'src'))) {
    const target = specifier === 'packflow' ? specifier : specifier.match(/^@packflow\/([^/]+)/)?.[1]
    if (target && !below(folder).includes(target)) problems.push(`${file} must not import ${specifier}.`)
    if (USES_PUBLIC_API.includes(folder) && specifier.endsWith('/internal'))
      problems.push(`${file} must use public exports, as anyone's library must, not ${specifier}.`)
    if (folder === 'contracts' && /^zod\b/.test(specifier))
      problems.push(`${file} must use Standard Schema, not zod.`)
  }
  if (!RUNS_ANYWHERE.includes(folder)) continue
  const entryPoints = [listEntries(found)[0].built]
  await build({ entryPoints, bundle: true, platform: 'browser', write: false, logLevel: 'silent' }).catch(
    (error) => problems.push(`packages/${folder} does not bundle for a browser: ${error.message}`),
  )
}
for (const { file, specifier } of importsIn(join(ROOT, 'packages/core/src'))) {
  const [folder, name] = file.split(sep).slice(3)
  const target = specifier.match(/^\.\.\/(\w+)\//)?.[1]
  if (name && !CORE_FOLDERS.includes(folder))
    problems.push(`${file} is in a folder that has no place in CORE_FOLDERS.`)
  else if (target && CORE_FOLDERS.indexOf(target) > CORE_FOLDERS.indexOf(folder))
    problems.push(`${file} must not import ${specifier}.`)
}
for (const { file, specifier } of importsIn(join(ROOT, 'apps'))) {
  if (/\/internal$|\/packages\//.test(specifier))
    problems.push(`${file} must use public exports, not ${specifier}.`)
}
report('Imports', problems)
