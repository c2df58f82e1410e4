import { expect, it } from 'vitest'
import { withoutReasoning } from './without-reasoning'

it.each([
  ['<think>Hm.\nSo.</think>\n\nText.', 'Text.'],
  [' <Thinking>a</Thinking>\r\n<reasoning>b</reasoning>Text.', 'Text.'],
  ['Hm:\n```js\nrun()\n```\nSo.\n</think>\n\nText.', 'Text.'],
  ['<think>Hm.</think>', ''],
  ['<think>Hm, and no end', ''],
])('takes the reasoning from %j', (reply, text) => {
  expect(withoutReasoning(reply)).toBe(text)
})

it.each([
  'It ends at `</think>`.\nThen the answer.',
  'A reply:\n<think>Hm.</think>\nYes.',
  'The template ends:\n```text\n</think>\n```',
])('keeps %j, which is about such tags', (reply) => {
  expect(withoutReasoning(reply)).toBe(reply)
})
