import { loadDotenv } from '@packflow/base/node'
import { parse } from 'dotenv'
import { printNote } from './plain-text'
import { userFolder } from './user-folder'

const NAMES = ['PACKFLOW_MODEL', 'PACKFLOW_OPENAI_API', 'GITHUB_TOKEN', 'GIT_TOKEN', 'REVIEW_TOKEN']

/** The user's folder may be a stranger's repository, so its `.env` may set only the apps' own variables. */
export function applyDotenv(): void {
  for (const { key, server } of loadDotenv({ parse, folder: userFolder(), only: NAMES }))
    printNote(`.env sets ${server}, so the ${key} of the environment is not used. Set both in one place.`)
}
