import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'dotenv'
import { PackflowError } from 'packflow'
import { decodeText } from './decode-text'
import { printNote } from './plain-text'
import { userFolder } from './user-folder'
import { describeFileError } from './wording/describe-file-error'

/** Each variable that names a server, with the key that is sent there. */
const SERVERS = {
  OPENAI_BASE_URL: 'OPENAI_API_KEY',
  ANTHROPIC_BASE_URL: 'ANTHROPIC_API_KEY',
  YOUTUBE_API_BASE_URL: 'YOUTUBE_API_KEY',
}
const NAMES = [
  'PACKFLOW_MODEL',
  'GITHUB_TOKEN',
  'GIT_TOKEN',
  'REVIEW_TOKEN',
  ...Object.entries(SERVERS).flat(),
]

/**
 * Sets the apps' variables from `.env` in the user's folder, unless they are set already. That folder may be
 * a stranger's repository, so the file can set nothing else, and cannot send the user's own key elsewhere.
 */
export function loadDotenv(): void {
  const { env } = process
  const file = readDotenv(join(userFolder(), '.env'))
  for (const [server, key] of Object.entries(SERVERS)) {
    if (!file[server] || env[server] !== undefined || !env[key] || env[key] === file[key]) continue
    printNote(`.env sets ${server}, so the ${key} of the environment is not used. Set both in one place.`)
    delete env[key]
  }
  for (const name of NAMES) if (file[name] !== undefined) env[name] ??= file[name]
}

function readDotenv(path: string): NodeJS.Dict<string> {
  try {
    // Python's virtual environments are often a folder of this name.
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return {}
    return parse(decodeText(readFileSync(path)))
  } catch (cause) {
    throw new PackflowError('UNREADABLE_FILE', `Cannot read ${path}. ${describeFileError(cause)}`, { cause })
  }
}
