import { defineTool } from '@packflow/llm'
import type { DependencyContainer } from 'packflow'
import { z } from 'zod'

/** Made-up prices, for a seat and a month. */
const EUROS = { basic: 4, pro: 9 }

const quote = defineTool({
  name: 'quote',
  description: 'Prices a plan. Basic has shared calendars; pro adds room booking and single sign-on.',
  inputSchema: z.object({ plan: z.enum(['basic', 'pro']), seats: z.int().min(1) }),
  execute: ({ plan, seats }) => ({ plan, seats, eurosPerMonth: EUROS[plan] * seats }),
})

/** The tools that sales-agent.json names. */
export function dependencies(deps: DependencyContainer): void {
  deps.register('quote', quote)
}
