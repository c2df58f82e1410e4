import { z } from 'zod'

export interface PlanStep {
  description: string
  status: 'Pending' | 'Done' | 'Verification Needed'
  /** What a step that is done found. */
  result?: string
  /** Why a step needs verification. */
  mark?: string
  sub_steps?: PlanStep[]
}

export interface Thought {
  /** From 1. */
  thought_number: number
  /** Its judgement of the last thought, then its own work. */
  current_thinking: string
  /** The whole plan after this thought. */
  planning: PlanStep[]
  next_thought_needed: boolean
}

/** YAML reads a result such as 42 or true as a number or a flag, and models write null for "none". */
const note = z.union([z.string(), z.number(), z.boolean()]).nullish()

const planStep: z.ZodType<PlanStep> = z.lazy(() =>
  z
    .object({
      description: z.string().min(1),
      status: z.enum(['Pending', 'Done', 'Verification Needed']),
      result: note,
      mark: note,
      sub_steps: z.array(planStep).nullish(),
    })
    .transform(({ description, status, result, mark, sub_steps }) => ({
      description,
      status,
      ...(result != null && { result: String(result) }),
      ...(mark != null && { mark: String(mark) }),
      ...(sub_steps && { sub_steps }),
    })),
)

/** A thought as the model writes it. */
export const answerSchema = z.object({
  current_thinking: z.string().trim().min(1),
  planning: z.array(planStep).min(1),
  next_thought_needed: z.boolean(),
})

export const thoughtsSchema = z.array(answerSchema.extend({ thought_number: z.int() }))

/**
 * A plan as an indented list, each step with its status and its result or mark.
 *
 * @example
 * ```ts
 * import { formatPlan } from '@packflow/llm'
 *
 * console.log(formatPlan([{ description: 'Multiply', status: 'Done', result: '42' }])) // - [Done] Multiply: 42
 * ```
 */
export function formatPlan(plan: readonly PlanStep[]): string {
  return plan
    .flatMap(({ description, status, result, mark, sub_steps = [] }) => {
      const line = `- [${status}] ${description}${result ? `: ${result}` : ''}${mark ? ` (${mark})` : ''}`
      return sub_steps.length > 0 ? [line, formatPlan(sub_steps).replace(/^/gm, '  ')] : [line]
    })
    .join('\n')
}
