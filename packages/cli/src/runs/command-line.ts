import type { PendingQuestion } from '@packflow/core'
import type { ContinueOptions, StoreOptions } from '../commands/shared-options'
import { budgetQuestionOf, isForPerson } from './question-kinds'
import { showAddress } from './store-address'

function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
}

/** A command to paste into a shell, for the same store. */
export function commandLine(
  command: string,
  subject: string | readonly string[] | undefined,
  { db }: StoreOptions,
  flags: readonly string[] = [],
): string {
  const options = [...(db === undefined ? [] : ['--db', showAddress(db)]), ...flags]
  // A nanoid may begin with a hyphen.
  const operands = [subject ?? []].flat()
  const words = operands.some((word) => word.startsWith('-'))
    ? [...options, '--', ...operands]
    : [...operands, ...options]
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
    ...(options.queue && command === 'resume' ? ['--queue', ...redisFlags(options)] : codeFlags(options)),
    ...secretNames.flatMap((name) => ['--set', `${name}=SECRET`]),
    ...pending.flatMap(answerFlags),
  ])
}

export function sendLine(runId: string, topic: string, options: ContinueOptions): string {
  return commandLine('send', [runId, topic, 'BODY'], options, redisFlags(options))
}

function answerFlags(pending: PendingQuestion): string[] {
  const limit = budgetQuestionOf(pending)?.limit
  if (limit) return ['--budget', `${limit}=TOTAL`]
  return isForPerson(pending) ? ['--answer', `${pending.id}=ANSWER`] : []
}

function codeFlags({ flow, nodes = [], trustDotenv }: ContinueOptions): string[] {
  return [
    ...(flow === undefined ? [] : ['--flow', flow]),
    ...nodes.flatMap((file) => ['--nodes', file]),
    ...(trustDotenv ? ['--trust-dotenv'] : []),
  ]
}

function redisFlags({ redis, prefix }: ContinueOptions): string[] {
  return [
    ...(redis === undefined ? [] : ['--redis', showAddress(redis)]),
    ...(prefix === undefined ? [] : ['--prefix', prefix]),
  ]
}
