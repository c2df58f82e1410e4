import { PackflowError } from '@packflow/base'

/** One attempt at `exec` outlasted the node's `timeoutMs`. It is retried like any other error. */
export class TimeoutError extends PackflowError {
  protected static override readonly errorName: string = 'TimeoutError'

  constructor(
    readonly nodeId: string,
    readonly timeoutMs: number,
  ) {
    super('TIMEOUT', `Node "${nodeId}" timed out after ${timeoutMs} ms.`, {
      advice: { kind: 'raise-timeout', text: 'If it needs longer, raise its timeoutMs.' },
    })
  }
}
