import { existsSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { mistake } from '../process/command-error'
import { isUrl } from './store-address'

export const FLOW_FILE = /\.(ya?ml|jsonc?)$/i
export const MODULE = /\.[cm]?[jt]sx?$/i
const MAX_NAME_LENGTH = 200

/**
 * A flow's name is relative to the SQLite file, so that it works from any folder, and after the project has moved.
 */
function baseOf(address: string): string {
  return isUrl(address) ? process.cwd() : realFolderOf(address)
}

function realFolderOf(file: string): string {
  const folder = dirname(resolve(file))
  return existsSync(folder) ? realpathSync(folder) : folder
}

/** The `flowName` for the runs of a flow file. Undefined if `flowFileOf` could not find the file by it. */
export function flowNameOf(file: string, address: string): string | undefined {
  const name = relative(baseOf(address), join(realFolderOf(file), basename(file))).replaceAll(sep, '/')
  return FLOW_FILE.test(name) && name.length <= MAX_NAME_LENGTH ? name : undefined
}

/** The file that a `flowName` stands for, if it is there. A store can name nothing but a flow file, which is data. */
export function flowFileOf(flowName: string, address: string): string | undefined {
  const file = relative('.', resolve(baseOf(address), flowName))
  return FLOW_FILE.test(file) && statSync(file, { throwIfNoEntry: false })?.isFile() ? file : undefined
}

/** For a module that is given to a command which takes only flow files. */
export function moduleMistake(file: string, cause?: unknown): Error {
  return mistake(
    `${file} is a module, and this command takes a flow file in JSON or YAML. Make one with "packflow export ${file} -o flow.yaml", or serve the module as it is with "packflow serve ${file}".`,
    cause,
  )
}

/** The name by which workers and those who submit to them know a flow file. */
export function requireFlowName(file: string, address: string): string {
  const name = flowNameOf(file, address)
  if (name !== undefined) return name
  if (MODULE.test(file)) throw moduleMistake(file)
  throw mistake(
    `Workers know a flow by its path, which must end in .yaml, .yml, .json or .jsonc and have at most ${MAX_NAME_LENGTH} characters. Rename ${file}.`,
  )
}
