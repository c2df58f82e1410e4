// Uses an installed package as a new user would, from ESM, CJS and TypeScript.
import { match, strictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { ROOT } from '../workspace.mjs'

export function run(cwd, command, parameters, env = {}) {
  // An outer `npm run` passes on settings, such as its own folder, that must not reach an inner npm.
  const outer = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|user_agent))/.test(name),
  )
  return execFileSync(command, parameters, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...Object.fromEntries(outer), ...env },
  })
}

/** Packs the packages that `filter` selects into `folder`, and returns the paths of the tarballs. */
export function pack(folder, filter = './packages/*') {
  const pnpm = join(ROOT, 'node_modules/.bin/pnpm')
  run(ROOT, pnpm, ['--filter', filter, 'pack', '--pack-destination', folder])
  return readdirSync(folder).map((name) => join(folder, name))
}

/** Makes `folder` a project that has installed `specifiers`, and returns it. */
export function install(folder, specifiers, env) {
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }')
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', ...specifiers], env)
  return folder
}

/** Writes the tests' strict model server into `folder` as one module, and returns its path. */
export function bundleModelServer(folder) {
  const outfile = join(folder, 'model-server.mjs')
  const entryPoints = [join(ROOT, 'packages/llm/src/test-support/model-server.ts')]
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm' })
  return outfile
}

function program(memoryType) {
  return `
    class Double extends Node${memoryType && '<{ count: number }>'} {
      post(memory${memoryType}) { memory.count *= 2 }
    }
    const first = new Double()
    first.next(new Node()).next(new Double())
    const store = { count: 3 }
    new Flow(first).run(store).then((tree) => console.log(store.count, tree.triggered?.default[0].id))`
}

export function runFlowsWith(folder, name) {
  const typed = `import { Flow, type Memory, Node } from '${name}'\n${program(': Memory<{ count: number }>')}`
  const files = {
    'esm.mjs': `import { Flow, Node } from '${name}'\n${program('')}`,
    'cjs.cjs': `const { Flow, Node } = require('${name}')\n${program('')}`,
    'typed.mts': typed,
    'typed.cts': typed,
  }
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text)
  const compile = ['--strict', '--module', 'node16', '--target', 'es2022', 'typed.mts', 'typed.cts']
  run(folder, process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...compile])
  for (const file of ['esm.mjs', 'cjs.cjs', 'typed.mjs', 'typed.cjs']) {
    strictEqual(run(folder, process.execPath, [file]), '12 Node\n', `${name} from ${file}`)
  }
}

export function runCommandIn(folder) {
  const nodes = (typed) =>
    `{ Double: class Double extends Node { post(memory${typed}) { memory.count *= 2 } } }`
  const modules = {
    'nodes.mjs': `import { Node } from '@packflow/core'\nexport default ${nodes('')}`,
    'nodes.cjs': `const { Node } = require('@packflow/core')\nmodule.exports = ${nodes('')}`,
    'nodes.ts': `import { type Memory, Node } from '@packflow/core'\nexport default ${nodes(': Memory')}`,
  }
  writeFileSync(
    join(folder, 'flow.json'),
    JSON.stringify({ version: '2.0.0', nodes: [{ id: 'double', type: 'Double', params: {} }], edges: [] }),
  )
  writeFileSync(join(folder, 'input.json'), '{ "count": 3 }')
  for (const [file, text] of Object.entries(modules)) {
    writeFileSync(join(folder, file), text)
    const output = run(folder, join(folder, 'node_modules/.bin/packflow'), [
      'run',
      'flow.json',
      '--nodes',
      file,
      '--input',
      'input.json',
      '--json',
    ])
    strictEqual(/"count":\s*6\b/.test(output), true, `the command with ${file} printed ${output}`)
  }
}

/** Writes a project with the command that is installed in `folder`, installs it, and runs its own scripts. */
export function runInitIn(folder, project, env) {
  run(folder, join(folder, 'node_modules/.bin/packflow'), ['init', project])
  run(project, 'npm', ['install', '--no-audit'], env)
  match(run(project, 'npm', ['test']), /pass 2\b/)
  match(run(project, 'npm', ['start'], { PACKFLOW_MODEL: '' }), /queue: 'billing'/)
  run(project, 'npm', ['run', 'typecheck'])
  strictEqual(existsSync(join(project, 'node_modules/@modelcontextprotocol')), false, 'MCP is optional')
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}
