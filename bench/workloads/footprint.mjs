import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'

const CORE = new URL('../../packages/core/dist/index.js', import.meta.url).href
const LANGGRAPH = import.meta.resolve('@langchain/langgraph')

/** Kilobytes of all that the entry exports, with its dependencies. */
async function bundleSize(entry) {
  const { build } = await import('esbuild')
  const options = {
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['node:*'],
    write: false,
    logLevel: 'error',
  }
  const { outputFiles } = await build({ entryPoints: [fileURLToPath(entry)], ...options })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000
}

async function importTime(entry) {
  const start = performance.now()
  await import(entry)
  return performance.now() - start
}

export const coreSize = () => bundleSize(CORE)
export const langgraphSize = () => bundleSize(LANGGRAPH)
export const coreImport = () => importTime(CORE)
export const langgraphImport = () => importTime(LANGGRAPH)
