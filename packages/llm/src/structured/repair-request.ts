import { estimateTokens } from '../messages/estimate-tokens'
import type { Message } from '../messages/message'
import { dropOldest } from '../sendable/fit-budget'
import { listProblems } from './invalid-answer-error'

export interface Rejection {
  /** The request that the answer was for. */
  messages: Message[]
  text: string
  problems: string[]
}

const SHORTEST_QUOTE = 40

/**
 * The first request, followed by the bad answer and what is wrong with it. If that is over the budget, it leaves
 * out old exchanges, then shortens the answer, and then the list of problems. If it still does not fit, it gives
 * the first request alone.
 */
export function repairRequest({ messages, text, problems }: Rejection, budget = Infinity): Message[] {
  let answer = text
  let complaint = listProblems(problems)
  for (;;) {
    const repair: Message[] = [
      { role: 'assistant', content: answer },
      {
        role: 'user',
        content: `That answer cannot be used:\n${complaint}\nSend the whole answer again, corrected.`,
      },
    ]
    const request = [...dropOldest(messages, budget - estimateTokens(repair)), ...repair]
    if (estimateTokens(request) <= budget) return request
    if (answer.length > SHORTEST_QUOTE) answer = halve(answer)
    else if (complaint.length > SHORTEST_QUOTE) complaint = halve(complaint)
    else return messages
  }
}

function halve(text: string): string {
  return `${text.slice(0, text.length / 2).replace(/[\ud800-\udbff]$/, '')}…`
}
