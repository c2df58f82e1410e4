import { AskNode, defineNode, Flow, type Memory, Node, ParallelFlow } from '@packflow/core'
import { AgentNode, ChatNode } from '@packflow/llm'
import { scriptedModel } from '@packflow/llm/testing'
import { z } from 'zod'

export const TICKET = 'Order 1042 came with a cracked teapot. Can I have my money back?'

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms))

/**
 * A fan-out in a sub-flow, a retried model call, a question and a refund. The model replies with `amount`,
 * which `parse-amount` turns into NaN unless it is a bare number, and two steps later `refund` fails on that.
 */
export function refundFlow({ amount = '$49.00', delayMs = 0, isBankUp = () => true } = {}) {
  class Split extends Node {
    post() {
      this.fanOut(
        'search',
        ['orders', 'policy', 'shipping'].map((source, index) => ({ source, index })),
      )
    }
  }
  class Search extends Node {
    prep(memory: Memory) {
      return { source: memory.source, index: memory.index, query: memory.ticket }
    }
    async exec({ source, index }) {
      await pause(delayMs * (1 + index))
      return {
        orders: 'Order 1042: teapot, $49.00',
        policy: 'Damaged goods are refunded in full',
        shipping: 'Delivered on 3 May',
      }[source]
    }
    post(memory: Memory, _prep, fact) {
      memory.local.fact = fact
    }
  }
  class Merge extends Node {
    post(memory: Memory) {
      memory.facts = memory.branches.map(({ fact }) => fact).join('. ')
    }
  }
  class Approve extends AskNode {
    prep(memory: Memory) {
      return `Refund ${memory.amount} dollars?`
    }
    post(memory: Memory, _question, answer) {
      memory.verdict = answer
    }
  }
  const split = new Split({ id: 'split' }).on('search', new Search({ id: 'search' }))
  split.join(new Merge({ id: 'merge' }))
  const research = new ParallelFlow(split, { id: 'research' })

  const decide = new ChatNode({
    id: 'decide',
    model: scriptedModel(async (_request, index) => {
      await pause(delayMs * 3)
      return index % 2 === 0 ? new Error('The model is overloaded') : amount
    }),
    systemPrompt: 'You settle refund requests. Reply with the amount to refund, and nothing else.',
    prompt: 'Ticket: {{ticket}}\n\nWhat we know: {{facts}}',
    outputKey: 'reply',
    maxRetries: 2,
    wait: delayMs / 500,
  })
  class ParseAmount extends Node {
    prep = (memory: Memory) => memory.reply
    exec = (reply: string) => Number(reply)
    post(memory: Memory, _reply, parsed: number) {
      memory.amount = parsed
      return parsed > 100 ? 'large' : 'small'
    }
  }
  const refund = defineNode({
    id: 'refund',
    inputs: { amount: z.number().positive().describe('In dollars') },
    outputs: { receipt: z.object({ cents: z.number(), at: z.date() }) },
    exec: async (inputs) => {
      await pause(delayMs)
      if (!isBankUp()) throw new Error('The bank is down')
      return { receipt: { cents: inputs.amount * 100, at: new Date(0) } }
    },
  })
  const parse = new ParseAmount({ id: 'parse-amount' })
  const approve = new Approve({ id: 'approve', answer: z.enum(['yes', 'no']) })
  research.next(decide).next(parse).on('small', refund).on('large', approve)
  approve.next(refund)
  return new Flow(research, { id: 'refund-request' })
}

/** Three branches each ask an agent for a score. One answers in words, so the join's `average` is NaN. */
export function scoringFlow() {
  class Split extends Node {
    post(memory: Memory) {
      this.fanOut(
        'judge',
        memory.essays.map((essay: string) => ({ essay })),
      )
    }
  }
  const judge = new AgentNode({
    id: 'judge',
    model: scriptedModel(({ messages }) => (messages.at(-1)?.content.includes('moss') ? 'seven' : '8')),
    tools: [],
    prompt: 'Score this essay from 1 to 10: {{essay}}',
    outputKey: 'verdict',
    outputScope: 'local',
  })
  class Average extends Node {
    post(memory: Memory) {
      const scores = memory.branches.map(({ verdict }) => Number(verdict))
      memory.average = scores.reduce((sum, score) => sum + score) / scores.length
    }
  }
  const split = new Split({ id: 'split' }).on('judge', judge)
  split.join(new Average({ id: 'average' }))
  return new ParallelFlow(split, { id: 'scoring' })
}

export const ESSAYS = ['On rivers', 'On moss', 'On bridges']

/** One node that counts to `count`, and fails at the end if `fails`. */
export function loopFlow(count: number, fails = false) {
  class Count extends Node {
    prep(memory: Memory) {
      return memory.count ?? 0
    }
    post(memory: Memory, seen: number) {
      memory.count = seen + 1
      if (fails && seen + 1 === count) throw new Error('One too many')
      return seen + 1 < count ? 'again' : 'done'
    }
    static actions = ['again', 'done']
  }
  const node = new Count({ id: 'count' })
  return new Flow(node.on('again', node), { id: 'loop', maxVisits: Infinity })
}

/** A chain of nodes, each given by its id and its `post`. */
export function chainFlow(posts: Record<string, (memory: Memory) => unknown>, id = 'chain') {
  const nodes = Object.entries(posts).map(([name, run]) => {
    class Link extends Node {
      async post(memory: Memory) {
        await run(memory)
      }
    }
    return new Link({ id: name })
  })
  nodes.reduce((from, to) => from.next(to))
  return new Flow(nodes[0], { id })
}

export function gate() {
  let open: () => void
  const passed = new Promise<void>((resolve) => {
    open = resolve
  })
  return { passed, open }
}
