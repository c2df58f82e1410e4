import { defineFlow, defineNode, Flow } from '@packflow/core'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { record, SOURCES } from '../src/test-support/open-studio'
import { ESSAYS, scoringFlow } from '../src/test-support/sample-flows'
import { expectText, shareBrowser } from './test-support/share-browser'

const visit = shareBrowser()

test.each(SOURCES)("from the %s, three clicks lead from a NaN to the one branch's prompt", async (source) => {
  const { page, region, panel, node } = await visit(
    await record(source, { run: [scoringFlow(), { essays: ESSAYS }] }),
  )
  await node('average').click()
  await region('Written').getByRole('link', { name: /NaN/ }).click()
  await expectText(region('Lineage')).toMatch(
    /average v1 average NaN branches local split .* verdict branch 1 judge "8" essay branch 1 split "On rivers" essays v1 .* verdict branch 2 judge "seven" essay branch 2/,
  )
  expect(await panel.innerText()).not.toContain('llmLoop')
  await region('Lineage')
    .getByRole('listitem')
    .filter({ hasText: /^verdict.*seven/ })
    .getByRole('link', { name: 'judge' })
    .click()
  await expectText(region('Prep result').locator('.message')).toBe(
    'USER Score this essay from 1 to 10: On moss',
  )
  await expectText(region('Read')).toBe('Read essay branch 2 "On moss" split')
  await expectText(region('Written')).toBe('Written verdict branch 2 "seven" judge')

  await region('Written')
    .getByRole('link', { name: /^verdict/ })
    .click()
  await expectText(panel).toMatch(/^verdict written by judge local, in branch 2 .* Value seven$/)
  await page.reload()
  await expectText(region('Value')).toBe('Value seven')
})

test("an isolated flow's keys are shown by their own names, and a key that only looks like one is not", async () => {
  const contracts = { inputs: { text: z.string() }, outputs: { size: z.number() } }
  const count = defineNode({ id: 'count', ...contracts, exec: ({ text }) => ({ size: text.length }) })
  const flow = new Flow(defineFlow({ id: 'measure', start: count, isolated: true, ...contracts }))
  const input = { text: 'tea', 'ann@1/inbox': 2 }
  const { region, node, show } = await visit(await record('store', { run: [flow, input] }))
  await node('measure/count').click()
  await expectText(region('Read')).toBe('Read text in measure v1 "tea" measure')
  await show('Backpack')
  await expectText(region('Keys').locator('.key')).toBe(
    'text | ann@1/inbox | text in measure | size in measure',
  )
})
