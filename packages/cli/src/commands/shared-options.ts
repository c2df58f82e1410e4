import { type Command, InvalidArgumentError, Option } from 'commander'

export interface NodesOptions {
  nodes?: string[]
}

export interface InputOptions {
  input?: string
  set?: string[]
}

export interface ParamOptions {
  param?: string[]
}

/** When an error is reported, these two options are read from any command that has them. */
export interface ReportOptions {
  json?: boolean
  trace?: boolean
}

export interface StoreOptions {
  db?: string
  leaseMs?: number
}

/** The options of every command that makes a stored run go on. */
export interface DriveOptions extends StoreOptions, NodesOptions, InputOptions, ReportOptions {
  ask?: boolean
  trustDotenv?: boolean
}

export interface SpendingOptions {
  budget?: string[]
  prices?: string
}

export interface ReuseOptions {
  /** True stands for the flow's latest run. */
  reuse?: string | true
}

export interface QueueOptions {
  redis?: string
  prefix?: string
}

export interface ContinueOptions extends DriveOptions, QueueOptions, SpendingOptions {
  /** Workers go on with the run, and this process does not. */
  queue?: boolean
  flow?: string
  answer?: string[]
  rename?: string[]
  allowChanges?: boolean
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.')
  return Number(text)
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('It must be from 0 to 65535.')
  return Number(text)
}

function parseRunId(text: string): string {
  if (!/^\P{Cc}{1,200}$/u.test(text))
    throw new InvalidArgumentError('It must be 1 to 200 printable characters.')
  return text
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description} (repeatable)`).argParser(
    (value: string, earlier: string[] = []) => [...earlier, value],
  )
}

export const nodesOption = (): Option =>
  repeatable('-n, --nodes <module>', 'a JavaScript or TypeScript file of node types')
export const inputOption = (): Option =>
  new Option('-i, --input <file>', 'the first memory, as JSON or YAML; - reads standard input')
export const setOption = (): Option =>
  repeatable('-s, --set <key=value>', 'a key of memory, as JSON or else as text')
export const paramOption = (): Option =>
  repeatable('--param <key=value>', "one of the run's params, which every node sees in this.params")
export const traceOption = (): Option => new Option('--trace', 'show every event, and the stack of an error')
export const jsonOption = (): Option => new Option('--json', 'print the result, or the error, as JSON')
export const outputOption = (): Option =>
  new Option('-o, --output <file>', 'write to this file, as YAML if its name says so')
export const dbOption = (): Option =>
  new Option('--db <store>', 'the SQLite file or Postgres URL that holds the runs (default: $PACKFLOW_DB)')
export const runIdOption = (): Option =>
  new Option('--run-id <id>', 'the id of the new run (default: a random one)').argParser(parseRunId)
export const leaseOption = (): Option =>
  new Option(
    '--lease-ms <ms>',
    'how long a run stays with this process without a sign of life (default: 15000)',
  ).argParser(parseCount)
export const noAskOption = (): Option =>
  new Option('--no-ask', 'leave a stored run paused at a question, even at a terminal')

export const renameOption = (): Option => repeatable('--rename <old=new>', 'a node that has a new id')
export const reuseOption = (): Option =>
  new Option(
    '--reuse [run]',
    "take the results of unchanged work from an earlier run (default: the flow's latest)",
  )
export const budgetOption = (): Option =>
  repeatable(
    '--budget <limit=amount>',
    "a limit on the run's model calls: calls=50, tokens=100000 or cost=2.5",
  )
export const pricesOption = (): Option =>
  new Option('--prices <file>', 'what a million tokens of each model cost, as JSON or YAML')
export const statusesOption = (choices: string[], byDefault: string): Option =>
  new Option('--status <statuses...>', `only the runs with these statuses, in place of ${byDefault}`).choices(
    choices,
  )

export const secretOption = (): Option =>
  repeatable('-s, --set <key=value>', 'a secret, such as apiKey, since runs never store those')
export const secretsFileOption = (): Option =>
  new Option('-i, --input <file>', 'secrets, as JSON or YAML; - reads standard input')
export const redisOption = (): Option =>
  new Option(
    '--redis <url>',
    "the Redis that holds the workers' queue, if they use one (default: $REDIS_URL)",
  )
export const prefixOption = (): Option =>
  new Option('--prefix <text>', 'starts each key in Redis, and keeps clusters apart (default: packflow)')
export const waitOption = (): Option =>
  new Option('--wait', 'wait until the run ends or pauses, and report it as "run" does')

/** Adds what `resume` and `fork` share. */
export function withContinueOptions(command: Command): Command {
  return command
    .addOption(dbOption())
    .addOption(repeatable('-a, --answer <id=value>', 'an answer, by the id of its question or of its node'))
    .option('--flow <file>', 'the flow file (default: the one that the run was started from)')
    .addOption(nodesOption())
    .addOption(renameOption())
    .option('--allow-changes', 'go on although nodes or edges have changed')
    .addOption(budgetOption())
    .addOption(pricesOption())
    .addOption(noAskOption())
    .addOption(leaseOption())
    .addOption(traceOption())
    .addOption(jsonOption())
}
