import type { ConfigValidation } from '@packflow/serialization'
import type { Command } from 'commander'
import type { Toolkit } from '../flows/create-loader'
import { countOf } from '../output/describe-usage'
import { printJson, printNote, printText } from '../output/print'
import { EXIT, messageOf } from '../process/command-error'
import { jsonOption, type NodesOptions, nodesOption, type ReportOptions } from './shared-options'

export function addValidate(program: Command): void {
  program
    .command('validate')
    .description('check flow files, running no node')
    .argument('<flows...>', 'JSON or YAML files')
    .addOption(nodesOption())
    .option('--strict', 'fail on warnings too')
    .addOption(jsonOption())
    .action(validate)
}

async function validate(
  files: string[],
  options: NodesOptions & ReportOptions & { strict?: boolean },
): Promise<void> {
  const { createLoader } = await import('../flows/create-loader')
  const { formatProblem } = await import('@packflow/serialization/internal')
  const toolkit = await createLoader(options.nodes)
  const results: (ConfigValidation & { file: string })[] = []
  for (const file of files) {
    const { valid, errors, warnings } = await check(file, toolkit)
    results.push({ file, valid: valid && !(options.strict && warnings.length > 0), errors, warnings })
  }

  const valid = results.every((result) => result.valid)
  if (!valid) process.exitCode = EXIT.mistake
  if (options.json) return printJson({ valid, files: results })
  for (const { file, valid, errors, warnings } of results) {
    for (const error of errors) printText(formatProblem(error))
    for (const warning of warnings)
      printText(formatProblem({ ...warning, message: `warning: ${warning.message}` }))
    const counts = Object.entries({ error: errors, warning: warnings })
      .flatMap(([noun, { length }]) => (length > 0 ? countOf(length, noun) : []))
      .join(', ')
    printText(`${file} is ${valid ? 'valid' : 'not valid'}${counts && `: ${counts}`}.`)
  }
}

async function check(file: string, toolkit: Toolkit): Promise<ConfigValidation> {
  const { NODES_ADVICE, needsNodesOption, readFlowFile } = await import('../flows/read-flow-file')
  try {
    const config = await readFlowFile(file, toolkit)
    if (needsNodesOption(config, toolkit)) printNote(`${file}: ${NODES_ADVICE}`)
    return toolkit.loader.validateConfig(config, toolkit.deps)
  } catch (error) {
    return {
      valid: false,
      errors: Object(error).problems ?? [{ path: '', message: messageOf(error) }],
      warnings: [],
    }
  }
}
