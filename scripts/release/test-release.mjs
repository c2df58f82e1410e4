// Rehearses a release in a copy of the repository: versions it with changesets, publishes it to a registry
// on loopback, and installs from there and from git. It needs a built workspace, and changes nothing in it.
import { deepStrictEqual, ok, strictEqual } from 'node:assert'
import { spawn } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { listPackages, ROOT, readJson } from '../workspace.mjs'
import { freePort, install, run, runCommandIn, runFlowsWith, runInitIn } from './try-install.mjs'

const VERDACCIO = 'verdaccio@6.8.0'
const REPOSITORY = 'example/packflow'

const scratch = mkdtempSync(join(tmpdir(), 'packflow-release-'))
const PATH = `${join(ROOT, 'node_modules/.bin')}${delimiter}${process.env.PATH}`

/** The files that git knows, as they are now, in a repository of their own. */
function copyRepository() {
  const copy = join(scratch, 'repository')
  const files = run(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0')
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(copy, file))
  const git = (...parameters) =>
    run(copy, 'git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...parameters])
  git('init', '--initial-branch=main')
  git('add', '.')
  git('commit', '--message=Rehearsal')
  return copy
}

/** It serves our packages itself, and fetches all others from the registry that npm is set to. */
async function startRegistry() {
  const folder = install(join(scratch, 'registry'), [VERDACCIO])
  const address = `127.0.0.1:${await freePort()}`
  const ours = { access: '$all', publish: '$all' }
  const config = {
    storage: './storage',
    uplinks: { upstream: { url: run(folder, 'npm', ['config', 'get', 'registry']).trim() } },
    packages: { packflow: ours, '@packflow/*': ours, '**': { access: '$all', proxy: 'upstream' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'error' },
  }
  writeFileSync(join(folder, 'config.json'), JSON.stringify(config))
  writeFileSync(join(folder, 'npmrc'), `//${address}/:_authToken=rehearsal\n`)
  const parameters = [
    'node_modules/verdaccio/bin/verdaccio',
    '--config',
    './config.json',
    '--listen',
    address,
  ]
  const server = spawn(process.execPath, parameters, { cwd: folder, stdio: 'inherit' })
  const env = {
    npm_config_registry: `http://${address}`,
    npm_config_userconfig: join(folder, 'npmrc'),
    npm_config_cache: join(folder, 'cache'),
  }
  for (let attempt = 0; attempt < 300; attempt++) {
    if (await fetch(`http://${address}/-/ping`).catch(() => undefined)) return { server, env }
    await sleep(200)
  }
  server.kill()
  throw new Error('The registry did not start.')
}

function publish(copy, env) {
  writeFileSync(join(copy, '.changeset/rehearsal.md'), "---\n'packflow': patch\n---\n\nA rehearsal.\n")
  run(copy, 'pnpm', ['install', '--frozen-lockfile', '--prefer-offline', '--ignore-scripts'], { PATH })
  for (const { folder, path } of listPackages())
    cpSync(join(path, 'dist'), join(copy, 'packages', folder, 'dist'), { recursive: true })
  run(copy, process.execPath, ['scripts/release/write-manual.mjs'])
  run(copy, 'changeset', ['version'], { PATH })
  run(copy, 'npm', ['run', 'release', '--', '--no-git-tag'], { GITHUB_REPOSITORY: REPOSITORY, ...env })
  return readJson(join(copy, 'packages/core/package.json')).version
}

function installedIn(folder) {
  const modules = join(folder, 'node_modules')
  return readdirSync(modules)
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) =>
      name.startsWith('@') ? readdirSync(join(modules, name)).map((inner) => `${name}/${inner}`) : name,
    )
}

/** Every package is in the registry, with the `repository` that trusted publishing needs. */
async function checkPublished(version, env) {
  for (const { manifest } of listPackages()) {
    const { versions } = await (await fetch(`${env.npm_config_registry}/${manifest.name}`)).json()
    strictEqual(
      versions?.[version]?.repository.url,
      `git+https://github.com/${REPOSITORY}.git`,
      manifest.name,
    )
  }
}

/** Every link of the installed llms.txt, and of the pages that it leads to, is to a file in the package. */
function checkManual(folder) {
  const files = new Set([join(folder, 'node_modules/packflow/llms.txt')])
  for (const file of files) {
    const prose = readFileSync(file, 'utf8').replace(/```[\s\S]*?```/g, '')
    for (const [, target] of prose.matchAll(/\]\((?!\w+:)([^)#]+)/g)) files.add(join(dirname(file), target))
  }
  ok(files.size > readdirSync(join(ROOT, 'docs')).length, 'The package holds only a part of the manual.')
}

let registry
try {
  const copy = copyRepository()
  runFlowsWith(install(join(scratch, 'git'), [`packflow@git+${pathToFileURL(copy)}`]), 'packflow')
  console.log('Installed from git: ok')

  registry = await startRegistry()
  const version = publish(copy, registry.env)
  await checkPublished(version, registry.env)
  const core = install(join(scratch, 'core'), [`@packflow/core@${version}`], registry.env)
  deepStrictEqual(installedIn(core), [
    '@packflow/backpack',
    '@packflow/base',
    '@packflow/contracts',
    '@packflow/core',
    '@packflow/telemetry',
    'nanoid',
  ])
  runFlowsWith(core, '@packflow/core')
  const umbrella = install(join(scratch, 'umbrella'), [`packflow@${version}`], registry.env)
  runFlowsWith(umbrella, 'packflow')
  checkManual(umbrella)
  const cli = install(join(scratch, 'cli'), [`@packflow/cli@${version}`], registry.env)
  runCommandIn(cli)
  runInitIn(cli, join(scratch, 'new project'), registry.env)
  console.log(`Published and installed ${version}: ok`)
} finally {
  registry?.server.kill()
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
}
