import { Command, InvalidArgumentError, Option } from 'commander'
import { addModelOptions, type ModelArguments } from '../../command-line/model-options'
import { wholeNumber } from '../../command-line/whole-number'

export interface Arguments extends ModelArguments {
  source: string
  token?: string
  include?: string[]
  exclude?: string[]
  defaultExcludes: boolean
  maxSize: number
  dryRun?: boolean
  output: string
  name?: string
  language: string
  maxChapters: number
  overwrite?: boolean
  restart?: boolean
  reuse: boolean
}

const BYTES: Record<string, number> = { '': 1, k: 1000, m: 1_000_000 }

/** On `--help` or a bad argument, it prints the help or the error and ends the process. */
export function parseArguments(argv: string[]): Arguments {
  const command = new Command('codebase-tutorial')
    .description("Write a beginner's tutorial on a codebase. An interrupted run goes on where it stopped.")
    .argument('<source>', 'a folder, or a git address such as https://github.com/owner/name/tree/main/src')
    // A mistyped option is repeated in the message, and its value may be a token.
    .configureOutput({
      outputError: (text, write) => write(text.replace(/(unknown option '[^=']*)=.*'/, "$1'")),
    })
    .optionsGroup('Reading the code:')
    .option('--include <glob>', 'read only such files; may be repeated', globs)
    .option('--exclude <glob>', 'skip such files; may be repeated', globs)
    .option('--no-default-excludes', 'also read tests, dependencies, build output and dotfiles')
    .addOption(new Option('--max-size <size>', 'skip larger files').argParser(size).default(100_000, '100kB'))
    .addOption(
      new Option('--token <token>', 'for a private repository; GitHub also gets GITHUB_TOKEN').env(
        'GIT_TOKEN',
      ),
    )
    .option('--dry-run', 'list the files and estimate the tokens; needs no model')
    .optionsGroup('The tutorial:')
    .option('--output <folder>', "where the tutorial's own folder goes", 'output')
    .option('--name <name>', "its title and folder (default: the source's name)", shortText)
    .option('--language <language>', 'to write in', shortText, 'English')
    .option('--max-chapters <count>', 'one for each abstraction', wholeNumber(1, 30), 10)
    .option(
      '--overwrite',
      'replace a tutorial that is there, keeping the chapters whose files have not changed',
    )
    .option('--restart', 'discard an interrupted run, and write every chapter again')
    .option('--no-reuse', 'take nothing from the last run, and keep no copy of this one')
  addModelOptions(command).parse(argv, { from: 'user' })
  return { ...command.opts<Arguments>(), source: command.args[0] as string }
}

function globs(glob: string, earlier: string[] = []): string[] {
  if (/^[./\s]*$|^!/.test(glob))
    throw new InvalidArgumentError('Give a glob such as "*.py" or src, with no "!".')
  return [...earlier, glob]
}

function size(text: string): number {
  const [, count, unit = ''] = /^(\d+(?:\.\d+)?) ?([km]?)b?$/.exec(text.toLowerCase()) ?? []
  const bytes = Math.floor(Number(count) * (BYTES[unit] ?? 1))
  if (bytes >= 1) return bytes
  throw new InvalidArgumentError('Give a size such as 50000, 200kB or 1MB.')
}

function shortText(text: string): string {
  if (/^.{1,60}$/u.test(text.trim())) return text.trim()
  throw new InvalidArgumentError('Give 1 to 60 characters.')
}
