// Installs and builds the workspace with nothing but Node and npm. It writes only to standard error,
// so that the command which follows owns standard output. With --for-unit-tests it builds only the
// studio's page, since those tests read the packages' source.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { delimiter } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = new URL('..', import.meta.url)
const { packageManager } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'))
const installedPnpm = 'node_modules/pnpm/bin/pnpm.cjs'
const isFirstRun = !existsSync(new URL(installedPnpm, root))
const pnpm = isFirstRun ? `npx --yes ${packageManager}` : `node ${installedPnpm}`
// turbo starts pnpm from each package's folder, so it must find it by an absolute path.
const PATH = `${fileURLToPath(new URL('node_modules/.bin', root))}${delimiter}${process.env.PATH}`

function run(command) {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: root,
    shell: true,
    encoding: 'utf8',
    env: { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: '1' },
  })
  if (status === 0) return
  console.error(`${stdout}${stderr}\nThis command failed: ${command}`)
  process.exit(status ?? 1)
}

if (isFirstRun) console.error('Installing and building. The first run takes a minute or two.')
run(`${pnpm} install --frozen-lockfile --prod=false --config.confirmModulesPurge=false`)
if (process.argv.includes('--for-unit-tests')) run('pnpm --filter @packflow/studio exec vite build')
else run('turbo run build --output-logs=errors-only')
