import { type Memory, Node, NonRetryableError } from 'packflow'
import { z } from 'zod'
import { inUserTerms } from '../../../command-line/wording/in-user-terms'
import { configuredModel } from '../../explaining/configured-model'
import { answerSchema, type Explanation, explanationSchema } from '../../explaining/explanation'
import { type ExplanationRequest, explanationMessages } from '../../explaining/explanation-messages'
import { type Findings, findingsSchema } from '../../scoring/findings'
import { MAX_WAIT_SECONDS } from '../../youtube/api-errors'

interface State {
  findings: Findings
  query: string
  notes: string[]
  explanation?: Explanation
}

type Request = (ExplanationRequest & { model: string }) | undefined
type Outcome = { explanation?: Explanation; note?: string }

const paramsSchema = z.object({ enabled: z.boolean().default(true) })

/** Asks the environment's model why the outliers worked. With no model, or no outliers, it does nothing. */
export class ExplainOutliers extends Node<State, Request, Outcome> {
  static readonly configSchema = z.object({ params: paramsSchema })
  static override readonly inputs = {
    findings: findingsSchema,
    query: z.string(),
    notes: z.array(z.string()),
  }
  static override readonly outputs = { explanation: explanationSchema.optional(), notes: z.array(z.string()) }

  override prep({ findings, query }: Memory<State>): Request {
    const model = configuredModel()
    if (!paramsSchema.parse(this.params).enabled || !model || findings.outliers.length === 0) return undefined
    return { model, ...explanationMessages(findings, query) }
  }

  override async exec(request: Request): Promise<Outcome> {
    if (!request) return {}
    const { model, messages, outliersShown } = request
    // The AI SDK is slow to load, which a run with no model need not wait for.
    const { callStructured } = await import('@packflow/llm')
    const answer = await callStructured(this, {
      model,
      messages,
      schema: answerSchema,
      check: ({ patterns }) =>
        patterns.every(({ ranks }) => ranks.every((rank) => rank <= outliersShown)) ||
        `Ranks go from 1 to ${outliersShown}.`,
    }).catch(declineLongWait)
    return { explanation: { ...answer, model, outliersShown } }
  }

  /** The ranking may have cost a day's quota, so a model's failure must not lose it. */
  override execFallback(_request: Request, error: Error): Outcome {
    return { note: `There is no summary. ${inUserTerms(error)}` }
  }

  override post(memory: Memory<State>, _request: Request, { explanation, note }: Outcome): void {
    if (explanation) memory.explanation = explanation
    if (note) memory.notes = [...memory.notes, note]
  }
}

/** Refuses to wait long for a retry, because the finished ranking is not printed until this node ends. */
function declineLongWait(error: Error & { retryAfterMs?: number }): never {
  const isLong = (error.retryAfterMs ?? 0) > MAX_WAIT_SECONDS * 1000
  throw isLong ? new NonRetryableError(inUserTerms(error), { cause: error }) : error
}
