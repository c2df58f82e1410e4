import { modelFromEnv } from '@packflow/llm'
import { Command } from 'commander'
import { HOW_TO_CONFIGURE } from '../command-line/model-options'
import { wholeNumber } from '../command-line/whole-number'
import { modelDrafter } from './flow/model-drafter'
import { plainDrafter } from './flow/plain-drafter'
import { type Service, type ServiceOptions, startService } from './start-service'

export async function runCommand(argv: string[]): Promise<void> {
  const options = new Command('review-service')
    .description(
      'A web service that drafts each task, and waits for a person to approve or reject the draft.',
    )
    .option('--db <file>', 'the SQLite file that holds the tasks', 'review-service.db')
    .option('--port <port>', '0 takes a free one', wholeNumber(0, 65_535), 3000)
    .option('--host <address>', 'any but loopback needs REVIEW_TOKEN', '127.0.0.1')
    .option('--allow-host <names...>', "more names by which it is reached, such as a proxy's")
    .addHelpText(
      'after',
      `\nIt drafts with a model, or else with a plain text transformation.${HOW_TO_CONFIGURE}`,
    )
    .parse(argv, { from: 'user' })
    .opts<Pick<ServiceOptions, 'db' | 'port' | 'host' | 'allowHost'>>()

  const { PACKFLOW_MODEL, REVIEW_TOKEN } = process.env
  const drafter = PACKFLOW_MODEL?.trim() ? modelDrafter(modelFromEnv()) : plainDrafter
  const service = await startService({
    ...options,
    token: REVIEW_TOKEN || undefined,
    drafter,
    log: console.error,
  })
  stopOnSignal(service)
  if (drafter === plainDrafter) console.error(`No model is configured.${HOW_TO_CONFIGURE}\n`)
  console.log(`Drafts:  ${drafter.name}\nTasks:   ${options.db}\nOpen     ${service.url}`)
}

function stopOnSignal(service: Service): void {
  let firstAt: number | undefined
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, async () => {
      if (firstAt === undefined)
        console.error('Stopping once the drafts under way have ended. Ctrl-C aborts them.')
      firstAt ??= performance.now()
      // Under npm, one Ctrl-C arrives twice: once from the terminal, and once from npm.
      await service.stop({ now: performance.now() - firstAt > 500 })
      process.exit()
    })
  }
}
