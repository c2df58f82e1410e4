import { expect, it } from 'vitest'
import { fromModelMessages, toModelMessages } from '../index'

const PNG = 'iVBORw0KGgoAAAANSUhEUg=='
const cache = { anthropic: { cacheControl: { type: 'ephemeral' } } }
const call = (toolCallId) => ({ type: 'tool-call', toolCallId, toolName: 'f', input: { n: 1 } })
const result = (toolCallId, output) => ({ type: 'tool-result', toolCallId, toolName: 'f', output })

it("converts the AI SDK's messages and back without loss", () => {
  const outputs = [
    { type: 'text', value: '3' },
    { type: 'json', value: 3 },
    { type: 'error-text', value: 'No' },
    { type: 'error-json', value: { code: 1 } },
    { type: 'execution-denied', reason: 'Too much' },
    {
      type: 'content',
      value: [
        { type: 'image-data', data: PNG, mediaType: 'image/png' },
        { type: 'text', text: 'A chart' },
        { type: 'file-id', fileId: 'file_1' },
      ],
    },
  ]
  const original = [
    { role: 'system', content: 'Be brief.', providerOptions: cache },
    {
      role: 'user',
      content: [
        { type: 'text', text: 'Compare' },
        { type: 'file', data: 'https://example.com/a.pdf', mediaType: 'application/pdf', filename: 'a.pdf' },
        { type: 'text', text: 'with', providerOptions: cache },
        { type: 'file', data: PNG, mediaType: 'image/png' },
      ],
    },
    {
      role: 'assistant',
      content: [
        { type: 'reasoning', text: 'Hmm', providerOptions: { anthropic: { signature: 's' } } },
        { ...call('own'), providerExecuted: true },
        result('own', { type: 'json', value: [] }),
        ...outputs.map((_, index) => call(`c${index}`)),
        { type: 'tool-approval-request', approvalId: 'p', toolCallId: 'c4' },
        { type: 'text', text: 'Wait.' },
      ],
    },
    {
      role: 'tool',
      content: [
        { type: 'tool-approval-response', approvalId: 'p', approved: false },
        ...outputs.map((output, index) => result(`c${index}`, output)),
      ],
    },
    { role: 'assistant', content: 'Done.' },
  ]
  const messages = JSON.parse(JSON.stringify(fromModelMessages(original)))
  expect(toModelMessages(messages)).toEqual(original)
  expect(messages.map(({ content }) => content)).toEqual([
    'Be brief.',
    'Compare\nwith',
    'Wait.',
    ...['3', '3', 'No', '{"code":1}', 'Too much', 'A chart'],
    'Done.',
  ])
})

it.each([
  [{ type: 'image', image: Buffer.from(PNG, 'base64') }, { data: PNG }],
  [{ type: 'image', image: `data:image/png;base64,${PNG}` }, { url: `data:image/png;base64,${PNG}` }],
  [{ type: 'file', mediaType: 'image', data: { type: 'data', data: PNG } }, { data: PNG }],
  [
    { type: 'file', mediaType: 'image/png', data: new URL('https://example.com/a') },
    { url: 'https://example.com/a' },
  ],
])('needs no parts for text and then a file (%#)', (file, source) => {
  expect(fromModelMessages([{ role: 'user', content: [{ type: 'text', text: 'See' }, file] }])).toEqual([
    { role: 'user', content: 'See', attachments: [{ mediaType: 'image/png', ...source }] },
  ])
})

it('lets an edit of the content, the calls or the attachments win over the parts', () => {
  const file = { type: 'file', data: PNG, mediaType: 'image/png' }
  const [message] = fromModelMessages([
    { role: 'assistant', content: [call('a'), file, { type: 'text', text: 'Old' }] },
  ])
  const contentAfter = (edit) => toModelMessages([{ ...message, ...edit }])[0].content
  expect(contentAfter({ content: 'New' })).toEqual([{ type: 'text', text: 'New' }, file, call('a')])
  expect(contentAfter({ toolCalls: [{ id: 'b', name: 'f', input: { n: 1 } }], attachments: [] })).toEqual([
    call('b'),
    { type: 'text', text: 'Old' },
  ])
})

it("says what to do with useChat's messages", () => {
  expect(() => fromModelMessages([{ role: 'user', parts: [] }])).toThrow('call convertToModelMessages first')
})
