import type { Browser, Locator } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser } from '../../../../test-support/launch-browser'
import type { StudioOptions } from '../../src'
import { openStudio } from '../../src/test-support/open-studio'

/**
 * Gives a file's tests a way to open a studio at laptop size. Each then fails if its page threw, broke its
 * content policy, or asked for anything from another origin.
 */
export function shareBrowser() {
  let browser: Browser
  beforeAll(async () => {
    browser = await launchBrowser()
  })
  afterAll(() => browser.close())

  return async function visit(options: StudioOptions, hash = '') {
    const studio = await openStudio(options)
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } })
    page.setDefaultTimeout(20_000)
    const faults: string[] = []
    page.on('pageerror', (error) => faults.push(String(error)))
    page.on(
      'console',
      (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
    )
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(studio.url).origin) faults.push(request.url())
    })
    onTestFinished(async () => {
      await page.close()
      expect(faults).toEqual([])
    })
    await page.goto(`${studio.url}${hash}`)
    const region = (name: string) => page.getByRole('region', { name, exact: true })
    return {
      page,
      studio,
      region,
      panel: page.getByRole('complementary'),
      badge: page.locator('.run-header .badge'),
      node: (id: string) => page.locator(`[data-node="${id}"]`),
      show: (name: string) =>
        page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name }).click(),
    }
  }
}

/** For assertions on the text of all that a locator finds, with its white space made plain. */
export function expectText(locator: Locator) {
  return expect.poll(async () => (await locator.allInnerTexts()).join(' | ').replace(/\s+/g, ' '))
}
