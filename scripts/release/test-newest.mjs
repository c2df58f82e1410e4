// Installs the packed packages on Node 24, beside the newest AI SDK, providers and MCP client, and then
// compiles and runs the programs in compatibility/newest. It needs a built workspace, and changes nothing in it.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { listEntries, listPackages, ROOT, readJson } from '../workspace.mjs'
import { bundleModelServer, install, pack, run, runCommandIn } from './try-install.mjs'

const NODE_VERSION = 24
const NEWEST = [
  'ai',
  '@ai-sdk/anthropic',
  '@ai-sdk/deepseek',
  '@ai-sdk/google',
  '@ai-sdk/openai',
  '@ai-sdk/openai-compatible',
  '@modelcontextprotocol/client',
  '@modelcontextprotocol/server',
  'zod',
]

const scratch = mkdtempSync(join(tmpdir(), 'packflow-newest-'))

try {
  const tarballs = pack(join(scratch, 'packed'))
  // From here on npm runs on the new Node too, and so picks the versions that it would pick for a user.
  const runtime = install(join(scratch, 'runtime'), [`node@${NODE_VERSION}`])
  process.env.PATH = `${join(runtime, 'node_modules/.bin')}${delimiter}${process.env.PATH}`
  const app = install(join(scratch, 'app'), [
    ...tarballs,
    `@types/node@${NODE_VERSION}`,
    ...NEWEST.map((name) => `${name}@latest`),
  ])
  const versions = NEWEST.map(
    (name) => `${name} ${readJson(join(app, 'node_modules', name, 'package.json')).version}`,
  )
  console.log(`Node ${run(app, 'node', ['--version']).trim()}, with ${versions.join(', ')}`)

  cpSync(join(ROOT, 'compatibility/newest'), app, { recursive: true })
  const entries = listPackages().flatMap(listEntries)
  writeFileSync(join(app, 'entries.json'), JSON.stringify(entries.map(({ specifier }) => specifier)))
  bundleModelServer(app)

  const show = (...parameters) => execFileSync('node', parameters, { cwd: app, stdio: 'inherit' })
  const compile = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'programs.ts']
  show(join(ROOT, 'node_modules/typescript/bin/tsc'), ...compile)
  show('--test', '--test-timeout=60000', 'run-programs.mjs')
  runCommandIn(app)
  console.log('Newest versions: ok')
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
}
