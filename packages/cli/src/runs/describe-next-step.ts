import type { RunSummary } from '@packflow/durable'
import type { ContinueOptions } from '../commands/shared-options'
import { describeQuestion } from '../output/describe-question'
import { formatDueTime } from '../output/format-time'
import { commandLine, continueLine, sendLine } from './command-line'
import { FLOW_FILE } from './flow-name'
import { budgetQuestionOf, isForPerson } from './question-kinds'

type Step = [purpose: string, command: string]

/** For a run that has not completed: what it waits for, and the commands with which to go on. */
export function describeNextStep(
  run: RunSummary,
  options: ContinueOptions,
  secretNames?: readonly string[],
): string {
  if (options.flow !== undefined || FLOW_FILE.test(run.flowName))
    return describeWays(run, options, secretNames)
  // The command cannot load this flow, so it can only hand the run to a process that has it.
  const advice = `The flow "${run.flowName}" is not a flow file. A program that has the flow goes on with the run, through runner.resume, runner.fork, runner.work or a worker.`
  return `${advice}\n${describeWays(run, { ...options, queue: true }, [], false)}`
}

function describeWays(
  run: RunSummary,
  options: ContinueOptions,
  secretNames?: readonly string[],
  hasFlowFile = true,
): string {
  const { runId, status, isActive, pending } = run
  const resume = continueLine('resume', run, options, secretNames)
  const questions = pending.map((question) => `[${question.id}] ${describeQuestion(question)}\n`).join('')
  const say = (state: string, ...steps: Step[]): string =>
    `${questions}Run ${runId} ${state}. ${steps.map(([purpose, command]) => `${purpose}:\n  ${command}`).join('\n')}`.trimEnd()
  const withFlowFile = (step: Step): Step[] => (hasFlowFile ? [step] : [])
  const answering = waysToAnswer(run, resume, options)

  if (status === 'failed') return say('keeps its finished steps', ['To try again from the failure', resume])
  if (status === 'cancelled')
    return say(
      'has been cancelled',
      ...withFlowFile(['To go on in a copy', continueLine('fork', run, options, secretNames)]),
    )
  if (status === 'paused') {
    const { wakeAt } = run
    const bare = continueLine('resume', { runId, pending: [] }, { ...options, queue: false }, secretNames)
    const wake = (when: string): Step[] =>
      withFlowFile([`"packflow worker" goes on with it ${when}. With no worker, run this ${when}`, bare])
    if (wakeAt === undefined) return say('is paused', ...answering)
    if (wakeAt <= Date.now()) return say(`is due to wake, as of ${formatDueTime(wakeAt)}`, ...wake('now'))
    const state = pending.length > 0 ? 'is paused, and wakes by itself at' : 'sleeps until'
    return say(`${state} ${formatDueTime(wakeAt)}`, ...answering, ...wake('then'))
  }
  if (!isActive) return say('is unfinished, and no process is running it', ['To go on', resume])
  const look: Step = ['To see how far it is', commandLine('runs show', runId, options)]
  return say('is running in another process', ...(answering.length > 0 ? answering : [look]))
}

function waysToAnswer({ runId, pending }: RunSummary, resume: string, options: ContinueOptions): Step[] {
  const topics = new Set(pending.flatMap(({ topic }) => topic ?? []))
  const steps = [...topics].map((topic): Step => ['To send the message', sendLine(runId, topic, options)])
  if (pending.some(budgetQuestionOf)) return [...steps, ['To go on, give it a larger total', resume]]
  return pending.some(isForPerson) ? [...steps, ['To answer', resume]] : steps
}
