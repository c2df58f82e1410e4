// The programs whose runs are in fixtures/c820b3d. They stand for code that users have already written,
// so do not change them to make a test pass.
import { AskNode, BatchNode, Flow, Node, ParallelFlow } from '@packflow/core'
import { AgentNode, ChainOfThoughtNode, defineTool } from '@packflow/llm'
import { z } from 'zod'
import { signingModel, toolResultsIn, userTextIn } from './signing-model'

/** Each program calls it as it starts work that must not be done twice. It may throw or hang. */
type OnCall = (call: string) => unknown

/** Looks an order up, refunds its two items in one turn, and then answers. */
export function refundAgent(onCall: OnCall) {
  const { model, prompts } = signingModel((prompt) => {
    const results = toolResultsIn(prompt)
    onCall(`model after ${results.length} results`)
    if (results.length === 0)
      return { thinking: 'Find it', calls: [{ id: 'call_1', name: 'look_up', input: { order: 7 } }] }
    if (results.length > 1) return { text: results.slice(1).join(' | ') }
    return {
      thinking: 'Both are broken',
      text: 'I will refund both.',
      calls: [
        { id: 'call_2', name: 'refund', input: { item: 'lamp' } },
        { id: 'call_3', name: 'refund', input: { item: 'vase' } },
      ],
    }
  })
  const lookUp = defineTool({
    name: 'look_up',
    description: 'Lists the items of an order',
    inputSchema: z.object({ order: z.number() }),
    async execute({ order }) {
      await onCall(`look up ${order}`)
      return { items: ['lamp', 'vase'] }
    },
  })
  const refund = defineTool({
    name: 'refund',
    description: 'Refunds an item',
    inputSchema: z.object({ item: z.string() }),
    needsApproval: true,
    async execute({ item }) {
      await onCall(`refund ${item}`)
      return `Refunded the ${item}`
    },
  })
  const agent = new AgentNode({
    id: 'support',
    model,
    systemPrompt: 'You handle refunds.',
    tools: [lookUp, refund],
    maxRetries: 1,
  })
  return { flow: new Flow(agent), prompts }
}

/** One agent for each payee, each with its answer in its branch's local store. */
export function payingAgents(onCall: OnCall) {
  const { model } = signingModel((prompt) => {
    const to = userTextIn(prompt)
    const [result] = toolResultsIn(prompt)
    onCall(`model ${result ? 'answers' : 'plans'} for ${to}`)
    return result ? { text: result } : { calls: [{ id: `call_${to}`, name: 'pay', input: { to } }] }
  })
  const pay = defineTool({
    name: 'pay',
    description: 'Pays someone',
    inputSchema: z.object({ to: z.string() }),
    needsApproval: true,
    async execute({ to }) {
      await onCall(`pay ${to}`)
      return `Paid ${to}`
    },
  })
  class Split extends Node {
    post(memory) {
      this.fanOut(
        'default',
        memory.payees.map((payee) => ({ payee })),
      )
    }
  }
  class Collect extends Node {
    post(memory) {
      memory.receipts = memory.local.branches.map(({ response }) => response)
    }
  }
  const split = new Split({ id: 'split' })
  split.next(new AgentNode({ id: 'payer', model, tools: [pay], prompt: '{{payee}}', outputScope: 'local' }))
  split.join(new Collect({ id: 'collect' }))
  return { flow: new ParallelFlow(split) }
}

/** Reaches its answer in four thoughts. */
export function chainOfThought(onCall: OnCall) {
  const { model, prompts } = signingModel((prompt) => {
    const number = (userTextIn(prompt).match(/Idea \d/g)?.length ?? 0) + 1
    onCall(`thought ${number}`)
    const isLast = number === 4
    const thought = {
      current_thinking: isLast ? '23 hens' : `Idea ${number}`,
      planning: [{ description: 'Count', status: isLast ? 'Done' : 'Pending' }],
      next_thought_needed: !isLast,
    }
    return { text: JSON.stringify(thought) }
  })
  const solve = new ChainOfThoughtNode({ id: 'solve', model, format: 'json', maxRetries: 1 })
  return { flow: new Flow(solve), prompts }
}

/** Drafts each topic in a branch of its own, and asks for a verdict on each draft. */
export function reviews(onCall: OnCall) {
  class Split extends Node {
    post(memory) {
      this.fanOut(
        'default',
        memory.topics.map((topic) => ({ topic })),
      )
    }
  }
  class Draft extends Node {
    prep(memory) {
      return memory.topic
    }
    async exec(topic) {
      await onCall(`draft ${topic}`)
      return `On ${topic}`
    }
    post(memory, _topic, draft) {
      memory.local.draft = draft
    }
  }
  class Review extends AskNode {
    prep(memory) {
      return { draft: memory.draft }
    }
    post(memory, { draft }, verdict) {
      memory.local.verdict = `${draft}: ${verdict}`
    }
  }
  class Collect extends Node {
    post(memory) {
      memory.verdicts = memory.local.branches.map(({ verdict }) => verdict)
    }
  }
  const split = new Split({ id: 'split' })
  split.next(new Draft({ id: 'draft' })).next(new Review({ id: 'review', answer: z.enum(['yes', 'no']) }))
  split.join(new Collect({ id: 'collect' }))
  return { flow: new ParallelFlow(split) }
}

/** Squares numbers one after another. Its results hold values that JSON does not. */
export function squares(onCall: OnCall) {
  class Square extends BatchNode {
    prep(memory) {
      return memory.numbers
    }
    async exec(number) {
      await onCall(`square ${number}`)
      return [number, { square: BigInt(number * number), at: new Date(number) }]
    }
    post(memory, _numbers, entries) {
      memory.squares = new Map(entries)
    }
  }
  return { flow: new Flow(new Square({ id: 'square' })) }
}
