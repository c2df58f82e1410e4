import { Flow, Node } from '@packflow/core'
import { describe, expect, it } from 'vitest'
import { DecisionNode, type DecisionNodeOptions } from '../index'
import { PROTOCOLS, runNode, serve } from '../test-support/run-node'

const actions = { buy: 'Wants to buy', help: 'Needs support' }

function router(options: DecisionNodeOptions): DecisionNode {
  const node = new DecisionNode({ id: 'route', wait: 0, ...options })
  for (const action of ['buy', 'help', 'true']) node.on(action, new Node({ id: action }))
  return node
}

describe('on a memory key', () => {
  it.each([
    [{ decisionKey: 'intent' }, { intent: 'buy\n' }, 'buy'],
    [{ decisionKey: 'lead.isHot' }, { lead: { isHot: true } }, 'true'],
    [{ decisionKey: 'intent', fallback: 'help' }, { intent: 'other' }, 'help'],
    [{ decisionKey: 'lead.intent', fallback: 'help' }, {}, 'help'],
  ])('routes %o over %o with no model', async (options, memory, action) => {
    const { steps, payloads, error } = await runNode(router(options), memory)
    expect([error, steps, payloads('model_call')]).toEqual([undefined, ['route', action], []])
  })

  it.each([
    [{ actions }, { intent: 'hlep' }, 'Did you mean "help"?'],
    [{}, { intent: { a: 1 } }, 'is not one of its actions'],
    [{}, {}, '"intent"'],
  ])('explains a value that is no action (%#)', async (options, memory, message) => {
    const { error } = await runNode(router({ decisionKey: 'intent', ...options }), memory)
    expect(error.message).toContain(message)
  })

  it('can leave by an edge of the flow around it', async () => {
    const inner = new Flow(new DecisionNode({ decisionKey: 'intent' })).on('buy', new Node({ id: 'buy' }))
    expect((await runNode(inner, { intent: 'buy' })).steps.at(-1)).toBe('buy')
  })
})

it.each(PROTOCOLS)(
  'lets a model choose over %s, and asks again for an action that does not exist',
  async (protocol) => {
    const { model, requests } = await serve(
      ['{"action":"sell"}', '{"reason":"It broke","action":"help"}'],
      protocol,
    )
    const { steps, memory, payloads } = await runNode(router({ model, actions }), {
      messages: [{ role: 'user', content: 'It broke' }],
    })
    expect(requests[0].text).toContain('- buy: Wants to buy\n- help: Needs support')
    expect(requests[1].messages.at(-1).content).toMatch(/action: .*"buy"\|"help"/)
    expect(payloads('exec_complete')[0].execResult).toEqual({ action: 'help', reason: 'It broke' })
    expect([steps, memory.decision, memory.messages.length]).toEqual([['route', 'help'], 'help', 1])
  },
)

it.each([
  [{}, 'needs a "decisionKey"'],
  [{ actions: {} }, 'a description for each action'],
  [{ decisionKey: 'a', prompt: 'b' }, 'never send its "prompt"'],
  [{ actions, fallback: 'help' }, 'only with a "decisionKey"'],
])('refuses the options %o', (options, message) => {
  expect(() => new DecisionNode(options)).toThrow(message)
})

it('does not take its join for an action', async () => {
  const node = router({ decisionKey: 'intent', fallback: 'help' })
  node.join(new Node({ id: 'after' }))
  expect((await runNode(node, { intent: '$join' })).steps).toEqual(['route', 'help', 'after'])
})
