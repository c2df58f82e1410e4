import { readFileSync } from 'node:fs'
import { AskNode, defineNode, EventStreamer, Flow } from '@packflow/core'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { openStudio, record, SOURCES } from '../src/test-support/open-studio'
import { chainFlow, gate, loopFlow, refundFlow, TICKET } from '../src/test-support/sample-flows'
import { expectText, shareBrowser } from './test-support/share-browser'

const visit = shareBrowser()
const refund = (options = {}) => [refundFlow(options), { ticket: TICKET }] as const

test.each(SOURCES)(
  'a failed run from the %s leads to its cause, and to what the model was sent',
  async (source) => {
    const { page, region, panel, node } = await visit(await record(source, { failed: refund() }))
    await expect.poll(() => node('refund').getAttribute('data-status')).toBe('failed')
    await page.getByRole('link', { name: 'Show the cause' }).click()
    await expectText(region('Error')).toMatch(/Failed in prep.*"amount".*NaN/)
    await expectText(region('Read')).toBe('Read amount v1 NaN parse-amount')

    await region('Read')
      .getByRole('link', { name: /^amount/ })
      .click()
    await expectText(region('Lineage')).toContain('amount v1 parse-amount NaN reply v1 decide "$49.00"')
    await region('Lineage').getByRole('link', { name: 'decide' }).click()
    await expectText(region('Prep result').locator('.message')).toMatch(
      /^SYSTEM You settle.* \| USER Ticket: Order 1042/,
    )
    await expectText(region('Exec result')).toContain('text $49.00')
    await expectText(region('Streamed text')).toContain('$49.00')
    await expectText(region('Failed attempts')).toMatch(/Attempt 1.*overloaded/)

    await region('Read').getByRole('link', { name: 'research/merge' }).click()
    await expectText(panel.getByRole('heading', { level: 2 })).toBe('research/merge')
  },
)

test('an endless loop leads to its error, and from there to its last visit', async () => {
  const node = defineNode({ id: 'again', exec: () => {} })
  const flow = new Flow(node.on('default', node), { id: 'endless', maxVisits: 3 })
  const { page, region, panel } = await visit({ ...(await record('store', { run: [flow] })), flows: [flow] })
  await page.getByRole('link', { name: 'Show the cause' }).click()
  await expectText(region('Error')).toContain('Maximum cycle count (3)')
  expect(await page.getByRole('button', { name: 'Fork here' }).count()).toBe(0)
  await page.getByRole('link', { name: 'Go to again' }).click()
  await expectText(panel).toContain('visit 3 of 3')
})

test('the graph shows the route, counts and contracts, folds a sub-flow, and pans', async () => {
  const { page, region, panel, node } = await visit(
    await record('store', { loop: [loopFlow(12)], run: refund() }),
  )
  await expectText(node('research/search')).toBe('search ×3')
  expect(await node('approve').getAttribute('data-status')).toBe('idle')
  await expectText(page.locator('.graph-label[data-tone="taken"]')).toMatch(
    /^(?!.*large)(?=.*search ×3)(?=.*small)/,
  )
  await expectText(page.locator('.graph-label[data-tone="idle"]')).toBe('large')

  await node('research/search').click()
  await panel.getByRole('button', { name: 'Next visit' }).click()
  await expectText(panel).toMatch(/visit 2 of 3.*source policy/)
  await node('refund').click()
  await expectText(region('Contracts')).toMatch(/input amount number In dollars output receipt/)

  await page.getByRole('button', { name: 'Fold research' }).click()
  await expect.poll(() => node('research/search').count()).toBe(0)
  await page.getByRole('button', { name: 'Unfold research' }).click()
  await node('research/search').waitFor()

  const x = async () => Math.round((await node('refund').boundingBox()).x)
  const fitted = await x()
  await page.mouse.move(300, 700)
  await page.mouse.down()
  await page.mouse.move(380, 700, { steps: 4 })
  await page.mouse.up()
  await expect.poll(x).toBe(fitted + 80)
  await page.getByRole('button', { name: 'Fit' }).click()
  await expect.poll(x).toBe(fitted)

  await page.getByRole('link', { name: /loop/ }).click()
  await expectText(region('Graph')).toMatch(/↺ again ×11.*count ×12/)
})

test('the timeline shows parallel branches side by side, and retries', async () => {
  const { page, region, panel } = await visit(
    await record('trace', { run: refund({ delayMs: 30 }) }),
    '#run=run&view=timeline',
  )
  const rows = region('Timeline').getByRole('link')
  await expect.poll(() => rows.count()).toBe(9)
  const bars = await Promise.all((await rows.all()).map((row) => row.locator('.bar').first().boundingBox()))
  const [first, , third, merge] = bars.slice(2)
  expect(third.x).toBeLessThan(first.x + first.width)
  expect(merge.x).toBeGreaterThanOrEqual(third.x + third.width - 1)

  await page.getByLabel('Failed or retried').check()
  await expectText(rows).toMatch(/^decide 1 retry [^|]+\| refund [^|]+$/)
  expect(await rows.locator('.wait').count()).toBe(1)
  await rows.first().click()
  await expectText(panel).toMatch(/^decide/)
  await page.keyboard.press('ArrowDown')
  await expectText(panel).toMatch(/^refund/)
})

test('the Backpack moves through time with each diff, and a value can be downloaded', async () => {
  const flow = chainFlow({
    start: (memory) => (memory.notes = [memory.topic]),
    idle: () => {},
    add: (memory) => memory.notes.push('brew'),
  })
  const { page, region } = await visit(
    await record('store', { run: [flow, { topic: 'tea' }] }),
    '#run=run&view=backpack',
  )
  await expectText(region('Changes')).toBe('Changes notes changed [1] "brew"')
  await page.getByRole('button', { name: 'Previous change' }).click()
  await expectText(region('Changes')).toBe('Changes notes added ["tea"]')
  await page.getByLabel('Time', { exact: true }).fill('0')
  await expectText(region('Keys')).toBe('Keys topic v1 "tea" input')
  await page.getByLabel('Time', { exact: true }).fill('3')
  await region('Keys')
    .getByRole('link', { name: /^notes v2/ })
    .click()
  await expectText(region('Lineage')).toMatch(/notes v2 add .* notes v1 start .* topic v1 input/)

  const downloading = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Download as JSON' }).click()
  expect(JSON.parse(readFileSync(await (await downloading).path(), 'utf8'))).toEqual(['tea', 'brew'])
})

test('two runs are compared where they first part', async () => {
  const { page, region, show } = await visit(
    await record('store', {
      large: refund({ amount: '490' }),
      good: refund({ amount: '49' }),
      bad: refund(),
    }),
  )
  await show('Compare')
  await expectText(region('Differences')).toMatch(/^They first part at decide.*text "\$49.00" "49"/)
  await page.getByLabel('Compare with').selectOption('large')
  await region('Steps of both runs')
    .getByRole('link', { name: /parse-amount/ })
    .click()
  await expectText(region('Differences')).toMatch(/Route \[0\] "small" "large"/)
})

test('the list and the graph follow a live run, from an empty start', async () => {
  const eventStreamer = new EventStreamer()
  const { page, node, badge } = await visit({ eventStreamer })
  await expectText(page.getByRole('main')).toMatch(/No runs yet.*flow.run/)
  const held = gate()
  const ending = chainFlow({ a: () => {}, b: () => held.passed, c: () => {} }).run({}, { eventStreamer })
  await expect.poll(() => node('b').getAttribute('data-status')).toBe('running')
  held.open()
  await ending
  await expect.poll(() => node('c').getAttribute('data-status')).toBe('completed')
  await expectText(badge).toBe('completed')

  await refundFlow()
    .run({ ticket: TICKET }, { eventStreamer })
    .catch(() => {})
  await expectText(page.locator('.run-link')).toMatch(
    /^refund-request [\d.]+ m?s .* 93 tokens \| chain .* 3 steps$/,
  )
  await page.getByLabel('Status').selectOption('completed')
  await expectText(page.locator('.run-link')).toMatch(/^chain[^|]+$/)
})

test('a link opens the same place, Back goes back, and a link to nothing says so', async () => {
  const runId = '../a b&c#d'
  const { page, studio, node, show, panel } = await visit(await record('store', { [runId]: refund() }))
  await node('decide').click()
  await show('Timeline')
  await page.reload()
  await expectText(page.locator('a.row[aria-current="true"]')).toMatch(/^decide/)
  await expectText(panel).toMatch(/^decide/)
  await page.goBack()
  await node('decide').waitFor()

  await page.goto(page.url().replace('step=2', 'step=99'))
  await expectText(panel).toContain('no step "99"')
  await page.goto(`${studio.url}#run=gone`)
  await expectText(page.getByRole('alert')).toContain('There is no run "gone" here')
})

test('when the studio stops the page keeps what it has, says so, and goes on when it is back', async () => {
  const options = await record('store', { run: refund() })
  const { page, studio, node } = await visit(options)
  await node('refund').waitFor()
  await studio.close()
  await expectText(page.getByRole('status')).toContain('not answering')
  expect(await node('refund').count()).toBe(1)
  await openStudio({ ...options, port: Number(new URL(studio.url).port) })
  await expectText(page.getByRole('status')).toBe('')
})

test("the theme is the system's until one is picked", async () => {
  const { page } = await visit({ eventStreamer: new EventStreamer() })
  const isDark = () =>
    page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]) < 128)
  expect(await isDark()).toBe(false)
  await page.emulateMedia({ colorScheme: 'dark' })
  await expect.poll(isDark).toBe(true)
  await page.getByRole('button', { name: 'Switch the theme' }).click()
  await page.reload()
  await expect.poll(isDark).toBe(false)
})

test('the token leaves the address, and a browser without it is asked for it', async () => {
  const token = 'sixteen-characters&more'
  const { page, node } = await visit({ ...(await record('store', { run: refund() })), token })
  await node('refund').waitFor()
  expect(page.url()).toMatch(/#run=run$/)
  await page.evaluate(() => localStorage.clear())
  await page.reload()
  await page.getByLabel('Token').fill(token)
  await page.keyboard.press('Enter')
  await node('refund').waitFor()
})

test('recorded markup stays text in every view', async () => {
  const markup = (place: string) => `<img src=x onerror="document.title='${place}'"><b>${place}<b>`
  const speak = defineNode({
    id: markup('node'),
    outputs: { messages: z.array(z.unknown()) },
    params: { [markup('param')]: 1 },
    exec: (_inputs, { emit }) => {
      emit('stream_chunk', { chunk: markup('chunk') })
      return {
        messages: [{ role: '<i>role', content: `${markup('message')}</p><script>document.title=1</script>` }],
      }
    },
  })
  const write = chainFlow({ write: (memory) => (memory[markup('key')] = markup('value')) })
  const fail = chainFlow({ fail: () => Promise.reject(new Error(markup('error'))) }, 'failing')
  class Ask extends AskNode {
    prep = () => markup('question')
  }
  speak.next(write).next(fail)
  const options = await record('store', {
    ask: [new Flow(new Ask())],
    [markup('run')]: [new Flow(speak, { id: markup('flow') })],
  })
  const { page, show } = await visit(options)

  async function expectAsText(...places: string[]) {
    for (const place of places)
      await expect.poll(() => page.locator('body').textContent()).toContain(`<b>${place}<b>`)
    expect(await page.locator('body :is(img, b, i, script)').count()).toBe(0)
  }
  await expectAsText('run', 'flow', 'node', 'error')
  await show('Timeline')
  await page.locator('a.row').first().click()
  await expectAsText('param', 'chunk', 'message')
  await page.getByRole('link', { name: 'Show the cause' }).click()
  await show('Backpack')
  await page.locator('.keys a').first().click()
  await expectAsText('key', 'value')
  await show('Compare')
  await page.getByLabel('Compare with').selectOption('ask')
  await page.getByText('They first part').waitFor()
  await expectAsText('node')
  await page.locator('.run-link').last().click()
  await expectAsText('question')
})
