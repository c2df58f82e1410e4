import type { Tool } from '@modelcontextprotocol/sdk/types.js'
import { AskNode } from '@packflow/core'
import { z } from 'zod'
import { contractSchema } from '../flows/contract-schema'
import { stepsOf } from '../flows/steps-of'
import { runSchema } from '../openapi/run-schema'
import type { Runs } from '../runs/runs'

/** The tool that continues a paused run. */
export const ANSWER_TOOL = 'packflow_answer'

export const ANSWER_INPUTS = {
  runId: z.string().describe('The id of the paused run'),
  answers: z
    .record(z.string(), z.unknown())
    .refine((answers) => Object.keys(answers).length > 0, 'Needs at least one answer')
    .describe('Each answer, under the id of its question'),
}

export async function listTools({ flows, options }: Runs): Promise<Tool[]> {
  const steps = flows.all.flatMap(({ flow }) => stepsOf(flow))
  const takesAnswers = options.allowBudgetAnswers || steps.some(({ path }) => path.at(-1) instanceof AskNode)
  const tools = flows.all.map(async (served) => ({
    name: served.name,
    description: served.description ?? `Runs the flow "${served.name}".`,
    inputSchema: await contractSchema(await served.inputs(), 'input'),
    // Every result must fit this schema, and a paused run has no output. So the outputs are one optional
    // field.
    outputSchema: runSchema(
      served.outputs && (await contractSchema(served.outputs, 'output', '#/properties/output')),
    ),
  }))
  const answer = {
    name: ANSWER_TOOL,
    description: "Continues a paused run. Put its questions to the user, and give the user's own answers.",
    inputSchema: await contractSchema(ANSWER_INPUTS, 'input'),
    outputSchema: runSchema(),
  }
  return [...(await Promise.all(tools)), ...(takesAnswers ? [answer] : [])] as Tool[]
}
