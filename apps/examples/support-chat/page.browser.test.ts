import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { startModelServer } from '../../../packages/llm/src/test-support/model-server'
import { launchBrowser } from '../../../test-support/launch-browser'
import { startApp } from '../test-support/start-process'
import { temporaryFolder } from '../test-support/temporary-folder'

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

async function start(cwd = temporaryFolder(), env = {}) {
  const { child, ended } = startApp('support-chat', [], { cwd, env: { PORT: '0', ...env } })
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    ended.then(({ stderr }) => Promise.reject(stderr)),
  ])
  const url = new URL(/http\S+/.exec(line)[0])
  return {
    url: url.href,
    /** Resolves with all that the server has printed. */
    kill: () => child.kill('SIGKILL') && ended.then(({ stdout }) => stdout),
    again: () => start(cwd, { ...env, PORT: url.port }),
  }
}

async function open(url, width = 1000) {
  const page = await browser.newPage({ viewport: { width, height: 640 } })
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  onTestFinished(async () => {
    await page.close()
    expect(errors).toEqual([])
  })
  await page.goto(url)
  return Object.assign(page, {
    press: (name) => page.getByRole('button', { name }).click(),
    lines: async () =>
      (await page.locator('article > :is(p, div)').allInnerTexts()).map((text) => text.replace(/\s+/g, ' ')),
    async say(text) {
      await page.getByLabel('Message').fill(text)
      await page.press('Send')
    },
    shoot: (name) =>
      process.env.SCREENSHOTS && page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` }),
  })
}

const SHIPPED =
  'Order A-1002 (Sencha, 250 g, €12.50) is on its way. Is there anything else that I can do for you?'

test('a reply streams, and an approval outlasts a killed server', async () => {
  const server = await start()
  const page = await open(server.url)
  await page.getByText('No model is configured, so a script answers.').waitFor()
  await page.evaluate(() => {
    window.seen = new Set()
    const note = () => window.seen.add(document.querySelector('.assistant p')?.textContent)
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true })
  })
  await page.say('Where is A-1002?')
  const before = ['Where is A-1002?', 'Look up order A-1002 Done', SHIPPED, 'Refund A-1001']
  await expect.poll(page.lines).toEqual(before.slice(0, 3))
  expect(await page.evaluate(() => window.seen.size)).toBeGreaterThan(4)

  await page.say('Refund A-1001')
  await expect.poll(page.lines).toEqual([...before, 'Refund order A-1001 Deny Approve'])
  expect(await server.kill()).not.toContain('Refund of')
  const restarted = await server.again()
  await page.reload()
  await expect.poll(page.lines).toEqual([...before, 'Refund order A-1001 Deny Approve'])
  await page.shoot('approval')

  await page.press('Approve')
  const done = [
    ...before,
    'Refund order A-1001 Done',
    'I have refunded €34.00 for order A-1001. It should reach you in a few days.',
  ]
  await expect.poll(page.lines).toEqual(done)
  await page.reload()
  await expect.poll(page.lines).toEqual(done)
  await page.shoot('approved')
  expect((await restarted.kill()).match(/Refund of A-1001/g)).toHaveLength(1)
})

test('a reload picks a reply up, Stop ends it, and a retry shows its text once', async () => {
  const model = await startModelServer([
    { text: 'That teapot has a', fault: 'stall' },
    { text: 'We could send', fault: 'error' },
    'A new one is on its way.',
  ])
  onTestFinished(() => model.close())
  const page = await open((await start(undefined, model.env('anthropic'))).url, 390)
  const buffer = await page.locator('header').screenshot()
  await page.getByLabel('Image').setInputFiles({ name: 'teapot.png', mimeType: 'image/png', buffer })
  await page.say('It came like this')
  const stopped = ['It came like this', 'That teapot has a']
  await expect.poll(page.lines).toEqual(stopped)
  expect(JSON.stringify(model.requests[0].body)).toContain(buffer.toString('base64'))

  await page.reload()
  await expect.poll(page.lines).toEqual(stopped)
  expect(await page.getByAltText('teapot.png').evaluate((image) => image.naturalWidth)).toBe(390)
  await page.shoot('resumed')
  await page.press('Stop')
  await model.requests[0].closed
  await page.say('Well?')
  await expect.poll(page.lines).toEqual([...stopped, 'Well?', 'A new one is on its way.'])
})

test('threads are kept apart, and another browser sees none of them', async () => {
  const { url } = await start()
  const page = await open(url)
  await page.say('Refund A-1001')
  await page.press('Deny')
  const denied = [
    'Refund A-1001',
    'Refund order A-1001 Not approved',
    'All right, I have left the order as it is.',
  ]
  await expect.poll(page.lines).toEqual(denied)
  const first = page.url()
  await page.press('New thread')
  await page.locator('.hint').waitFor()
  await page.say('Where is A-9?')
  await expect.poll(() => page.locator('nav a').count()).toBe(2)
  await page.locator('nav a').last().click()
  await expect.poll(page.lines).toEqual(denied)

  const stranger = await open(first)
  await stranger.locator('.hint').waitFor()
  expect(await stranger.locator('nav a').count()).toBe(0)
})

test('the server has at most 40 lines', () => {
  expect(
    readFileSync(new URL('main.ts', import.meta.url), 'utf8')
      .trimEnd()
      .split('\n').length,
  ).toBeLessThanOrEqual(40)
})
