#!/usr/bin/env node
import { modelFromEnv } from '@packflow/llm'
import { Command, InvalidArgumentError } from 'commander'
import { modelDrafter } from './flow/model-drafter'
import { plainDrafter } from './flow/plain-drafter'
import { type ServiceOptions, startService } from './start-service'

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be from 0 to 65535.')
  return Number(text)
}

const options = new Command('review-service')
  .description('A web service that drafts each task, and waits for a person to approve or reject the draft.')
  .option('--db <file>', 'the SQLite file that holds the tasks', 'review-service.db')
  .option('--port <port>', '0 takes a free one', parsePort, 3000)
  .option('--host <address>', 'any but loopback needs REVIEW_TOKEN', '127.0.0.1')
  .option('--allow-host <names...>', "more names by which it is reached, such as a proxy's")
  .addHelpText(
    'after',
    '\nIt drafts with the model that PACKFLOW_MODEL names, or else with a plain text transformation.',
  )
  .parse()
  .opts<Pick<ServiceOptions, 'db' | 'port' | 'host' | 'allowHost'>>()

try {
  const { PACKFLOW_MODEL, REVIEW_TOKEN } = process.env
  const drafter = PACKFLOW_MODEL?.trim() ? modelDrafter(modelFromEnv()) : plainDrafter
  const service = await startService({
    ...options,
    token: REVIEW_TOKEN || undefined,
    drafter,
    log: console.error,
  })

  let firstAt: number | undefined
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, async () => {
      if (firstAt === undefined)
        console.error('Stopping once the drafts under way have ended. Ctrl-C aborts them.')
      firstAt ??= performance.now()
      // Under npm, one key press arrives twice: from the terminal, and passed on.
      await service.stop({ now: performance.now() - firstAt > 500 })
      process.exit()
    })
  }
  console.log(`Drafts:  ${drafter.name}\nTasks:   ${options.db}\nOpen     ${service.url}`)
} catch (error) {
  console.error(`error: ${(error as Error).message}`)
  process.exitCode = 1
}
