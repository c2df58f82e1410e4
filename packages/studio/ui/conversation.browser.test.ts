import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { defineNode, Flow } from '@packflow/core'
import { expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { record, SOURCES } from '../src/test-support/open-studio'
import { expectText, shareBrowser } from './test-support/share-browser'

const visit = shareBrowser()

/** A picture of one pixel. */
const GIF = 'R0lGODlhAQABAIAAAC9f3wAAACwAAAAAAQABAAACAkQBADs='
const PDF = new TextEncoder().encode('%PDF-1.7 invoice')

function chatFlow(messages: object[], chunks: string[] = []) {
  const chat = defineNode({
    id: 'chat',
    outputs: { messages: z.unknown() },
    exec: (_inputs, { emit }) => {
      for (const chunk of chunks) emit('reasoning_chunk', { chunk, attempt: 1 })
      emit('stream_chunk', { chunk: 'Refund it.', attempt: 1 })
      return { messages }
    },
  })
  return new Flow(chat)
}

test.each(SOURCES)('a conversation from the %s shows its reasoning and attachments', async (source) => {
  const attachments = [
    { mediaType: 'image/gif', data: GIF, filename: 'teapot.gif' },
    { mediaType: 'application/pdf', data: PDF, filename: 'invoice.pdf' },
  ]
  const parts = [
    { type: 'reasoning', text: 'The spout is off.' },
    { type: 'text', text: 'It is broken.' },
  ]
  const messages = [
    { role: 'user', content: 'What is wrong?', attachments },
    { role: 'assistant', content: 'It is broken.', parts, reasoning: [{ text: 'The spout is off.' }] },
    { role: 'assistant', content: 'Yes.', reasoning: [{ text: 'An older message.' }] },
  ]
  const flow = chatFlow(messages, ['Damaged, ', 'so refund.'])
  const { page, region } = await visit(await record(source, { run: [flow] }), '#run=run&step=1')
  await expectText(page.locator('.reasoning')).toBe(
    'Reasoning The spout is off. | Reasoning An older message.',
  )
  await expectText(region('Reasoning')).toBe('Reasoning Damaged, so refund.')
  await expectText(region('Streamed text')).toBe('Streamed text Refund it.')
  await expectText(page.locator('.attachment')).toBe(
    'teapot.gif image/gif, 35 bytes | invoice.pdf application/pdf, 16 bytes',
  )
  await expect.poll(() => page.getByAltText('teapot.gif').evaluate((image) => image.naturalWidth)).toBe(1)

  const saving = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Download the file' }).last().click()
  const saved = await saving
  expect(saved.suggestedFilename()).toBe('invoice.pdf')
  expect(new Uint8Array(readFileSync(await saved.path()))).toEqual(PDF)
})

test.each(['data', 'url'])('a picture whose %s is a data: URL, as in a chat, is shown', async (field) => {
  const picture = { mediaType: 'image/gif', [field]: `data:image/gif;base64,${GIF}`, filename: 'teapot.gif' }
  const flow = chatFlow([{ role: 'user', content: 'Look', attachments: [picture] }])
  const { page } = await visit(await record('store', { run: [flow] }), '#run=run&step=1')
  await expectText(page.locator('.attachment')).toBe('teapot.gif image/gif, 35 bytes')
  await expect.poll(() => page.getByAltText('teapot.gif').evaluate((image) => image.naturalWidth)).toBe(1)
})

test('an address in a trace is loaded only after a click, and only if it is of the web', async () => {
  const site = createServer((_request, response) => response.end('a picture'))
  const asked = []
  site.on('request', ({ url, headers }) => asked.push([url, headers.referer]))
  await once(site.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => site.close().closeAllConnections())
  const url = `http://127.0.0.1:${site.address().port}/teapot.png`
  const svg = `<svg xmlns="http://www.w3.org/2000/svg"><image href="${url}"/></svg>`
  const attachments = [
    { mediaType: 'image/png', url },
    { mediaType: 'image/png', url: 'javascript:void 0' },
    { mediaType: 'image/svg+xml', data: btoa(svg) },
  ]
  const flow = chatFlow([{ role: 'user', content: url, attachments }])
  const { page } = await visit(await record('trace', { run: [flow] }), '#run=run&step=1')
  await expect.poll(() => page.locator('.attachment').count()).toBe(3)
  const open = page.getByRole('button', { name: 'Open', exact: true })
  await open.hover()
  expect([await page.locator('img').count(), await open.count(), asked]).toEqual([0, 1, []])
  await open.click()
  await expect.poll(() => asked[0]).toEqual(['/teapot.png', undefined])
})
