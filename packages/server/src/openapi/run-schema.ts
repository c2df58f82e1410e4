import type { AnyRecord } from '@packflow/base'

export const STATUSES = ['running', 'paused', 'completed', 'failed', 'cancelled'] as const

export const TEXT = { type: 'string' }
export const TIME = { type: 'number', description: 'Milliseconds since the Unix epoch' }

export function objectOf(properties: AnyRecord, ...required: string[]): AnyRecord {
  return { type: 'object', properties, required }
}

export const listOf = (items: AnyRecord): AnyRecord => ({ type: 'array', items })

/** The JSON Schema of what `viewRun` gives. */
export function runSchema(output: AnyRecord = { type: 'object' }): AnyRecord {
  const question = objectOf(
    { id: TEXT, nodeId: TEXT, question: {}, problem: TEXT, topic: TEXT, deadlineAt: TIME },
    'id',
    'nodeId',
  )
  return objectOf(
    {
      runId: TEXT,
      flow: TEXT,
      status: { enum: STATUSES },
      pending: { ...listOf(question), description: 'The questions that it is waiting for answers to' },
      wakeAt: TIME,
      usage: {
        type: 'object',
        additionalProperties: { type: 'number' },
        description: 'Model calls, tokens and cost',
      },
      unread: { ...listOf(TEXT), description: 'The topic of each message that no question has taken' },
      output: { ...output, description: 'Present once the run has completed' },
      error: objectOf({ code: TEXT, message: TEXT }, 'code', 'message'),
      createdAt: TIME,
      updatedAt: TIME,
    },
    'runId',
    'flow',
    'status',
    'pending',
  )
}
