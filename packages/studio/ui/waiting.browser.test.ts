import { AskNode, Flow, Node, SleepNode } from '@packflow/core'
import { memoryStore, Runner } from '@packflow/durable'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { record, SOURCES } from '../src/test-support/open-studio'
import { ESSAYS, scoringFlow } from '../src/test-support/sample-flows'
import { expectText, shareBrowser } from './test-support/share-browser'

const visit = shareBrowser()
const prices = { scripted: { input: 1000, output: 5000 } }
const DAY = 86_400_000

test('a question shows its topic and deadline, a message answers it, and the run then sleeps', async () => {
  const signed = new AskNode({
    id: 'signature',
    topic: 'signed',
    deadlineMs: 3 * DAY,
    answer: z.object({ by: z.string() }),
  })
  signed.next(new SleepNode({ id: 'cool-off', durationMs: 14 * DAY }))
  const flow = new Flow(signed, { id: 'contract' })
  const { store } = await record('store', { run: [flow] })
  const { page, region, node } = await visit({ store, flows: [flow] })
  const dayOf = async () =>
    page.evaluate(
      (time) => new Date(time).toLocaleString(undefined, { month: 'short', day: 'numeric' }),
      (await new Runner({ store }).get('run')).wakeAt,
    )
  await expectText(page.getByRole('form')).toContain(`on the topic signed until ${await dayOf()}`)
  expect(await region('Sleep').count()).toBe(0)

  await page.getByRole('button', { name: 'Send to a topic' }).click()
  await page.getByLabel('Message').fill('{ "by": "Ann" }')
  await page.getByRole('button', { name: 'Send', exact: true }).click()
  await region('Sleep').waitFor()
  await expectText(region('Sleep')).toContain(`sleeping until ${await dayOf()}`)
  await expectText(page.locator('.run-link')).toContain(`until ${await dayOf()}`)
  await expectText(node('cool-off')).toBe('cool-off sleeps')
  expect(await node('cool-off').getAttribute('data-status')).toBe('waiting')
})

test('a run at its budget goes on with a larger one, and shows what each node cost', async () => {
  const store = memoryStore()
  const flow = scoringFlow()
  await new Runner({ store }).start(flow, { essays: ESSAYS }, { budget: { calls: 2 }, prices })
  const { page, badge, show } = await visit({ store, flows: [flow] })
  await expectText(page.getByRole('form', { name: 'Budget' })).toContain('its budget for calls, which is 2')
  await show('Usage')
  await expectText(page.locator('.usage tbody')).toMatch(/^judge\/model 2 0 /)
  await page.getByLabel('New budget').fill('3')
  await page.getByRole('button', { name: 'Go on' }).click()
  await expectText(badge).toBe('completed')
  await expectText(page.locator('.usage tbody tr')).toBe('judge/model 3 0 53 4 0.073')
  await expectText(page.locator('.run-header')).toContain('cost 0.073 3 model calls made')
})

test.each(SOURCES)(
  'from the %s, a run and each node show their cost, and the list is narrowed',
  async (source) => {
    const other = new Flow(new Node(), { id: 'other' })
    const { page, show } = await visit(
      await record(source, { first: [other], run: [scoringFlow(), { essays: ESSAYS }, { prices }] }),
    )
    await show('Usage')
    await expectText(page.locator('.usage tbody tr')).toBe('judge/model 3 0 53 4 0.073')
    await expectText(page.locator('.run-header')).toContain('cost 0.073')

    const links = page.locator('.run-link')
    await expect.poll(() => links.count()).toBe(2)
    await page.getByLabel('Flow name').selectOption('other')
    await expectText(links).toMatch(/^other[^|]*$/)
    await page.getByLabel('Search the runs').fill('no such run')
    await expectText(page.locator('.runs')).toBe('No run fits.')
  },
)
