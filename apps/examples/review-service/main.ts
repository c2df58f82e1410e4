#!/usr/bin/env node
import { runMain } from '../command-line/run-main'
import { runCommand } from './run-command'

await runMain(runCommand, ({ message }) => message)
