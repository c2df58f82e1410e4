import { expect, it } from 'vitest'
import { EXAMPLE_MODELS } from '../model/example-models'
import { serve } from './run-node'

const user = { role: 'user', content: 'Hi' }
const chat = (model, messages, rest = {}) => ['chat/completions', { model, messages, ...rest }]
const calls = { role: 'assistant', tool_calls: [{ id: 'a', function: { name: 'f', arguments: '{}' } }] }
const result = { role: 'tool', tool_call_id: 'a', content: '1' }

const responses = (input, rest = {}) => ['responses', { model: EXAMPLE_MODELS.openai, input, ...rest }]
const answer = { role: 'assistant', content: 'Hello' }

const turn = (role, ...content) => ({ role, content })
const said = (role, text = 'Hi') => turn(role, { type: 'text', text })
const claude = (messages, rest = {}) => ['messages', { model: EXAMPLE_MODELS.anthropic, messages, ...rest }]
const use = turn('assistant', { type: 'tool_use', id: 'a', name: 'f', input: {} })
const used = turn('user', { type: 'tool_result', tool_use_id: 'a', content: '1' })

const gemini = (...contents) => ['models/gemini-3:streamGenerateContent?alt=sse', { contents }]
const [asks, replies] = ['user', 'model'].map((role) => ({ role, parts: [{ text: 'Hi' }] }))
const functionCall = { role: 'model', parts: [{ functionCall: { name: 'f', args: {} } }] }
const functionResponse = {
  role: 'user',
  parts: [{ functionResponse: { name: 'f', response: { content: '1' } } }],
}

it.each([
  ['followed by their tool messages', chat('m', [user, calls, user, result])],
  ['answers no preceding call', chat('m', [user, result])],
  ['half of a surrogate pair', chat('m', [{ role: 'user', content: '\ud83d' }])],
  ['Unsupported parameter: temperature', chat(EXAMPLE_MODELS.openai, [user], { temperature: 0 })],
  ['Unsupported parameter: max_tokens', chat(EXAMPLE_MODELS.openai, [user], { max_tokens: 9 })],
  ['need /v1/responses', chat(EXAMPLE_MODELS.openai, [user], { tools: [{ function: { name: 'f' } }] })],
  ['reasoning_content must be passed back', chat('deepseek-v4-pro', [user, calls, result])],
  ['lacks its thought_signature', chat('gemini-3', [user, calls, result])],
  ['ends with a model turn', chat('gemini-3', [user, answer])],
  ['needs one output', responses([user, { type: 'function_call', call_id: 'a', arguments: '{}' }])],
  ['required following item', responses([user, { type: 'item_reference', id: 'rs_1_0' }, answer, user])],
  ['required reasoning item', responses([user, { ...answer, id: 'msg_1_1_r' }, user])],
  ['not found', responses([user, { type: 'item_reference', id: 'msg_1_0' }, user], { store: false })],
  ['Unsupported parameter: top_p', responses([user], { top_p: 1 })],
  ['tool_result immediately after', claude([said('user'), use, said('user')])],
  ['not unique', claude([said('user'), use, used, use, used])],
  ['is not valid', claude(JSON.parse(JSON.stringify([said('user'), use, used]).replaceAll('"a"', '"a.0"')))],
  ['must hold text', claude([said('user', ' ')])],
  ['must end with a user message', claude([said('user'), said('assistant')])],
  [
    'Invalid signature',
    claude([
      said('user'),
      turn('assistant', { type: 'thinking', thinking: 'Hm', signature: 'x' }),
      said('user'),
    ]),
  ],
  ['temperature is not supported', claude([said('user')], { temperature: 0 })],
  ['forced tool_choice', claude([said('user')], { tool_choice: { type: 'any' } })],
  ['is retired', claude([said('user')], { model: 'claude-sonnet-4-5' })],
  ['needs one response', gemini(asks, functionCall, asks)],
  ['must follow a user turn', gemini(asks, replies, functionCall, functionResponse)],
  ['lacks its thought_signature', gemini(asks, functionCall, functionResponse)],
  ['ends with a model turn', gemini(asks, replies)],
])('refuses a request as its provider would: %s', async (complaint, [path, body]) => {
  const { url } = await serve(() => 'Hello')
  const response = await fetch(`${url}/${path}`, {
    method: 'POST',
    body: JSON.stringify({ ...body, stream: true }),
  })
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(complaint)])
})
