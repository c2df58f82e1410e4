import type { PendingQuestion } from '@packflow/core'
import type { ContinueOptions, StoreOptions } from '../commands/shared-options'
import { showAddress } from './store-address'

function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
}

/** A command to paste into a shell, for the same store. */
export function commandLine(
  command: string,
  runId: string | undefined,
  { db }: StoreOptions,
  flags: readonly string[] = [],
): string {
  const options = [...(db === undefined ? [] : ['--db', showAddress(db)]), ...flags]
  // A nanoid may begin with a hyphen.
  const words = runId?.startsWith('-') ? [...options, '--', runId] : [...(runId ? [runId] : []), ...options]
  return ['packflow', command, ...words.map(quote)].join(' ')
}

/** The command that goes on with a run, with capitals in place of what the user has to fill in. */
export function continueLine(
  command: 'resume' | 'fork',
  { runId, pending }: { runId: string; pending: readonly PendingQuestion[] },
  options: ContinueOptions,
  secretNames: readonly string[] = [],
): string {
  return commandLine(command, runId, options, [
    ...(options.queue && command === 'resume' ? queueFlags(options) : codeFlags(options)),
    ...secretNames.flatMap((name) => ['--set', `${name}=SECRET`]),
    ...pending.flatMap(({ id }) => ['--answer', `${id}=ANSWER`]),
  ])
}

function codeFlags({ flow, nodes = [], trustDotenv }: ContinueOptions): string[] {
  return [
    ...(flow === undefined ? [] : ['--flow', flow]),
    ...nodes.flatMap((file) => ['--nodes', file]),
    ...(trustDotenv ? ['--trust-dotenv'] : []),
  ]
}

function queueFlags({ redis, prefix }: ContinueOptions): string[] {
  return [
    '--queue',
    ...(redis === undefined ? [] : ['--redis', showAddress(redis)]),
    ...(prefix === undefined ? [] : ['--prefix', prefix]),
  ]
}
