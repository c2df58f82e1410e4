#!/usr/bin/env node
import { describeModelFailure } from '../command-line/model-options'
import { runMain } from '../command-line/run-main'
import { runCommand } from './run-command'

await runMain(runCommand, describeModelFailure)
