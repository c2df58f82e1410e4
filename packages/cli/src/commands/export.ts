import type { Command } from 'commander'
import { checkOutputFile } from '../output/check-output-file'
import { saveOrPrint } from '../output/print'
import { type NodesOptions, nodesOption, outputOption } from './shared-options'

export function addExport(program: Command): void {
  program
    .command('export')
    .description('turn a flow that is built in code into a flow file')
    .argument(
      '<module>',
      'a JavaScript or TypeScript file that exports a flow, or a function that returns one',
    )
    .option('--name <export>', 'which export, if there are several')
    .addOption(nodesOption())
    .addOption(outputOption())
    .action(exportModule)
}

async function exportModule(
  file: string,
  options: NodesOptions & { name?: string; output?: string },
): Promise<void> {
  checkOutputFile(options, { file, kind: 'module' })
  const { createLoader, nodeSetOf } = await import('../flows/create-loader')
  const { findExportedFlow } = await import('../flows/find-exported-flow')
  const { importModule } = await import('../flows/import-module')
  const { loader } = await createLoader(options.nodes)
  const exports = await importModule(file)
  const flow = await findExportedFlow(exports, file, options.name)
  await saveOrPrint(loader.use(nodeSetOf(exports)).exportFlow(flow), options.output)
}
