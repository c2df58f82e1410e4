import { didYouMean } from '@packflow/base'
import type { RunSummary } from '@packflow/durable'
import type { Command } from 'commander'
import { printJson, printNote } from '../output/print'
import { mistake } from '../process/command-error'
import { continueLine } from '../runs/command-line'
import { toRunJson } from '../runs/report-run'
import {
  type ContinueOptions,
  dbOption,
  jsonOption,
  prefixOption,
  redisOption,
  waitOption,
} from './shared-options'

type SendOptions = ContinueOptions & { id?: string; wait?: boolean }

/** Whether a question has taken the message, it is kept for a later one, or the run has had it before. */
type Delivery = 'answered' | 'kept' | 'duplicate'

export function addSend(program: Command): void {
  program
    .command('send')
    .description('give a stored run a message, which answers its question on that topic')
    .argument('<run>', 'its id')
    .argument('<topic>', 'the "topic" of one of its AskNodes')
    .argument('[body]', 'the message, as JSON or else as text')
    .option('-i, --input <file>', 'the message, as an object in JSON or YAML; - reads standard input')
    .option('--id <id>', 'a message with the topic and id of an earlier one is dropped')
    .addOption(dbOption())
    .addOption(redisOption())
    .addOption(prefixOption())
    .addOption(waitOption())
    .addOption(jsonOption())
    .action(send)
}

async function send(
  runId: string,
  topic: string,
  text: string | undefined,
  options: SendOptions,
): Promise<void> {
  if (topic === '' || options.id === '') throw mistake(`The ${topic ? '--id' : 'topic'} is empty.`)
  const { loadRun } = await import('@packflow/durable/internal')
  const { openClient } = await import('../queue/open-client')
  const { redisConnection } = await import('../queue/redis-connection')
  const { findRecord } = await import('../runs/find-run')
  const { openStore } = await import('../runs/open-store')
  const body = await readBody(text, options)
  const redis = redisConnection(options)
  const opened = await openStore(options)
  await findRecord(opened, runId, options)
  const { messageIds = [] } = (await loadRun(opened.store, runId)).detail
  const isDuplicate = messageIds.some((known) => known[0] === topic && known[1] === options.id)

  const client = await openClient(opened, redis)
  const run = await client.send(runId, topic, body, { id: options.id })
  // Messages are taken oldest first, so if any on this topic is left, the newest is.
  const delivery: Delivery = isDuplicate ? 'duplicate' : run.unread?.includes(topic) ? 'kept' : 'answered'
  printNote(describeDelivery(delivery, run, topic))
  if (options.wait) {
    const { awaitWorkers } = await import('../queue/queue-run')
    return awaitWorkers(opened, client, runId, options)
  }
  if (run.status === 'running' && !run.isActive && !redis) {
    const { secretNamesOf } = await import('../runs/secret-names')
    const resume = continueLine('resume', { runId, pending: [] }, options, await secretNamesOf(opened, runId))
    printNote(
      `"packflow worker" goes on with it. With no worker, run this with the flow's --nodes:\n  ${resume}`,
    )
  }
  if (options.json) printJson({ ...toRunJson(run), delivery })
}

async function readBody(text: string | undefined, { input }: SendOptions): Promise<unknown> {
  if (input === undefined) {
    const { parseValue } = await import('../input/assignments')
    return text === undefined ? undefined : parseValue(text, async () => true)
  }
  if (text !== undefined) throw mistake('Give the message as an argument or with --input, but not both.')
  const { readDataFile } = await import('../input/read-data-file')
  return readDataFile(input)
}

function describeDelivery(delivery: Delivery, { runId, pending }: RunSummary, topic: string): string {
  if (delivery === 'answered') return `Run ${runId} has its answer on "${topic}".`
  if (delivery === 'duplicate')
    return `Run ${runId} has already had a message with this id, so this one is dropped.`
  const others = [...new Set(pending.flatMap((question) => question.topic ?? []))].filter(
    (each) => each !== topic,
  )
  const hint =
    didYouMean(topic, others) || (others.length > 0 ? ` It waits on "${others.join('", "')}".` : '')
  return `Run ${runId} has no open question on "${topic}", so the message is kept for the next one.${hint}`
}
