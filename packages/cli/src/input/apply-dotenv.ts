import { loadDotenv } from '@packflow/base/node'
import { parse } from 'dotenv'
import { printNote } from '../output/print'

export function applyDotenv(trust: boolean | undefined): void {
  for (const { key, server } of loadDotenv({ parse, trust }))
    printNote(
      `warning: .env sets ${server}, so the ${key} of the environment is not used. Set both in one place, or add --trust-dotenv to send the key there.`,
    )
}
