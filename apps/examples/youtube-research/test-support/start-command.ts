import { type ProcessOptions, type StartedProcess, startApp } from '../../test-support/start-process'

export function startCommand(args: string[], options: ProcessOptions = {}): StartedProcess {
  if (options.env?.YOUTUBE_API_KEY && !options.env.YOUTUBE_API_BASE_URL) {
    throw new Error('A test with a key must set YOUTUBE_API_BASE_URL, or it would reach the real API.')
  }
  return startApp('youtube-research', args, options)
}
