// Runs the YouTube example from its flow file, on its made-up sample, and opens the studio on that run.
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { memoryStore, Runner } from '../packages/durable/dist/index.js'
import { FlowLoader, parseFlowConfig } from '../packages/packflow/dist/index.js'
import { startStudio } from '../packages/studio/dist/index.js'

const flows = new URL('../apps/examples/flows/', import.meta.url)

// The node types are TypeScript, for which the examples have a loader.
await import(pathToFileURL(createRequire(flows).resolve('tsx')).href)
const { nodes } = await import(new URL('research-nodes.ts', flows).href)

// A demo must cost nothing. With no environment the flow finds no YouTube key, but "explain" looks for a model itself.
const config = parseFlowConfig(readFileSync(new URL('research-pipeline.json', flows), 'utf8'))
config.nodes.find(({ id }) => id === 'explain').params.enabled = false
const loader = new FlowLoader({ env: {} })
loader.use(nodes)
const flow = await loader.loadFlow(config)

const store = memoryStore()
await new Runner({ store }).start(flow, { query: 'sourdough' })
const { url } = await startStudio({ store, flows: [flow] })
console.log(`The studio is at ${url}\nPress Ctrl+C to stop it.`)

if (process.stdout.isTTY) {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform] ?? 'xdg-open'
  // Where there is no desktop, the printed address is enough.
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref()
}
