import { statSync } from 'node:fs'
import { decodeText } from '@packflow/serialization/internal'
import { readBytes } from './read-bytes'

/** Adds the variables of `.env` in the current folder. Those already set win. */
export async function loadDotenv(): Promise<void> {
  // Python's virtual environments are often a folder of this name.
  if (!statSync('.env', { throwIfNoEntry: false })?.isFile()) return
  // Node 20's own parser loses the variable after a line that is blank but for spaces.
  const { parse } = await import('dotenv')
  const variables = parse(decodeText(await readBytes('.env'), '.env'))
  for (const [name, value] of Object.entries(variables)) process.env[name] ??= value
}
