import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { flowToJson, toHtml } from './index'
import { researchFlow } from './test-support/sample-flows'

/** In a process of its own, where packages resolve to what was built. */
function runScript(script: string, input = ''): string {
  const cwd = new URL('..', import.meta.url)
  return execFileSync(process.execPath, ['-e', script], { cwd, input, encoding: 'utf8' })
}

test('the build holds the whole page', () => {
  const json = flowToJson(researchFlow())
  const script = `process.stdout.write(require('@packflow/viz').toHtml(JSON.parse(fs.readFileSync(0))))`
  expect(runScript(script, JSON.stringify(json))).toBe(toHtml(json))
})

test('knows the kinds of nodes from another copy of core', () => {
  const script = `
    const { AskNode, BatchNode, Flow, ParallelBatchNode } = require('@packflow/core')
    const ask = new AskNode()
    ask.next(new ParallelBatchNode()).next(new BatchNode())
    import('@packflow/viz').then(({ flowToJson }) => {
      process.stdout.write(flowToJson(new Flow(ask)).nodes.map(({ kind }) => kind).join())
    })`
  expect(runScript(script)).toBe('ask,parallel-batch,batch')
})
