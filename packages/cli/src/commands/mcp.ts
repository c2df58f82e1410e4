import { once } from 'node:events'
import { Writable } from 'node:stream'
import type { Command } from 'commander'
import { writeResult } from '../output/standard-output'
import { mistake } from '../process/command-error'
import { type ServingOptions, withServingOptions } from '../serving/serving-options'

export function addMcp(program: Command): void {
  const command = program.command('mcp').description('serve flows as MCP tools, on standard input and output')
  withServingOptions(command).action(serveMcp)
}

async function serveMcp(files: string[], options: ServingOptions): Promise<void> {
  if (options.input === '-') throw mistake('Standard input carries the protocol, so give --input a file.')
  const { StdioServerTransport } = await import('@modelcontextprotocol/sdk/server/stdio.js').catch(
    (cause) => {
      throw mistake('This command needs the MCP SDK. Run: npm install @modelcontextprotocol/sdk', cause)
    },
  )
  const { connectMcp } = await import('@packflow/server')
  const { openService } = await import('../serving/open-service')
  const { served, caller, work } = await openService(files, options)
  // What nodes write to standard output goes to standard error, where it cannot corrupt the protocol.
  const output = new Writable({ write: (chunk, _encoding, done) => writeResult(chunk, () => done()) })
  const clientLeft = once(process.stdin, 'end')
  // Errors are exposed, since the client is the user's own program, and its model can act on the reason.
  await connectMcp(new StdioServerTransport(process.stdin, output), {
    ...served,
    ...caller,
    exposeErrors: true,
  })
  await Promise.race([work(), clientLeft.then(() => served.runner.stop())])
}
