import { buffer } from 'node:stream/consumers'
import { decodeText } from '@packflow/base'
import { Command } from 'commander'
import { addModelOptions, type ModelArguments } from '../command-line/model-options'
import { wholeNumber } from '../command-line/whole-number'

export interface Arguments extends ModelArguments {
  problem: string
  maxThoughts: number
  json?: boolean
}

/** On `--help` or a bad argument, it prints the help or the error and ends the process. */
export async function parseArguments(argv: string[]): Promise<Arguments> {
  const command = new Command('chain-of-thought')
    .description('Solve a problem one thought at a time, by a plan that each thought checks and updates.')
    .argument('<problem...>', 'in words, or - to read it from standard input')
    .option('--max-thoughts <count>', 'the last gives the best answer so far', wholeNumber(1), 20)
    .option('--json', 'print one JSON object at the end instead')
  addModelOptions(command).parse(argv, { from: 'user' })

  const typed = command.args.join(' ')
  const problem = (typed === '-' ? decodeText(await buffer(process.stdin)).text : typed).trim()
  if (!problem) command.error('error: The problem is empty. Try: chain-of-thought "Is 391 a prime?"')
  return { ...command.opts<Arguments>(), problem }
}
