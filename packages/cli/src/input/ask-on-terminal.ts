import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { type Flow, NonRetryableError, type PendingQuestion } from '@packflow/core'
import { describeQuestion } from '../output/describe-question'
import { printNote } from '../output/print'
import { readAnswer } from './read-answers'

/** `signal` aborts when the question is over, as at its deadline. */
type Asked = PendingQuestion & { signal?: AbortSignal }

/**
 * An `onAsk` that prints one question at a time on standard error, and reads a line of standard input. A person is
 * asked again after a blank line or an answer that does not fit. A pipe is not, since its next line is meant for
 * the next question.
 */
export function askOnTerminal(flow: Flow): (pending: Asked) => Promise<unknown> {
  const isPerson = process.stdin.isTTY
  let lines: AsyncIterator<string> | undefined
  /** If a question ends while it waits for a line, the next question gets that line. */
  let nextLine: Promise<IteratorResult<string>> | undefined
  let previous: Promise<unknown> = Promise.resolve()

  async function readLine(signal: AbortSignal | undefined): Promise<string> {
    lines ??= process.stdin.readable
      ? createInterface({ input: process.stdin })[Symbol.asyncIterator]()
      : undefined
    if (isPerson) process.stderr.write('> ')
    nextLine ??= lines?.next()
    const line = await Promise.race([
      nextLine,
      ...(signal ? [once(signal, 'abort').then(() => undefined)] : []),
    ])
    signal?.throwIfAborted()
    nextLine = undefined
    if (line && !line.done) return line.value
    const message =
      'Standard input ended before the question was answered. Type or pipe a line for each question, or add --db to pause.'
    throw new NonRetryableError(message, { code: 'NO_ANSWERER' })
  }

  async function ask(pending: Asked): Promise<unknown> {
    pending.signal?.throwIfAborted()
    printNote(describeQuestion(pending))
    for (;;) {
      const line = await readLine(pending.signal)
      if (!isPerson) return (await readAnswer(flow, pending.nodeId, line)).answer
      const { answer, problem } = await readAnswer(flow, pending.nodeId, line.trim())
      const objection = line.trim() === '' ? 'Type an answer, or "" for an empty one.' : problem
      if (objection === undefined) return answer
      printNote(objection)
    }
  }

  return (pending) => {
    const answer = previous.then(() => ask(pending))
    previous = answer.catch(() => {})
    return answer
  }
}
