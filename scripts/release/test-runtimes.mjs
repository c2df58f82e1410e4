// Installs Bun and workerd in a temporary folder, and runs the programs in compatibility/runtimes on them
// and as bundles. It needs a built workspace, and changes nothing in it.
import { deepStrictEqual, ok, strictEqual } from 'node:assert'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { ROOT } from '../workspace.mjs'
import { bundleModelServer, install } from './try-install.mjs'

const RUNTIMES = ['bun@1.5.0', 'workerd@1.20261211.1']
const PROGRAMS = join(ROOT, 'compatibility/runtimes')
const EXPECTED = {
  flowFile: { n: 12, bytes: [1, 2], writer: 'b', steps: ['a', 'b'], isDrawn: true },
  agent: ['paused', 'completed', 'Refunded.'],
  served: { n: 8 },
}
const BUNDLE = { bundle: true, minify: true, format: 'esm', logLevel: 'error' }
const LIMIT = { timeout: 120_000 }

const scratch = mkdtempSync(join(tmpdir(), 'packflow-runtimes-'))
after(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }))
const tools = join(install(join(scratch, 'tools'), RUNTIMES), 'node_modules/.bin')
const { startModelServer } = await import(pathToFileURL(bundleModelServer(scratch)))

async function startModel(context) {
  const server = await startModelServer([
    { toolCalls: [{ name: 'refund', input: { amount: 80 } }] },
    'Refunded.',
  ])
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

/** Returns a function that requests a path of the worker, and gives the JSON of its response. */
async function startWorker(context) {
  await build({
    ...BUNDLE,
    entryPoints: [join(PROGRAMS, 'worker.mjs')],
    outfile: join(scratch, 'worker.mjs'),
    conditions: ['workerd', 'worker', 'browser'],
  })
  cpSync(join(PROGRAMS, 'workerd.capnp'), join(scratch, 'workerd.capnp'))
  const workerd = spawn(join(tools, 'workerd'), ['serve', 'workerd.capnp', '--control-fd=3'], {
    cwd: scratch,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  })
  context.after(() => workerd.kill('SIGKILL'))
  const { port } = JSON.parse(await once(workerd.stdio[3], 'data'))
  return async (path) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`)
    strictEqual(response.status, 200, `${path} failed`)
    return response.json()
  }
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
  const get = await startWorker(context)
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
