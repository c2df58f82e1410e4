import type { Command } from 'commander'
import {
  budgetOption,
  type DriveOptions,
  leaseOption,
  nodesOption,
  type ParamOptions,
  paramOption,
  pricesOption,
  type SpendingOptions,
  secretOption,
  secretsFileOption,
  traceOption,
} from '../commands/shared-options'

export const DEFAULT_STORE = 'runs.db'

export interface ServingOptions extends DriveOptions, ParamOptions, SpendingOptions {
  allowChanges?: boolean
}

/** Adds what `serve` and `mcp` share. */
export function withServingOptions(command: Command): Command {
  return command
    .argument('<flows...>', 'flow files, or JavaScript or TypeScript files that export flows')
    .option(
      '--db <store>',
      `the SQLite file or Postgres URL that holds the runs (default: $PACKFLOW_DB, or ${DEFAULT_STORE})`,
    )
    .addOption(nodesOption())
    .addOption(paramOption())
    .addOption(budgetOption())
    .addOption(pricesOption())
    .addOption(secretOption())
    .addOption(secretsFileOption())
    .option('--allow-changes', 'go on with runs that began on another version of their flow')
    .addOption(leaseOption())
    .addOption(traceOption())
}
