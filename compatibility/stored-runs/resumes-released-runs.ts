import { Runner, type RunStore } from '@packflow/durable'
import { expect, it, onTestFinished } from 'vitest'
import { chainOfThought, payingAgents, refundAgent, reviews, squares } from './programs'
import { refundConversation } from './refund-conversation'

/** The tests that each kind of store must pass. `openStore` gives a fresh copy of the stored runs. */
export function resumesReleasedRuns(openStore: () => Promise<RunStore>): void {
  async function openRunner(): Promise<Runner> {
    const store = await openStore()
    onTestFinished(() => store.close())
    return new Runner({ store })
  }

  /** Resumes a run, and answers each question, until it ends. Gives the calls and questions that took. */
  async function finish(runId: string, program, answer: unknown = true) {
    const runner = await openRunner()
    const calls = []
    const questions = []
    const { flow, prompts } = program((call) => calls.push(call))
    const storedEvents = await runner.events(runId)
    let run = await runner.get(runId)
    for (let round = 0; round < 3 && run.status !== 'completed'; round++) {
      questions.push(...run.pending.map(({ question }) => question))
      const answers = Object.fromEntries(run.pending.map(({ id }) => [id, answer]))
      run = await runner.resume(flow, runId, { answers })
    }
    expect([run.status, run.error]).toEqual(['completed', undefined])
    expect((await runner.get(runId)).memory).toEqual(run.memory)
    expect((await runner.events(runId)).slice(0, storedEvents.length)).toEqual(storedEvents)
    return { memory: run.memory, calls, questions, prompts }
  }

  const approvalOf = (item: string) => ({ kind: 'tool_approval', tool: 'refund', input: { item } })
  const BOTH_REFUNDED = refundConversation('Refunded the lamp', 'Refunded the vase')

  it('lists every run with its status, events and history', async () => {
    const runner = await openRunner()
    const rows = []
    for (const { runId, status } of await runner.list()) {
      const history = (await runner.getBackpack(runId)).getHistory()
      rows.push([runId, status, (await runner.events(runId)).length, history.length])
    }
    expect(rows).toEqual([
      ['batch', 'failed', 9, 1],
      ['fan-out', 'running', 47, 1],
      ['chain-of-thought', 'failed', 26, 3],
      ['agents-in-fan-out', 'paused', 72, 3],
      ['agent-interrupted', 'running', 50, 1],
      ['agent-failed', 'failed', 58, 1],
      ['agent-one-denied', 'paused', 38, 1],
      ['agent-one-approved', 'paused', 37, 1],
      ['agent-unanswered', 'paused', 29, 1],
    ])
  })

  it('asks about both calls of an agent that was paused at the first', async () => {
    const { memory, calls, questions } = await finish('agent-unanswered', refundAgent)
    expect(questions).toMatchObject([approvalOf('lamp'), approvalOf('vase')])
    expect(calls).toEqual(['refund lamp', 'refund vase', 'model after 3 results'])
    expect(memory).toEqual(BOTH_REFUNDED)
  })

  it('asks only about the second call of an agent whose first was approved', async () => {
    const { memory, calls, questions } = await finish('agent-one-approved', refundAgent)
    expect(questions).toMatchObject([approvalOf('vase')])
    expect(calls).toEqual(['refund lamp', 'refund vase', 'model after 3 results'])
    expect(memory).toEqual(BOTH_REFUNDED)
  })

  it('never runs a call that was denied before the pause', async () => {
    const { memory, calls, questions } = await finish('agent-one-denied', refundAgent)
    expect(questions).toMatchObject([approvalOf('vase')])
    expect(calls).toEqual(['refund vase', 'model after 3 results'])
    expect(memory).toEqual(
      refundConversation('Error: The user denied this call: It works', 'Refunded the vase'),
    )
  })

  it('sends the stored reasoning back with its signatures', async () => {
    const { prompts } = await finish('agent-one-approved', refundAgent)
    const signed = (text: string) => ({
      type: 'reasoning',
      text,
      providerOptions: { anthropic: { signature: `signed:${text}` } },
    })
    const call = (toolCallId: string) => ({ type: 'tool-call', toolCallId })
    expect(prompts[0].filter(({ role }) => role === 'assistant').map(({ content }) => content)).toMatchObject(
      [
        [{ type: 'text', text: 'How can I help?' }],
        [signed('Find it'), call('call_1')],
        [signed('Both are broken'), { text: 'I will refund both.' }, call('call_2'), call('call_3')],
      ],
    )
  })

  it('repeats only the model call of an agent that failed after its tools had run', async () => {
    const { memory, calls, questions } = await finish('agent-failed', refundAgent)
    expect([calls, questions]).toEqual([['model after 3 results'], []])
    expect(memory).toEqual(BOTH_REFUNDED)
  })

  it('repeats only the unfinished tool of an agent that was interrupted', async () => {
    const { memory, calls, questions } = await finish('agent-interrupted', refundAgent)
    expect([calls, questions]).toEqual([['refund vase', 'model after 3 results'], []])
    expect(memory).toEqual(BOTH_REFUNDED)
  })

  it('hands the local result of each agent in a fan-out to the join', async () => {
    const { memory, calls } = await finish('agents-in-fan-out', payingAgents)
    expect(calls.sort()).toEqual([
      'model answers for north',
      'model answers for west',
      'pay north',
      'pay west',
    ])
    expect(memory).toEqual({
      payees: ['north', 'south', 'west'],
      receipts: ['Paid north', 'Paid south', 'Paid west'],
    })
  })

  it('goes on with a chain of thought from the thought that failed', async () => {
    const { memory, calls } = await finish('chain-of-thought', chainOfThought)
    expect(calls).toEqual(['thought 3', 'thought 4'])
    expect(memory).toEqual({
      problem: 'How many hens?',
      solution: '23 hens',
      limitReached: false,
      thoughts: ['Idea 1', 'Idea 2', 'Idea 3', '23 hens'].map((current_thinking, index) => ({
        thought_number: index + 1,
        current_thinking,
        planning: [{ description: 'Count', status: index < 3 ? 'Pending' : 'Done' }],
        next_thought_needed: index < 3,
      })),
    })
  })

  it('keeps the answers of a fan-out, whether or not their branches had gone on', async () => {
    const { memory, calls, questions } = await finish('fan-out', reviews, 'no')
    expect([calls, questions]).toEqual([[], [{ draft: 'On bread' }, { draft: 'On jam' }]])
    expect(memory).toEqual({
      topics: ['bread', 'cheese', 'jam', 'tea'],
      verdicts: ['On bread: no', 'On cheese: yes', 'On jam: no', 'On tea: yes'],
    })
  })

  it('goes on with a batch from the item that failed', async () => {
    const { memory, calls } = await finish('batch', squares)
    expect(calls).toEqual(['square 4', 'square 5'])
    const numbers = [1, 2, 3, 4, 5]
    const entries = numbers.map((number) => [number, { square: BigInt(number ** 2), at: new Date(number) }])
    expect(memory).toEqual({ numbers, squares: new Map(entries) })
  })
}
