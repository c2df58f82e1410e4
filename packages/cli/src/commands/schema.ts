import type { Command } from 'commander'
import { checkOutputFile } from '../output/check-output-file'
import { saveOrPrint } from '../output/print'
import { type NodesOptions, nodesOption, outputOption } from './shared-options'

export function addSchema(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of flow files, for editors to complete and check them')
    .addOption(nodesOption())
    .addOption(outputOption())
    .action(printSchema)
}

async function printSchema(options: NodesOptions & { output?: string }): Promise<void> {
  checkOutputFile(options)
  const { createFullRegistry } = await import('../flows/create-loader')
  await saveOrPrint((await createFullRegistry(options.nodes)).toJsonSchema(), options.output)
}
