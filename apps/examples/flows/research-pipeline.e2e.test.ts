import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { FlowLoader, parseFlowConfig } from 'packflow'
import { describe, expect, it, vi } from 'vitest'
import { serveModel } from '../test-support/serve-model'
import { temporaryFolder } from '../test-support/temporary-folder'
import { createResearchFlow, type ResearchState } from '../youtube-research/flow/create-research-flow'
import { API_KEY, channelWithHit, startFakeYouTube } from '../youtube-research/test-support/fake-youtube'
import { YOUTUBE_API_URL } from '../youtube-research/youtube/youtube-client'
import { flow, nodes } from './research-nodes'

const PACKFLOW = join(createRequire(import.meta.url).resolve('@packflow/cli/package.json'), '../bin.js')
const NODES = fileURLToPath(new URL('research-nodes.ts', import.meta.url))
const text = readFileSync(new URL('research-pipeline.json', import.meta.url), 'utf8')

async function runFile(config: string, query: string, env: NodeJS.ProcessEnv): Promise<unknown> {
  const cwd = temporaryFolder({ 'flow.json': config })
  const args = [PACKFLOW, 'run', 'flow.json', '--nodes', NODES, '--set', `query=${query}`, '--json']
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd, env })
  return JSON.parse(stdout).memory
}

describe('research-pipeline.json', () => {
  it("is the export of the app's flow, with nothing left out", () => {
    const warn = vi.spyOn(console, 'warn')
    const config = new FlowLoader().use(nodes).exportFlow(flow())
    expect(parseFlowConfig(text), 'Export it again, as README.md in this folder says').toEqual(config)
    expect(config.edges).toHaveLength(9)
    for (const { params } of config.nodes) expect(params).not.toEqual({})
    expect(warn).not.toHaveBeenCalled()
  })

  it("gives the app's result on the sample", async () => {
    const state: ResearchState = { query: 'sourdough' }
    await createResearchFlow().run(state)
    expect(state.findings?.outliers).not.toEqual([])
    expect(await runFile(text, 'sourdough', {})).toEqual(state)
  })

  it('explains the outliers when a model is configured', async () => {
    const server = await serveModel(['Hard to say', '{"summary":"Bold claims.","patterns":[]}'])
    expect(await runFile(text, 'sourdough', server.env())).toMatchObject({
      explanation: { summary: 'Bold claims.', model: 'test-model' },
    })
  })

  it("gives the app's result on a search", async () => {
    const { baseUrl } = await startFakeYouTube([...channelWithHit('a', 900), ...channelWithHit('b', 400)])
    const state: ResearchState = { query: 'bread' }
    await createResearchFlow({ baseUrl, apiKey: API_KEY }).run(state)
    expect(state).toMatchObject({
      source: 'youtube',
      findings: { outliers: [{ id: 'a-hit' }, { id: 'b-hit' }] },
    })
    const local = text.replaceAll(YOUTUBE_API_URL, baseUrl)
    // With a key and the real address, the run would call YouTube itself.
    expect(local).not.toContain('googleapis')
    expect(await runFile(local, 'bread', { YOUTUBE_API_KEY: API_KEY })).toEqual(state)
  })
})
