// Installs Bun, workerd, Express and Next.js in a temporary folder. It runs the programs in
// compatibility/runtimes on them, and the mounting examples of docs/serving.md. It needs a built workspace,
// and changes nothing in it.
import { deepStrictEqual, ok, strictEqual } from 'node:assert'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { after, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { ROOT } from '../workspace.mjs'
import { CHAT_SCRIPT, tryChat } from './try-chat.mjs'
import { bundleModelServer, freePort, install, pack } from './try-install.mjs'

const RUNTIMES = ['bun@1.5.0', 'workerd@1.20261211.1']
const FRAMEWORKS = [
  '@hono/node-server@2.1.13',
  'express@5.3.0',
  'next@16.5.0',
  'react@19.3.1',
  'react-dom@19.3.1',
  // Next.js checks the types of what a route exports.
  'typescript@5.9.3',
  '@types/node@20.19.43',
  '@types/react@19.3.4',
]
const PROGRAMS = join(ROOT, 'compatibility/runtimes')
const EXPECTED = {
  flowFile: { n: 12, bytes: [1, 2], writer: 'b', steps: ['a', 'b'], isDrawn: true },
  agent: ['paused', 'completed', 'Refunded.'],
  served: { n: 8 },
}
const BUNDLE = { bundle: true, minify: true, format: 'esm', logLevel: 'error' }
const QUIET_ENV = { ...process.env, DO_NOT_TRACK: '1', NEXT_TELEMETRY_DISABLED: '1' }
const LIMIT = { timeout: 120_000 }

const scratch = mkdtempSync(join(tmpdir(), 'packflow-runtimes-'))
after(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }))
const tarballs = pack(join(scratch, 'packed'), '@packflow/server...')
const app = install(join(scratch, 'app'), [...tarballs, 'libsql@0.5.29', ...RUNTIMES, ...FRAMEWORKS])
const tools = join(app, 'node_modules/.bin')
const { startModelServer } = await import(pathToFileURL(bundleModelServer(scratch)))

async function startModel(context, script = [CHAT_SCRIPT[0], 'Refunded.']) {
  const server = await startModelServer(script)
  context.after(server.close)
  return server.env('anthropic')
}

async function runWithSqlite(context, command, parameters) {
  const database = join(mkdtempSync(join(scratch, 'store-')), 'runs.db')
  // A bundle finds libsql, which stays outside it, through NODE_PATH.
  const NODE_PATH = join(ROOT, 'packages/durable/node_modules')
  const env = { ...(await startModel(context)), NODE_PATH, DO_NOT_TRACK: '1' }
  const { signal } = context
  const { stdout } = await promisify(execFile)(command, [...parameters, database], { env, signal })
  deepStrictEqual(JSON.parse(stdout), EXPECTED)
}

/** Resolves with the origin of the worker. */
async function startWorker(context, entry) {
  await build({
    ...BUNDLE,
    entryPoints: [entry],
    outfile: join(scratch, 'worker.mjs'),
    conditions: ['workerd', 'worker', 'browser'],
    external: ['cloudflare:workers'],
  })
  cpSync(join(PROGRAMS, 'workerd.capnp'), join(scratch, 'workerd.capnp'))
  const workerd = spawn(join(tools, 'workerd'), ['serve', 'workerd.capnp', '--control-fd=3'], {
    cwd: scratch,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  })
  context.after(() => workerd.kill('SIGKILL'))
  const { port } = JSON.parse(await once(workerd.stdio[3], 'data'))
  return `http://127.0.0.1:${port}`
}

/** Writes the code under that heading of docs/serving.md to `file`, and the options that it imports. */
async function writeExample(context, heading, file, { edit = (code) => code, hasFiles = true } = {}) {
  const page = readFileSync(join(ROOT, 'docs/serving.md'), 'utf8')
  const [, code] = /^```\w+\n(.*?)^```/ms.exec(page.split(`\n### ${heading}\n`)[1])
  const folder = mkdtempSync(join(app, 'example-'))
  const path = join(folder, file)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, edit(code))
  cpSync(join(PROGRAMS, 'chat-options.mjs'), join(folder, 'chat-options.mjs'))
  const env = JSON.stringify(await startModel(context, CHAT_SCRIPT))
  writeFileSync(
    join(folder, 'options.js'),
    `import { ${hasFiles ? 'sqliteStore' : 'memoryStore'} as openStore } from '@packflow/durable${hasFiles ? '/sqlite' : ''}'
    import { chatOptions } from './chat-options.mjs'
    export const options = chatOptions(${env}, openStore(${hasFiles ? "'runs.db'" : ''}))`,
  )
  return { folder, path }
}

/** Resolves with the origin of the server, once that answers on `port`. */
async function startServer(context, cwd, port, command, parameters) {
  const server = spawn(command, parameters, { cwd, env: QUIET_ENV, stdio: ['ignore', 'ignore', 'inherit'] })
  context.after(() => server.kill('SIGKILL'))
  const origin = `http://127.0.0.1:${port}`
  while (!(await fetch(`${origin}/api/runs`).catch(() => undefined))) {
    strictEqual(server.exitCode, null, 'The server has ended.')
    await sleep(100, undefined, { signal: context.signal })
  }
  return origin
}

async function tryExample(context, heading, command, edit = (code) => code) {
  const port = String(await freePort())
  const onPort = (code) => edit(code).replace('3000', port)
  const { folder } = await writeExample(context, heading, 'server.js', { edit: onPort })
  await tryChat(await startServer(context, folder, port, command, ['server.js']))
}

test('Bun runs the packages, with SQLite', LIMIT, (context) =>
  runWithSqlite(context, join(tools, 'bun'), ['--no-install', join(PROGRAMS, 'with-sqlite.mjs')]),
)

test('Node runs a minified bundle that leaves out only libsql', LIMIT, async (context) => {
  const outfile = join(scratch, 'bundle.cjs')
  const entryPoints = [join(PROGRAMS, 'with-sqlite.mjs')]
  await build({ ...BUNDLE, entryPoints, outfile, platform: 'node', format: 'cjs', external: ['libsql'] })
  await runWithSqlite(context, process.execPath, [outfile])
})

test('workerd', LIMIT, async (context) => {
  const origin = await startWorker(context, join(PROGRAMS, 'worker.mjs'))
  async function get(path) {
    const response = await fetch(origin + path)
    strictEqual(response.status, 200, `${path} failed`)
    return response.json()
  }
  const getTogether = (count, path) => Promise.all(Array.from({ length: count }, () => get(path)))

  await context.test('runs the packages without Node compatibility', async () => {
    deepStrictEqual(await get(`/programs?${new URLSearchParams(await startModel(context))}`), EXPECTED)
  })

  await context.test('requests share the concurrency of one limiter, however long a turn lasts', async () => {
    await Promise.all([get('/one?ms=4000'), getTogether(5, '/one?ms=50')])
    deepStrictEqual(await get('/calls'), { running: 0, peak: 1 })
  })

  await context.test('requests share the rate of one limiter', async () => {
    const sentAt = Date.now()
    const lastStart = Math.max(...(await getTogether(6, '/rate')))
    ok(lastStart - sentAt >= 245, `Six calls at 20 a second started within ${lastStart - sentAt} ms.`)
  })

  await context.test('one request can queue more calls than it may have timers', async () => {
    strictEqual(await get('/many'), 11_000)
  })

  await context.test('the turns of a request that has ended go to the next one', async () => {
    strictEqual(await get('/abandon'), 1)
    strictEqual(typeof (await get('/one?ms=0')), 'number')
  })
})

test('a chat streams from Hono', LIMIT, (context) => tryExample(context, 'Hono', process.execPath))

test('a chat streams from Express', LIMIT, (context) => tryExample(context, 'Express', process.execPath))

test('a chat streams from Express, behind express.json()', LIMIT, (context) =>
  tryExample(context, 'Express', process.execPath, (code) => {
    ok(code.includes('express()'))
    // In any other `env`, Express prints the stack of each body that it refuses.
    return code.replace('express()', "express().set('env', 'test').use(express.json())")
  }),
)

test('a chat streams from Bun', LIMIT, (context) => tryExample(context, 'Bun', join(tools, 'bun')))

test('a chat streams from a Cloudflare Worker', LIMIT, async (context) => {
  const { path } = await writeExample(context, 'A Cloudflare Worker', 'worker.js', { hasFiles: false })
  await tryChat(await startWorker(context, path))
})

test('a chat streams from a built Next.js app', { timeout: 300_000 }, async (context) => {
  const { folder } = await writeExample(context, 'Next.js', 'app/api/[...path]/route.ts')
  // By default, a build looks up security advisories on the network.
  writeFileSync(join(folder, 'next.config.js'), 'export default { experimental: { agentUpgrade: false } }')
  const next = join(tools, 'next')
  await promisify(execFile)(next, ['build'], { cwd: folder, env: QUIET_ENV, signal: context.signal })
  const port = String(await freePort())
  await tryChat(await startServer(context, folder, port, next, ['start', '-H', '127.0.0.1', '-p', port]))
})
