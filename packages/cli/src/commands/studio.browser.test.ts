import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../../../test-support/launch-browser'
import { openStudio } from '../test-support/open-studio'
import { project } from '../test-support/start-packflow'

const NODES = `
import { callModel } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { ParallelBatchNode } from 'packflow'
import { z } from 'zod'

const model = scriptedModel(({ messages: [{ content }] }) =>
  content.startsWith('Extract') ? 'Notes on ' + content.split(' ').at(-1) : 'Add the honey last.')
export const dependencies = (deps) => deps.register('llmClient', () => model)

export class Extract extends ParallelBatchNode {
  static inputs = { docs: z.array(z.string()).describe('One text for each document') }
  static outputs = { facts: z.array(z.string()) }
  prep(memory) { return memory.docs }
  async exec(doc) {
    return (await callModel(this, { model, messages: [{ role: 'user', content: 'Extract from: ' + doc }] })).text
  }
  post(memory, _docs, facts) { memory.facts = facts }
}
`

const flowWith = (style: string) => ({
  version: '2.0.0',
  nodes: [
    { type: 'Extract', id: 'extract' },
    {
      type: 'ChatNode',
      id: 'report',
      params: { model: 'scripted', prompt: `Write a ${style} report for {{reader}} on {{facts}}` },
    },
  ],
  edges: [{ from: 'extract', to: 'report', condition: 'default' }],
})

test('a run is started from a form, and after an edit and a save it pays only for what changed', async () => {
  const folder = project({
    'nodes.mjs': NODES,
    'report.json': flowWith('long'),
    'prices.json': { scripted: { input: 0, output: 1e6 } },
  })
  const { origin } = await openStudio(
    folder,
    '--db runs.db --flow report.json --nodes nodes.mjs --prices prices.json --watch',
  )
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } })
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click()
  const textOf = (selector: string) =>
    expect.poll(async () => (await page.locator(selector).allInnerTexts()).join(' | ').replace(/\s+/g, ' '), {
      timeout: 20_000,
    })

  await page.goto(origin)
  await press('New run')
  await page.getByLabel('docs').fill('["tea", 2]')
  await press('Start')
  await textOf('dialog [role=alert]').toMatch(/does not fit the flow.*"docs"/)
  await page.getByLabel('docs').fill('["tea", "milk", "honey"]')
  await page.getByLabel('reader').fill('cooks')
  await press('Start')
  await textOf('.run-header').toMatch(/completed.* (\d+) out\) cost \1\.00 4 model calls made/)

  writeFileSync(join(folder, 'report.json'), JSON.stringify(flowWith('short')))
  await textOf('.sidebar [role=status]').toContain('Loaded the new code')
  await press('Run again')
  await press('Run')
  await textOf('.run-header').toMatch(/completed.*1 model call made, 3 reused/)
  await textOf('[data-node] .mark').toBe('reused | ran')
  await page.locator('[data-node=report]').click()
  await textOf('[aria-label="What differed"] mark').toBe('long | short')

  await press('Run again')
  await expect.poll(() => page.getByLabel('reader').inputValue()).toBe('cooks')
  await page.getByLabel('docs').fill('["lemon", "tea", "milk", "honey"]')
  await press('Run')
  await textOf('.run-header').toMatch(/completed.*2 model calls made, 3 reused/)
  await textOf('[data-node] .mark').toBe('1 of 4 ran | ran')
}, 120_000)
