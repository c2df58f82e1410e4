import type { Flow } from '@packflow/core'
import type { Command } from 'commander'
import { printNote, printText } from '../output/print'
import { messageOf, mistake } from '../process/command-error'
import { closeOnInterrupt } from '../process/lifetime'
import { flowFileOf, flowNameOf } from '../runs/flow-name'
import type { OpenStore } from '../runs/open-store'
import { findStoreAddress, isUrl, showAddress } from '../runs/store-address'
import {
  dbOption,
  type InputOptions,
  type NodesOptions,
  nodesOption,
  parsePort,
  pricesOption,
  repeatable,
  type StoreOptions,
  secretOption,
  secretsFileOption,
} from './shared-options'

interface StudioOptions extends StoreOptions, NodesOptions, InputOptions {
  flow?: string[]
  watch?: boolean
  prices?: string
  port?: number
  host?: string
}

/** How many of the latest runs are asked for their flow files. */
const MAX_RUNS = 1000

export function addStudio(program: Command): void {
  program
    .command('studio')
    .description('see runs in a browser: their routes, prompts and values')
    .argument('[trace]', 'a JSON Lines file of events, in place of --db')
    .addOption(dbOption())
    .option('--port <port>', '0 takes a free one (default: 4747, if that is free)', parsePort)
    .option('--host <address>', 'any but loopback needs $PACKFLOW_STUDIO_TOKEN (default: 127.0.0.1)')
    .optionsGroup('To start, repeat, answer, resume, cancel and fork stored runs too:')
    .addOption(repeatable('--flow <file>', 'a flow file; with --nodes alone, those that the runs name'))
    .addOption(nodesOption())
    .option('--watch', 'load flow files and modules again when they are saved')
    .addOption(pricesOption())
    .addOption(secretOption())
    .addOption(secretsFileOption())
    .action(serveStudio)
}

async function serveStudio(trace: string | undefined, options: StudioOptions): Promise<void> {
  if (trace === undefined ? findStoreAddress(options) === undefined : options.db !== undefined)
    throw mistake('Give the studio either a store, as in --db runs.db, or a trace, as in trace.jsonl.')
  if (trace !== undefined && (isUrl(trace) || /\.(db|sqlite3?)$/i.test(trace)))
    throw mistake(`That is a store, not a trace. Write --db ${showAddress(trace)}.`)
  if (options.watch && !options.flow && !options.nodes)
    throw mistake('--watch needs something to watch. Add --flow FILE or --nodes MODULE.')
  const { openStore } = await import('../runs/open-store')
  const { readSecrets } = await import('../input/read-input')
  const { readSpending } = await import('../input/read-spending')
  const { prices } = await readSpending(options)
  const { startStudio } = await import('@packflow/studio')
  const opened =
    trace === undefined ? await openStore(options, { create: options.flow !== undefined }) : undefined
  const { reloading } = await import('../flows/reloading')
  const reload = options.watch ? reloading((watch) => loadFlows(opened, options, watch)) : undefined
  const flows = await (reload?.() ?? loadFlows(opened, options))
  const studio = await startStudio({
    store: opened?.store,
    trace,
    flows: reload ?? flows,
    secrets: await readSecrets(options),
    prices,
    port: options.port,
    host: options.host,
    token: process.env.PACKFLOW_STUDIO_TOKEN || undefined,
  })
  const closed = closeOnInterrupt(() => studio.close())
  if (opened && Object.keys(flows).length === 0)
    printNote('The studio only reads. Add --flow or --nodes to start runs and change them.')
  printText(studio.url)
  await closed
}

async function loadFlows(
  opened: OpenStore | undefined,
  options: StudioOptions,
  watch?: (file: string) => void,
): Promise<Record<string, Flow>> {
  const flows: Record<string, Flow> = {}
  if (!options.flow && !options.nodes) return flows
  const { createLoader } = await import('../flows/create-loader')
  const { loadFlowWith } = await import('../flows/read-flow-file')
  for (const file of [...(options.flow ?? []), ...(options.nodes ?? [])]) watch?.(file)
  const toolkit = await createLoader(options.nodes)
  for (const file of options.flow ?? [])
    flows[(opened && flowNameOf(file, opened.address)) ?? file] = await loadFlowWith(file, toolkit)
  if (options.flow || !opened) return flows

  for (const name of new Set(
    (await opened.store.list({ limit: MAX_RUNS })).map(({ flowName }) => flowName),
  )) {
    const file = flowFileOf(name, opened.address)
    if (file === undefined) continue
    watch?.(file)
    try {
      flows[name] = await loadFlowWith(file, toolkit)
    } catch (error) {
      printNote(`warning: The runs of ${name} can only be read. ${messageOf(error)}`)
    }
  }
  return flows
}
