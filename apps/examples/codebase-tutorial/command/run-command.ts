import { existsSync, realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import { type LanguageModel, modelFromEnv } from '@packflow/llm'
import { EventStreamer, PackflowError } from 'packflow'
import { abortOnInterrupt } from '../../command-line/abort-on-interrupt'
import { plainLine, printNote } from '../../command-line/plain-text'
import { userFolder } from '../../command-line/user-folder'
import { watchModelCalls } from '../../command-line/watch-model-calls'
import { createTutorialFlow } from '../flow/create-tutorial-flow'
import type { ProgressEvent } from '../flow/progress-event'
import { safeName } from '../output/safe-name'
import { folderWriter } from '../output/tutorial-folder'
import { chooseFiles } from '../prompts/choose-files'
import type { Brief } from '../prompts/requests'
import { parseSource } from '../repository/parse-source'
import { readRepository } from '../repository/read-repository'
import type { SourceFile } from '../repository/repository'
import { describeDryRun, describeOmissions } from './describe-files'
import { type Arguments, parseArguments } from './parse-arguments'
import { runIdFor } from './run-id'
import { runResumably } from './run-resumably'

interface Job {
  model: LanguageModel
  brief: Brief
  files: SourceFile[]
  folder: string
  signal: AbortSignal
}

/** The path of the index, or a dry run's list, goes to standard output, and all else to standard error. */
export async function runCommand(argv: string[]): Promise<void> {
  const args = parseArguments(argv)
  const { language, maxChapters, maxTokens } = args
  const tokens = { token: args.token?.trim(), githubToken: process.env.GITHUB_TOKEN?.trim() }
  const source = parseSource(args.source, userFolder(), tokens)
  const brief = { projectName: args.name ?? source.name, language, maxChapters, maxTokens }
  const folder = resolve(userFolder(), args.output, safeName(brief.projectName, 'tutorial'))
  if ('folder' in source && existsSync(folder) && realpathSync(folder) === realpathSync(source.folder))
    throw new PackflowError('INVALID_OUTPUT', `${folder} is the source. Give another --output or --name.`)
  const model = args.dryRun ? undefined : modelFromEnv()

  // The code is read before the flow starts, since only its content can tell which run to resume.
  const signal = abortOnInterrupt()
  printNote(`Reading ${'folder' in source ? source.folder : source.url}`)
  const repository = await readRepository(source, { ...args, signal })
  const choice = chooseFiles(brief, repository.files)
  if (model) for (const line of describeOmissions(repository, choice)) printNote(line)
  else process.stdout.write(describeDryRun(repository, choice, brief))

  if (choice.shown.length === 0)
    throw new PackflowError(
      'NO_FILES',
      'No file is left to read. Check --include, --exclude and --max-size, or pass --no-default-excludes.',
    )
  if (model) await writeTutorial(args, { model, brief, files: repository.files, folder, signal })
}

async function writeTutorial(args: Arguments, { model, brief, files, folder, signal }: Job): Promise<void> {
  const { attempts, maxOutputTokens, overwrite, restart, reuse } = args
  const read = async () => files
  const flow = createTutorialFlow({
    brief,
    model,
    attempts,
    maxOutputTokens,
    read,
    write: folderWriter(folder),
  })

  const eventStreamer = new EventStreamer({ bufferSize: 0 })
  const reportUsage = watchModelCalls(eventStreamer)
  eventStreamer.on('custom', ({ payload }) => {
    const { kind, message } = payload as Partial<ProgressEvent>
    if (kind === 'progress' && message) printNote(plainLine(message))
  })

  // The id leaves out the number of attempts and the reply limit, so a user can raise them and resume a
  // failed run.
  const runId = runIdFor(files, { ...brief, model: model.modelId })
  const run = { runId, folder, overwrite, restart, reuse, eventStreamer, signal }
  const { location } = await runResumably(flow, run).finally(reportUsage)
  process.stdout.write(`${plainLine(location)}\n`)
}
