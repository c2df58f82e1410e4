import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { Command, InvalidArgumentError, Option } from 'commander'
import { wholeNumber } from '../../command-line/whole-number'
import { type ChosenColumns, fieldNamed, fieldSchema, isSameName } from '../files/columns/fields'
import { MAX_UPLOADS } from '../flow/nodes/list-uploads'
import { MAX_PAGES } from '../flow/nodes/search-videos'
import { DEFAULT_SETTINGS, type ResearchSettings } from '../flow/research-settings'
import { MIN_OTHER_VIDEOS } from '../scoring/find-outliers'
import { type Metric, metricSchema } from '../videos/metric'

export interface Arguments
  extends Pick<ResearchSettings, 'threshold' | 'encoding' | 'channel' | 'sheet' | 'pages' | 'uploads'> {
  query?: string
  videos?: string
  column?: ChosenColumns
  metric: Metric
  top: number
  summary: boolean
  html?: string
  json?: boolean
  trace?: boolean
}

const FIELDS = fieldSchema.options.join(', ')

const EXAMPLES = `
Examples:
  youtube-research                                a made-up sample
  youtube-research --videos export.csv            every video in a file
  youtube-research --videos export.csv bread      those with "bread" in the title
  YOUTUBE_API_KEY=... youtube-research bread      a search of YouTube`

/**
 * Paths are resolved from `folder`. On `--help` or a bad argument, it prints the help or the error and exits.
 */
export function parseArguments(argv: string[], folder: string): Arguments {
  const path = (text: string) => resolve(folder, text)
  const { threshold, encoding, pages, uploads } = DEFAULT_SETTINGS
  const command = new Command('youtube-research')
    .description('Find the videos on a topic that far outperform their own channel.')
    .argument('[query...]', 'what to search YouTube for, or to find in titles')
    .optionsGroup('Scoring:')
    .addOption(
      new Option('--metric <name>', 'the count to compare').choices(metricSchema.options).default('views'),
    )
    .option('--threshold <score>', 'the lowest score of an outlier', positiveNumber, threshold)
    .optionsGroup('Reading a file:')
    .option('--videos <file>', 'a CSV, TSV, JSON or .xlsx export with channels and views', path)
    .option('--channel <name>', 'the channel of rows that name none')
    .option(
      '--column <field=name>',
      `the column that holds a field; repeat it for any of ${FIELDS}`,
      addColumn,
    )
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--encoding <name>', 'such as windows-1251', encoding)
    .optionsGroup('Searching YouTube:')
    .option('--pages <count>', 'pages of 50 results, a search call each', wholeNumber(1, MAX_PAGES), pages)
    .option(
      '--uploads <count>',
      'recent videos in a baseline',
      wholeNumber(MIN_OTHER_VIDEOS + 1, MAX_UPLOADS),
      uploads,
    )
    .optionsGroup('Output:')
    .option('--top <count>', 'outliers to list in the table', wholeNumber(1), 20)
    .option('--no-summary', 'ask no model why the outliers worked')
    .option('--html <file>', 'also write a report with a chart', path)
    .option('--json', 'print JSON instead of the table')
    .option('--trace', "print the flow's events to standard error")
    .addHelpText('after', EXAMPLES)
    .parse(argv, { from: 'user' })
  const args = { ...command.opts<Arguments>(), query: command.args.join(' ').trim() || undefined }

  // In `npm start --videos a.csv`, npm takes the option and passes on only the file's name. Treating that
  // name as a query would waste a search.
  if (
    !args.videos &&
    args.query &&
    /\.(?:csv|tsv|jsonl?|xlsx)$/i.test(args.query) &&
    existsSync(path(args.query))
  ) {
    command.error(
      `error: That query is a file. To read it, write --videos ${args.query} (with npm: npm start -- --videos ${args.query}).`,
    )
  }
  if (!args.videos && (args.column || args.sheet))
    command.error('error: --column and --sheet describe a file. Name it with --videos FILE.')
  return args
}

function addColumn(text: string, chosen: ChosenColumns = {}): ChosenColumns {
  const [, typed = '', name = ''] = /^([^=]*)=(.*)$/s.exec(text) ?? []
  const field = fieldSchema.options.find((each) => isSameName(typed, each)) ?? fieldNamed(typed, {})
  if (!field)
    throw new InvalidArgumentError(`Write FIELD=NAME, such as views=Plays. The fields are ${FIELDS}.`)
  if (field in chosen) throw new InvalidArgumentError(`The column for ${field} is already given.`)
  return { ...chosen, [field]: name.trim() }
}

function positiveNumber(text: string): number {
  const value = Number(text)
  if (value > 0 && Number.isFinite(value)) return value
  throw new InvalidArgumentError('Give a number above 0, such as 2.5.')
}
