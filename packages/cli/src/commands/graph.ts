import { basename, extname } from 'node:path'
import { type Command, Option } from 'commander'
import { checkOutputFile } from '../output/check-output-file'
import { saveOrPrintText } from '../output/print'
import { type NodesOptions, nodesOption } from './shared-options'

type Format = 'mermaid' | 'json' | 'html'

interface GraphOptions extends NodesOptions {
  format?: Format
  direction?: 'LR' | 'TB'
  output?: string
}

const FORMAT_BY_EXTENSION: Record<string, Format> = { '.json': 'json', '.html': 'html', '.htm': 'html' }

export function addGraph(program: Command): void {
  const format = new Option('-f, --format <format>', "default: by the output file's name, or else mermaid")
  program
    .command('graph')
    .description('draw a flow file, running no node')
    .argument('<flow>', 'a JSON or YAML file')
    .addOption(format.choices(['mermaid', 'json', 'html']))
    .addOption(new Option('--direction <direction>', 'left to right, or top to bottom').choices(['LR', 'TB']))
    .addOption(nodesOption())
    .option('-o, --output <file>', 'write to this file')
    .action(graph)
}

async function graph(file: string, options: GraphOptions): Promise<void> {
  const { direction, output } = options
  checkOutputFile(options, { file, kind: 'flow file' })
  const { loadFlowFile } = await import('../flows/read-flow-file')
  const { flowToJson, toHtml, toMermaid } = await import('@packflow/viz')
  const flow = await loadFlowFile(file, options)
  const draw = {
    mermaid: () => toMermaid(flow, { direction }),
    json: () => JSON.stringify(flowToJson(flow), null, 2),
    html: () => toHtml(flow, { direction, title: file === '-' ? undefined : basename(file, extname(file)) }),
  }
  const format = options.format ?? FORMAT_BY_EXTENSION[extname(output ?? '').toLowerCase()] ?? 'mermaid'
  await saveOrPrintText(draw[format](), output)
}
