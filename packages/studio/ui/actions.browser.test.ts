import { AskNode, Node, ParallelFlow } from '@packflow/core'
import { Runner } from '@packflow/durable'
import { expect, test } from 'vitest'
import { record } from '../src/test-support/open-studio'
import { refundFlow, TICKET } from '../src/test-support/sample-flows'
import { expectText, shareBrowser } from './test-support/share-browser'

const visit = shareBrowser()

async function open(settings: object, hasCode = true) {
  const flow = refundFlow(settings)
  const { store } = await record('store', { run: [flow, { ticket: TICKET }] })
  return { ...(await visit({ store, flows: hasCode ? [flow] : [] })), runner: new Runner({ store }) }
}

test('a question is answered, after an answer that does not fit', async () => {
  const { page, badge, node, runner } = await open({ amount: '490' })
  await expect.poll(() => node('approve').getAttribute('data-status')).toBe('waiting')
  const form = page.getByRole('form', { name: 'Question from approve' })
  await expectText(form).toContain('Refund 490 dollars?')
  await form.getByLabel('Answer').fill('maybe')
  await form.getByRole('button', { name: 'Answer' }).click()
  await expectText(form.getByRole('alert')).toMatch(/"yes".*"no"/)
  await form.getByLabel('Answer').fill('"yes"')
  await form.getByLabel('As JSON').check()
  await form.getByRole('button', { name: 'Answer' }).click()
  await expectText(badge).toBe('completed')
  expect((await runner.get('run')).memory).toMatchObject({ verdict: 'yes', receipt: { cents: 49_000 } })
})

test('where not all questions are shown, the page says how many there are', async () => {
  class Split extends Node {
    post() {
      this.fanOut('ask', Array(21).fill({}))
    }
  }
  const flow = new ParallelFlow(new Split().on('ask', new AskNode()))
  const { page } = await visit({ ...(await record('store', { run: [flow] })), flows: [flow] })
  await expectText(page.getByRole('note')).toBe('21 questions are waiting. These are the first 20.')
  await page.getByLabel('Answer').first().fill('yes')
  await page.keyboard.press('Enter')
  await expect.poll(() => page.getByRole('note').count()).toBe(0)
  expect(await page.getByRole('form').count()).toBe(20)
})

test('a failed run is resumed', async () => {
  let isUp = false
  const { page, badge, node, region } = await open({ amount: '49', isBankUp: () => isUp })
  await expectText(region('Failure')).toContain('The bank is down')
  isUp = true
  await page.getByRole('button', { name: 'Resume' }).click()
  await expectText(badge).toBe('completed')
  await node('refund').click()
  await expectText(region('Failed attempts')).toContain('then the run was resumed The bank is down')
})

test('a run is cancelled, once that is confirmed', async () => {
  const { page, badge, runner } = await open({ amount: '490' })
  await page.getByRole('button', { name: 'Cancel run' }).click()
  await page.keyboard.press('Escape')
  await page.getByRole('button', { name: 'Cancel run' }).click()
  expect((await runner.get('run')).status).toBe('paused')
  await page.getByRole('button', { name: 'Cancel it' }).click()
  await expectText(badge).toBe('cancelled')
  expect((await runner.get('run')).status).toBe('cancelled')
})

test('a run is forked from a step with an edited value, and compared with its fork', async () => {
  const { page, badge, node, show, region, runner } = await open({})
  await node('parse-amount').click()
  await page.getByRole('button', { name: 'Fork here' }).click()
  await page.getByLabel('Key to change').fill('reply')
  const editor = page.getByLabel('New value')
  await expect.poll(() => editor.inputValue()).toBe('"$49.00"')
  await editor.fill('forty-nine')
  await page.getByRole('button', { name: 'Fork', exact: true }).click()
  await expectText(page.getByRole('alert')).toContain('not valid JSON')
  await editor.fill('"49"')
  await page.getByRole('button', { name: 'Fork', exact: true }).click()
  await expectText(badge).toBe('completed')
  await show('Compare')
  await expectText(region('Differences')).toContain('They first part at parse-amount')
  expect((await runner.list()).map(({ status }) => status)).toEqual(['completed', 'failed'])
})

test("without the flow's code there is nothing to press, and a question says what is needed", async () => {
  const { page, node, panel } = await open({ amount: '490' }, false)
  await node('approve').click()
  await expectText(panel).toContain('Refund 490 dollars?')
  await expectText(page.getByRole('form')).toContain("the flow's code")
  expect(await page.getByRole('button', { name: /Answer|Resume|Cancel|Fork/ }).count()).toBe(0)
})
