import { NonRetryableError } from 'packflow'
import type { Browser, Page } from 'playwright-core'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { launchBrowser } from '../../../test-support/launch-browser'
import { serve } from './test-support/serve'

const WAITING = 'waiting_for_review'

let browser: Browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

async function open(url: string, width = 1280): Promise<Page> {
  const page = await browser.newPage({ viewport: { width, height: 800 } })
  const errors: Error[] = []
  page.on('pageerror', (error) => errors.push(error))
  onTestFinished(async () => {
    await page.close()
    expect(errors).toEqual([])
  })
  await page.goto(url)
  return page
}

const expectText = (page: Page, selector: string) => expect.poll(() => page.locator(selector).allInnerTexts())
const expectStatus = (page: Page, label: string) => expectText(page, '#task-status').toEqual([label])

it('takes a task through a rejection to its approval by keyboard alone', async () => {
  const page = await open((await serve()).url)
  await expectText(page, '#drafter').toEqual(['Drafts by plain text transformation (no model)'])
  await page.keyboard.type('we open at nine. bring a cup')
  await page.keyboard.press('Control+Enter')
  await expectStatus(page, 'Waiting for review')

  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key)
  await expectText(page, '#task-problem').toEqual(['Say what should change.'])
  await page.keyboard.type('shorter')
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key)
  await expectText(page, '.draft').toEqual(['We open at nine. Bring a cup.', 'We open at nine.'])

  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key)
  await expectStatus(page, 'Completed')
  await expectText(page, '#attempts .badge').toEqual(['Rejected', 'Approved'])
  await expectText(page, '#tasks .badge').toEqual(['Completed'])
})

it('shows markup as text, also on a phone, and links to each task', async () => {
  const api = await serve()
  const text = `<img src=x onerror="document.title='run'"><b>${'long'.repeat(60)}</b>`
  const task = await api.until(await api.submit(text), WAITING)
  await api.review(task, 'rejected', '<i>more</i>')
  const page = await open(api.url, 375)
  await page.click('#tasks a')
  await expectText(page, '.draft').toHaveLength(2)
  await page.reload()
  await expectText(page, '#task-text, blockquote').toEqual([text, '<i>more</i>'])
  expect(await page.locator('#desk :is(img, b, i)').count()).toBe(0)
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375)
  await page.goto(`${api.url}/#gone`)
  await expectText(page, '#placeholder').toEqual(['There is no task "gone".'])
})

it('catches up after a restart, and keeps a comment that is being typed', async () => {
  const before = await serve()
  const task = await before.until(await before.submit('one. two'), WAITING)
  const page = await open(`${before.url}/#${task.id}`)
  await page.fill('#comment', 'half a thou')
  await before.stop()
  await expectText(page, '#connection').toEqual(['Reconnecting…'])

  const elsewhere = await serve({ db: before.db })
  await elsewhere.review(task, 'rejected', 'shorter')
  await elsewhere.until(task, WAITING)
  await elsewhere.stop()
  await serve({ db: before.db, port: before.port })
  await expectText(page, '.draft').toEqual(['One. Two.', 'One.'])
  await expectText(page, '#connection').toEqual([''])
  expect(await page.inputValue('#comment')).toBe('half a thou')
})

it('opens a task that was chosen while the service was down, once it is back', async () => {
  const before = await serve()
  await before.until(await before.submit('one. two'), WAITING)
  const page = await open(before.url)
  await expectText(page, '#tasks .badge').toEqual(['Waiting for review'])
  await before.stop()
  await page.click('#tasks a')
  await expectText(page, '#placeholder').toEqual([expect.stringContaining('cannot be reached')])
  await serve({ db: before.db, port: before.port })
  await expectText(page, '.draft').toEqual(['One. Two.'])
})

it('works with a task open in each of seven tabs, and catches up on return to one', async () => {
  const api = await serve()
  const context = await browser.newContext()
  onTestFinished(() => context.close())
  // Under automation every tab counts as shown.
  const setHidden = (page: Page, value: boolean) =>
    page.evaluate(`Object.defineProperty(document, 'hidden', { value: ${value}, configurable: true })
      document.dispatchEvent(new Event('visibilitychange'))`)
  const tabs = []
  for (let count = 0; count < 7; count++) {
    const task = await api.until(await api.submit('one. two'), WAITING)
    const page = await context.newPage()
    await page.goto(`${api.url}/#${task.id}`, { timeout: 15_000 })
    await expectStatus(page, 'Waiting for review')
    await setHidden(page, true)
    tabs.push({ task, page })
  }

  const [{ task, page }] = tabs
  await api.review(task, 'rejected', 'shorter')
  await api.until(task, WAITING)
  await setHidden(page, false)
  await expectText(page, '.draft').toEqual(['One. Two.', 'One.'])
  await page.getByRole('button', { name: 'Approve' }).click()
  await expectStatus(page, 'Completed')
})

it('tells a second reviewer, whose page is behind, that the draft was not approved', async () => {
  const api = await serve()
  const task = await api.until(await api.submit('one. two'), WAITING)
  const page = await open(api.url)
  await page.route('**/events*', (route) => route.abort())
  await page.click('#tasks a')
  await expectStatus(page, 'Waiting for review')
  await api.review(task, 'rejected', 'shorter')
  const second = await api.until(task, WAITING)
  await page.getByRole('button', { name: 'Approve' }).click()
  await expectText(page, '#task-problem').toEqual([expect.stringContaining('reviewed it already')])
  expect(await api.get(`/tasks/${task.id}`)).toEqual(second)
})

it('shows a failure, and tries again', async () => {
  let calls = 0
  const draft = () => (calls++ === 0 ? Promise.reject(new NonRetryableError('No credit left.')) : 'Done.')
  const api = await serve({ drafter: { name: 'flaky', draft } })
  const page = await open(`${api.url}/#${(await api.submit('a')).id}`)
  await expectText(page, '#task-error').toEqual(['No credit left.'])
  await page.getByRole('button', { name: 'Try again' }).click()
  await expectStatus(page, 'Waiting for review')
})

it('asks for the token, which then serves the stream too', async () => {
  const page = await open((await serve({ token: '0123456789abcdef' })).url)
  await page.fill('#token', 'wrong')
  await page.keyboard.press('Enter')
  await expectText(page, '#sign-in .problem').toEqual(['The token is missing or wrong.'])
  await page.fill('#token', '0123456789abcdef')
  await page.keyboard.press('Enter')
  await page.fill('#text', 'a')
  await page.getByRole('button', { name: 'Submit' }).click()
  await page.getByRole('button', { name: 'Approve' }).dblclick()
  await expectStatus(page, 'Completed')
  expect(await page.innerText('#task-problem')).toBe('')
})
