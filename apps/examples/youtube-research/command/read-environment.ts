import { userFolder } from '../../command-line/user-folder'
import { connectionParams } from '../flow/connect-to-youtube'

export interface Environment {
  /** Empty when there is none. */
  apiKey: string
  baseUrl: string
  /** What relative paths start from. */
  folder: string
}

export function readEnvironment(env: NodeJS.ProcessEnv): Environment {
  const connection = connectionParams.safeParse({
    apiKey: env.YOUTUBE_API_KEY?.trim() ?? '',
    baseUrl: env.YOUTUBE_API_BASE_URL || undefined,
  })
  if (!connection.success) throw new Error('YOUTUBE_API_BASE_URL must be an http or https URL.')
  return { ...connection.data, folder: userFolder() }
}
