import { defineNode, Flow } from '@packflow/core'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { record } from '../src/test-support/open-studio'
import { chainFlow, loopFlow } from '../src/test-support/sample-flows'
import { expectText, shareBrowser } from './test-support/share-browser'

const visit = shareBrowser()

/** Times a part of a test, for `--reporter=verbose`, and checks that it leaves the document small. */
function measurer(page: Page, annotate: (note: string) => Promise<unknown>) {
  return async (name: string, act: () => Promise<unknown>) => {
    const start = performance.now()
    await act()
    const ms = Math.round(performance.now() - start)
    const { elements, characters } = await page.evaluate(() => ({
      elements: document.querySelectorAll('*').length,
      characters: document.body.textContent.length,
    }))
    await annotate(`${name}: ${ms} ms, ${elements} elements, ${characters} characters`)
    expect(elements, name).toBeLessThan(3000)
    expect(characters, name).toBeLessThan(60_000)
  }
}

test('a run of 10,000 steps keeps the document small in every view', { timeout: 120_000 }, async ({
  annotate,
}) => {
  const options = await record('store', { good: [loopFlow(10_000)], run: [loopFlow(10_000, true)] })
  const { page, studio, region, node, show, panel } = await visit(options, '#run=none')
  const measure = measurer(page, annotate)
  await measure('open', async () => {
    await page.goto(`${studio.url}#run=run`)
    await node('count').getByText('×10,000').waitFor()
  })
  await measure('cause', async () => {
    await page.getByRole('link', { name: 'Show the cause' }).click()
    await region('Error').getByText('One too many').first().waitFor()
  })
  await measure('timeline', async () => {
    await show('Timeline')
    await page.locator('a.row[aria-current="true"][data-status="failed"]').waitFor()
  })
  await measure('scroll and pick a step', async () => {
    await region('Timeline').evaluate((list) => list.scrollTo(0, list.scrollHeight / 2))
    await page.locator('a.row[href*="step=5010"]').click()
    await region('Written').getByText('v5010').waitFor()
  })
  await expectText(panel).toContain('visit 5,010 of 10,000')
  await show('Backpack')
  await measure('move in time', async () => {
    await page.getByLabel('Time', { exact: true }).fill('7500')
    await region('Keys').getByText('v7500').waitFor()
  })
  await measure('compare', async () => {
    await show('Compare')
    await page.getByText('They first part').waitFor()
  })
  await page.locator('.compare h2 a').click()
  await expectText(region('Differences')).toContain('One too many')
})

test('a route through 2,000 different nodes is drawn around the failure', async ({ annotate }) => {
  const posts = Array.from({ length: 2000 }, (_, index) => [
    `n${index}`,
    (memory) => {
      if (index === 1500) throw new Error('Far enough')
      memory[`key${index}`] = index
    },
  ])
  const options = await record('eventStreamer', { run: [chainFlow(Object.fromEntries(posts))] })
  const { page, node, region, show } = await visit({
    ...options,
    flows: [chainFlow(Object.fromEntries(posts))],
  })
  const measure = measurer(page, annotate)
  await measure('graph', () => node('n1500').click())
  await expectText(region('Graph').locator('footer')).toContain('120 of 2,000 nodes')
  await measure('1,500 keys', async () => {
    await show('Backpack')
    await page.getByText('1–50 of 1,500 keys').waitFor()
  })
})

test('values of 5 MB are read a page at a time, to their ends', async ({ annotate }) => {
  const text = `${'All work and no play. '.repeat(230_000)}THE END`
  const rows = Array.from({ length: 50_000 }, (_, id) => ({ id, body: `${id}`.padEnd(100, '.') }))
  const load = defineNode({ id: 'load', exec: () => text })
  load.next(chainFlow({ keep: (memory) => (memory.rows = rows) }))
  const { page, node, region, show } = await visit(await record('store', { run: [new Flow(load)] }))
  const measure = measurer(page, annotate)
  await node('load').waitFor()
  await measure('5 MB of text', async () => {
    await node('load').click()
    await page.getByText('1–10,000 of 5,060,007 characters').waitFor()
  })
  await measure('its last page', async () => {
    await region('Exec result').getByRole('button', { name: 'End' }).click()
    await page.getByText('THE END').waitFor()
  })
  await page.getByRole('button', { name: 'Close the panel' }).click()
  await measure('50,000 rows', async () => {
    await show('Backpack')
    await region('Keys').getByRole('link', { name: /^rows/ }).click()
    await page.getByText('1–50 of 50,000 items').waitFor()
  })
  await measure('their last page', async () => {
    await region('Value').getByRole('button', { name: 'End' }).click()
    await region('Value')
      .getByRole('button', { name: /^49999/ })
      .click()
    await region('Value').getByText('49999'.padEnd(100, '.'), { exact: true }).waitFor()
  })
})
