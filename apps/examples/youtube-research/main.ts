#!/usr/bin/env node
import { plainLine } from '../command-line/plain-text'
import { runMain } from '../command-line/run-main'
import { runCommand } from './command/run-command'
import { describeFailure } from './youtube/api-errors'

await runMain(runCommand, (error) => plainLine(describeFailure(error)))
