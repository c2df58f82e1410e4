import { Flow, Node } from '@packflow/core'
import { dump } from 'js-yaml'
import { expect, it } from 'vitest'
import { ChainOfThoughtNode, ChatNode, estimateTokens, formatPlan } from '../index'
import { PROTOCOLS, runNode, serve } from '../test-support/run-node'
import { servedModel } from '../test-support/served-model'

const plan = [
  {
    description: 'Count',
    status: 'Pending',
    sub_steps: [
      { description: 'Heads', status: 'Done', result: 35, mark: null },
      { description: 'Legs', status: 'Verification Needed', mark: 'Odd total' },
    ],
  },
  { description: 'Conclusion', status: 'Pending' },
]
const PLAN_TEXT =
  '- [Pending] Count\n  - [Done] Heads: 35\n  - [Verification Needed] Legs (Odd total)\n- [Pending] Conclusion'

function thought(current_thinking: string, next_thought_needed = true): string {
  return `\`\`\`yaml\n${dump({ current_thinking, planning: plan, next_thought_needed })}\`\`\``
}

it.each(PROTOCOLS)('thinks over %s until the plan is done, and repairs a bad thought', async (protocol) => {
  const bad = thought('Second').replace('Done', 'Finished')
  const { model, requests } = await serve(
    [thought('First'), bad, thought('Second'), thought('23 hens', false)],
    protocol,
  )
  const { memory, steps, payloads } = await runNode(new ChainOfThoughtNode({ id: 'solve', model, wait: 0 }), {
    problem: 'How many hens?',
  })

  expect(memory).toMatchObject({ solution: '23 hens', limitReached: false })
  expect(memory.thoughts.map((each) => `${each.thought_number} ${each.current_thinking}`)).toEqual([
    '1 First',
    '2 Second',
    '3 23 hens',
  ])
  expect(formatPlan(memory.thoughts[0].planning)).toBe(PLAN_TEXT)
  expect(payloads('thought').map((payload) => payload.thought)).toEqual(memory.thoughts)
  expect(steps).toEqual(['solve', 'solve/think', 'solve/think', 'solve/think', 'solve/finish'])
  expect(requests[0].text).toMatch(
    /Judge the previous thought[\s\S]*sub_steps[\s\S]*How many hens\?\n\nThere is no plan yet/,
  )
  expect(requests[2].messages.at(-1).content).toContain('planning.0.sub_steps.0.status')
  expect(requests[3].messages[1].content).toBe(
    `How many hens?\n\nThought 1:\nFirst\n\nThought 2:\nSecond\n\nThe plan so far:\n${PLAN_TEXT}\n\nWrite thought 3.`,
  )
})

it('ends at its limit with the best answer so far, beyond maxVisits and within its budget', async () => {
  const model = servedModel((_, index) => thought(`${'Hmm. '.repeat(50)}Guess ${index + 1}`))
  const { memory } = await runNode(new ChainOfThoughtNode({ model, maxThoughts: 18, maxInputTokens: 1200 }), {
    problem: 'Hard',
  })
  expect(memory).toMatchObject({
    solution: expect.stringMatching(/Guess 18$/),
    limitReached: true,
    thoughts: { length: 18 },
  })
  const asked = model.requests.map(({ messages }) => messages[1].content)
  expect(asked.map((text) => text.includes('the best answer that you have')).indexOf(true)).toBe(17)
  expect(asked[17]).toMatch(/^Hard\n\nThoughts 1 to \d+ are left out[\s\S]*Guess 17/)
  for (const { messages } of model.requests) expect(estimateTokens(messages)).toBeLessThanOrEqual(1200)
})

it('keeps the thoughts of a run that fails, and gives no solution', async () => {
  const { memory, error } = await runNode(
    new ChainOfThoughtNode({ model: servedModel([thought('First'), { status: 401 }]) }),
    { problem: 'Hard' },
  )
  expect([error.code, memory.thoughts.length, memory.solution]).toEqual([
    'MODEL_REQUEST_REFUSED',
    1,
    undefined,
  ])
})

it.each(['default', 'end'])('leaves by %s, and starts afresh on each visit', async (action) => {
  const node = new ChainOfThoughtNode({ model: servedModel(() => thought('Done', false)) })
  node.on(action, new Node({ id: 'after' }))
  const { memory } = await runNode(node, { problem: 'One' })
  const { steps } = await runNode(node, memory)
  expect([steps.at(-1), memory.thoughts.length]).toEqual(['after', 1])
})

it('can answer in the local store, under enforced contracts', async () => {
  const node = new ChainOfThoughtNode({
    model: servedModel([thought('Done', false)]),
    prompt: '{{riddle}}',
    outputScope: 'local',
  })
  node.next(
    new ChatNode({ model: servedModel(({ messages }) => messages[0].content), prompt: '{{solution}}!' }),
  )
  const flow = new Flow(node, { enforceContracts: true })
  const memory = { riddle: 'Why?' }
  await flow.run(memory)
  expect([memory, flow.validateDataFlow()]).toEqual([{ riddle: 'Why?', response: 'Done!' }, []])
})

it('sends the attachments of a problem with every thought', async () => {
  const data = 'iVBORw0KGgoAAAANSUhEUg=='
  class Puzzle extends ChainOfThoughtNode {
    buildMessages() {
      return [{ role: 'user', content: 'Solve it', attachments: [{ mediaType: 'image/png', data }] }]
    }
  }
  const model = servedModel([thought('First'), thought('Done', false)])
  await new Puzzle({ model }).run({})
  expect(model.requests.map(({ body }) => JSON.stringify(body).includes(data))).toEqual([true, true])
})

it('needs a problem', async () => {
  await expect(new ChainOfThoughtNode().run({})).rejects.toMatchObject({ violations: [{ key: 'problem' }] })
})
