import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { temporaryFolder } from './temporary-folder'

export interface ProcessOptions {
  /** Default: an empty folder, so that a developer's own `.env` is never read. */
  cwd?: string
  /**
   * The whole environment, apart from `PATH`. Nothing else is inherited, so a developer's own key is never
   * used.
   */
  env?: NodeJS.ProcessEnv
}

export interface StartedProcess {
  child: ChildProcessWithoutNullStreams
  ended: Promise<{ exitCode: number | null; stdout: string; stderr: string }>
}

/** Starts an app as `npm run build` left it. */
export function startApp(name: string, args: string[], options?: ProcessOptions): StartedProcess {
  return startNode([fileURLToPath(new URL(`../dist/${name}/main.js`, import.meta.url)), ...args], options)
}

/** Starts Node with these arguments, until the test ends at the latest. */
export function startNode(args: string[], options: ProcessOptions = {}): StartedProcess {
  const { cwd = temporaryFolder(), env } = options
  const child = spawn(process.execPath, args, { cwd, env: { PATH: process.env.PATH, ...env } })
  onTestFinished(() => void child.kill('SIGKILL'))
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (chunk) => {
      output[name] += chunk
    })
  }
  return { child, ended: once(child, 'close').then(([exitCode]) => ({ exitCode, ...output })) }
}
