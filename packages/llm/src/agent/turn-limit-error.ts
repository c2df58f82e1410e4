import { PackflowError } from '@packflow/core'
import type { Message } from '../messages/message'

/**
 * The model still asked for tools on the agent's last turn. They were not run. `transcript` shows what the agent
 * did.
 */
export class TurnLimitError extends PackflowError {
  protected static override readonly errorName: string = 'TurnLimitError'

  constructor(
    agent: string,
    readonly maxTurns: number,
    readonly transcript: Message[],
  ) {
    super(
      'MAX_TURNS_REACHED',
      `${agent} had no answer after ${maxTurns} turns. Raise maxTurns, or narrow the task.`,
    )
  }
}
