import type { Command } from 'commander'
import { printNote, printText } from '../output/print'
import { type ServingOptions, withServingOptions } from '../serving/serving-options'
import { parsePort } from './shared-options'

interface ServeOptions extends ServingOptions {
  port: number
  host: string
}

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('serve flows over HTTP, as chats and as MCP tools, until stopped')
    .option('--port <port>', '0 takes a free one', parsePort, 3000)
    .option('--host <address>', 'any but loopback needs $PACKFLOW_SERVE_TOKEN', '127.0.0.1')
  withServingOptions(command).action(serve)
}

async function serve(files: string[], options: ServeOptions): Promise<void> {
  const { createAuthorize } = await import('../serving/create-authorize')
  const { listen } = await import('../serving/listen')
  const { openService } = await import('../serving/open-service')
  const { createHandler } = await import('@packflow/server')
  const authorize = createAuthorize(options.host, process.env.PACKFLOW_SERVE_TOKEN || undefined)
  const { served, caller, work } = await openService(files, options)
  const handler = createHandler({ ...served, authorize: (request) => authorize(request) && caller })
  const url = await listen(handler, options)
  const stopped = work()
  for (const name of Object.keys(served.flows)) printNote(`POST ${url}/flows/${name}/runs`)
  printNote(`All routes are in ${url}/openapi.json.`)
  printText(url)
  await stopped
}
