import { createInterface } from 'node:readline'
import { type Flow, NonRetryableError, type PendingQuestion } from '@packflow/core'
import { describeQuestion } from '../output/describe-question'
import { printNote } from '../output/print'
import { readAnswer } from './read-answers'

/**
 * An `onAsk` that puts one question at a time on standard error, and takes a line of standard input. A person
 * is asked again after a blank line or an answer that does not fit. A pipe is not: its next line is not meant so.
 */
export function askOnTerminal(flow: Flow): (pending: PendingQuestion) => Promise<unknown> {
  const isPerson = process.stdin.isTTY
  let lines: AsyncIterator<string> | undefined
  let previous: Promise<unknown> = Promise.resolve()

  async function readLine(): Promise<string> {
    lines ??= process.stdin.readable
      ? createInterface({ input: process.stdin })[Symbol.asyncIterator]()
      : undefined
    if (isPerson) process.stderr.write('> ')
    const line = await lines?.next()
    if (line && !line.done) return line.value
    const message =
      'Standard input ended before the question was answered. Type or pipe a line for each question, or add --db to pause.'
    throw new NonRetryableError(message, { code: 'NO_ANSWERER' })
  }

  async function ask(pending: PendingQuestion): Promise<unknown> {
    printNote(describeQuestion(pending))
    for (;;) {
      const line = await readLine()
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
