import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { PackflowError } from '../errors/packflow-error'
import { decodeText } from '../text/decode-text'
import { describeFileError } from './describe-file-error'

/** Each variable that names a server, with the keys that are sent there. */
const SERVERS = {
  OPENAI_BASE_URL: ['OPENAI_API_KEY'],
  ANTHROPIC_BASE_URL: ['ANTHROPIC_API_KEY'],
  GEMINI_BASE_URL: ['GEMINI_API_KEY', 'GOOGLE_GENERATIVE_AI_API_KEY'],
  YOUTUBE_API_BASE_URL: ['YOUTUBE_API_KEY'],
}

const MAX_BYTES = 2 ** 20

export interface DotenvOptions {
  /**
   * The `parse` of the package `dotenv`, which is passed in so that only those who use it install it. Node 20's
   * own parser loses the variable after a line of spaces.
   */
  parse(text: string): Record<string, string>
  /** Where `.env` is. Default: the current folder. */
  folder?: string
  /** The file may set only these, and the addresses and keys of the known services. Default: any variable. */
  only?: readonly string[]
  /** Lets the file name the server to which a key from the environment is sent. Default false. */
  trust?: boolean
}

/**
 * A key that was removed from the environment. `server` is the variable in the file that sets the address to
 * which the key would have been sent.
 */
export interface WithheldKey {
  key: string
  server: string
}

/**
 * Adds the variables of `.env` to `process.env`. Variables that are already set win. The file may come from a
 * stranger, so if it sets a service's address, the key that the environment has for that service is removed.
 * Returns the removed keys, which you should tell the user about.
 *
 * @example
 * ```ts
 * import { loadDotenv } from '@packflow/base/node'
 * import { parse } from 'dotenv'
 *
 * for (const { key, server } of loadDotenv({ parse })) {
 *   console.warn(`.env sets ${server}, so ${key} is not used.`)
 * }
 * ```
 */
export function loadDotenv({ parse, folder = '.', only, trust = false }: DotenvOptions): WithheldKey[] {
  const { env } = process
  const allowed = only && [...only, ...Object.entries(SERVERS).flat(2)]
  const variables = Object.entries(readDotenv(join(folder, '.env'), parse))
    // Windows ignores the case of a variable's name.
    .map(([name, value]) => [process.platform === 'win32' ? name.toUpperCase() : name, value] as const)
    .filter(([name]) => allowed?.includes(name) ?? true)
  const file = new Map(variables)
  const withheld = Object.entries(trust ? {} : SERVERS)
    .filter(([server]) => file.get(server) && env[server] === undefined)
    .flatMap(([server, keys]) => keys.map((key) => ({ key, server })))
    .filter(({ key }) => env[key] && env[key] !== file.get(key))
  for (const { key } of withheld) delete env[key]
  for (const [name, value] of file) env[name] ??= value
  return withheld
}

function readDotenv(path: string, parse: DotenvOptions['parse']): Record<string, string> {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    // Python's virtual environments are often a folder of this name.
    if (!stats?.isFile()) return {}
    if (stats.size > MAX_BYTES) throw new Error('It is larger than the limit of 1 MiB')
    const { text, doubtfulLine } = decodeText(readFileSync(path))
    const variables = parse(text)
    // A comment in another code page does no harm, but a password would be misread.
    const [misread] =
      (doubtfulLine && Object.entries(variables).find(([, value]) => /\P{ASCII}/u.test(value))) || []
    if (misread) throw new Error(`The value of ${misread} may be misread. Save the file as UTF-8`)
    return variables
  } catch (cause) {
    throw new PackflowError('UNREADABLE_FILE', `Cannot read ${path}. ${describeFileError(cause)}`, { cause })
  }
}
