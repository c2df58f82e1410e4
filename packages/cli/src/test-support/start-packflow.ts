import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, vi } from 'vitest'

const PACKAGE = fileURLToPath(new URL('../..', import.meta.url))

export interface Outcome {
  exitCode: number | null
  stdout: string
  stderr: string
}

export interface Started {
  child: ChildProcessWithoutNullStreams
  /** Resolves with the output so far, once that matches. */
  printed(text: string | RegExp): Promise<string>
  ended: Promise<Outcome>
}

/** A folder with these files, in which `packflow` and `zod` can be imported. */
export function project(files: Record<string, string | Buffer | object>): string {
  const folder = mkdtempSync(join(tmpdir(), 'packflow-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  symlinkSync(join(PACKAGE, 'node_modules'), join(folder, 'node_modules'), 'junction')
  for (const [name, content] of Object.entries(files)) {
    const isData = typeof content !== 'string' && !Buffer.isBuffer(content)
    writeFileSync(join(folder, name), isData ? JSON.stringify(content, null, 2) : content)
  }
  return folder
}

/** Starts the built command. It inherits no environment. At a `terminal`, all its output is `stdout`. */
export function start(cwd: string, line: string, env = {}, { terminal = false } = {}): Started {
  const command = [process.execPath, join(PACKAGE, 'bin.js'), ...line.split(' ')]
  const [program, ...parameters] = terminal ? inTerminal(command) : command
  const child = spawn(program as string, parameters, { cwd, env })
  onTestFinished(() => void child.kill('SIGKILL'))
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (chunk) => {
      output[name] += chunk
    })
  const printed = (text: string | RegExp): Promise<string> =>
    vi.waitFor(
      () => {
        expect(output.stdout + output.stderr).toMatch(text)
        return output.stdout + output.stderr
      },
      { timeout: 25_000 },
    )
  return { child, printed, ended: once(child, 'close').then(([exitCode]) => ({ exitCode, ...output })) }
}

/** `script` gives a command a real pseudo-terminal. */
function inTerminal(command: string[]): string[] {
  if (process.platform === 'darwin') return ['script', '-q', '/dev/null', ...command]
  return ['script', '-qec', `exec ${command.map((word) => `'${word}'`).join(' ')}`, '/dev/null']
}

export function packflow(cwd: string, line: string, { stdin = '', env = {} } = {}): Promise<Outcome> {
  const { child, ended } = start(cwd, line, env)
  child.stdin.end(stdin)
  return ended
}

export async function jsonOf(cwd: string, line: string) {
  return JSON.parse((await packflow(cwd, `${line} --json`)).stdout)
}

/** The command that a message ends with, without the program's name. */
export function nextCommandIn(text: string): string {
  return /packflow (.*)\n$/.exec(text)?.[1] ?? ''
}
