import { Flow, Node } from '@packflow/core'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { callStructured } from '../index'
import { servedModel } from '../test-support/served-model'

async function ask(format: 'json' | 'yaml', ...replies: string[]) {
  const model = servedModel(() => replies.shift())
  const schema = z.record(z.string(), z.unknown())
  let answer: unknown
  class Ask extends Node {
    override async exec() {
      answer = await callStructured(this, {
        model,
        schema,
        format,
        messages: [{ role: 'user', content: 'Id?' }],
      })
    }
  }
  await new Flow(new Ask({ maxRetries: 2 })).run({})
  return { answer, complaint: model.requests[1]?.messages.at(-1).content }
}

it.each([
  ['json', '{"ids": [{"id": -1234567890123456789}]}', '1234567890123456789'],
  ['json', '{"id": 9007199254740993.0}', '9007199254740993'],
  ['yaml', 'id: 1234567890123456789', '1234567890123456789'],
  ['yaml', 'id: 0x112210F47DE98115', '0x112210F47DE98115'],
  ['yaml', '1234567890123456789: Ann', '1234567890123456789'],
] as const)(
  'asks the model to quote a whole number that would lose digits: %s %s',
  async (format, reply, digits) => {
    const { answer, complaint } = await ask(format, reply, `{"id": "${digits}"}`)
    expect(complaint).toMatch(new RegExp(`${digits} .*in quotes`))
    expect(answer).toEqual({ id: digits })
  },
)

it.each(['json', 'yaml'] as const)('takes the long numbers that keep their digits in %s', async (format) => {
  const reply =
    '{"a": 9007199254740991, "b": 602200000000000000000000, "c": 0.12345678901234567890, "1234567890123456789": "id 1234567890123456789"}'
  expect(await ask(format, reply)).toEqual({ answer: JSON.parse(reply), complaint: undefined })
})
