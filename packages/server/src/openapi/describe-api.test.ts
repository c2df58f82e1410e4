import { Validator } from '@cfworker/json-schema'
import { defineFlow, defineNode } from '@packflow/core'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { serve } from '../test-support/serve'
import { calls, supportFlow } from '../test-support/support-flow'

const tree = z.object({
  name: z.string(),
  get children() {
    return z.array(tree)
  },
})

async function documented() {
  const contracts = {
    inputs: { 'a/b': tree, at: z.coerce.date().optional() },
    outputs: { copy: z.array(tree) },
  }
  const start = defineNode({ ...contracts, exec: (input) => ({ copy: [input['a/b']] }) })
  const { support } = await supportFlow([calls(['refund', 'A1'])])
  const api = serve({ copy: defineFlow({ start, ...contracts }), support })
  const document = (await api.get('/openapi.json')).body
  const fits = ({ content }, value) =>
    new Validator(
      { ...content['application/json'].schema, components: document.components },
      '2020-12',
    ).validate(value).valid
  return { api, paths: document.paths, fits }
}

test("the document holds each flow's contracts, with references that lead somewhere", async () => {
  const { api, paths, fits } = await documented()
  const { requestBody, responses } = paths['/flows/copy/runs'].post
  const input = (leaf) => ({ 'a/b': { name: 'a', children: [{ name: leaf, children: [] }] } })
  expect([input('b'), input(1), {}].map((body) => fits(requestBody, body))).toEqual([true, false, false])
  const { body } = await api.post('/flows/copy/runs?wait', input('b'))
  expect(fits(responses[200], body)).toBe(true)
  expect(fits(responses[200], { ...body, output: { copy: [input(1)['a/b']] } })).toBe(false)
  expect(fits(responses.default, (await api.post('/flows/copy/runs', {})).body)).toBe(true)
  expect(paths).not.toHaveProperty(['/flows/copy/chat'])
})

test('what the routes send fits the document', async () => {
  const { api, paths, fits } = await documented()
  const turn = { id: 't', messages: [{ id: '1', role: 'user', parts: [{ type: 'text', text: 'Hi' }] }] }
  expect(fits(paths['/flows/support/chat'].post.requestBody, turn)).toBe(true)
  await api.post('/flows/support/chat', turn)
  for (const path of ['/runs', '/flows/support/chat', '/flows/support/chat/{thread}'])
    expect(
      fits(paths[path].get.responses[200], (await api.get(path.replace('{thread}', 't'))).body),
      path,
    ).toBe(true)
})
