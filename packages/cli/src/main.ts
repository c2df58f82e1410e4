import { createRequire } from 'node:module'
import { Command } from 'commander'
import { addCheck } from './commands/check'
import { addExport } from './commands/export'
import { addFork } from './commands/fork'
import { addGraph } from './commands/graph'
import { addInit } from './commands/init'
import { addMcp } from './commands/mcp'
import { addNodes } from './commands/nodes'
import { addResume } from './commands/resume'
import { addRun } from './commands/run'
import { addRuns } from './commands/runs'
import { addSchema } from './commands/schema'
import { addSend } from './commands/send'
import { addServe } from './commands/serve'
import { addStudio } from './commands/studio'
import { addSubmit } from './commands/submit'
import { addValidate } from './commands/validate'
import { addWorker } from './commands/worker'
import { hidePasswords } from './output/hide-passwords'
import { runProgram } from './process/run-program'

const { version } = createRequire(import.meta.url)('../package.json')
const program = new Command('packflow')
  .description('Run, resume, check and draw Packflow flows.')
  .version(version)
  .option('--trust-dotenv', "with any command: let .env name the server that gets the environment's API key")
  .showHelpAfterError('Add --help to see the usage.')
  .configureOutput({ outputError: (text, write) => write(hidePasswords(text)) })
  .exitOverride()

const COMMANDS = [
  addInit,
  addRun,
  addResume,
  addFork,
  addSend,
  addRuns,
  addCheck,
  addStudio,
  addServe,
  addMcp,
  addWorker,
  addSubmit,
  addValidate,
  addGraph,
  addExport,
  addNodes,
  addSchema,
]
for (const add of COMMANDS) add(program)

await runProgram(program)
