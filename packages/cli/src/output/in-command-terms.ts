import { type Advice, type AdviceWordings, PackflowError, rewordAdvice } from '@packflow/base'
import { messageOf } from '../process/command-error'

type Wording = (error: PackflowError & { runId?: string }) => string

const WORDING_BY_CODE: Record<string, Wording> = {
  RUN_EXISTS: ({ runId }) => `Run "${runId}" already exists. Resume it, or use another --run-id.`,
  LEASE_LOST: ({ runId }) =>
    `This process lost run "${runId}" to another when its lease ran out. If steps block the event loop, raise --lease-ms.`,
  JOB_LOST: () =>
    'This worker has lost a job: it was frozen for longer than --lease-ms, or Redis was away or lost its data. No run is lost.',
  QUEUE_FAILED: ({ cause }) =>
    `The queue in Redis failed: ${Object(cause).message || Object(cause).code || 'no answer'}. If this lasts, check Redis and --redis. No run is lost.`,
  TOKEN_REQUIRED: () =>
    'On that host, others could read every prompt and value. Set PACKFLOW_STUDIO_TOKEN, or leave out --host.',
}

/** These errors arise inside a node, but come from the options of its run or from its worker. */
const CODES_OF_THE_RUN = ['BUDGET_EXCEEDED', 'NO_PRICE', 'WORKER_CRASHED']

const setFlags = ({ keys = [] }: Advice): string =>
  keys.map((key) => `--set ${key}=VALUE`).join(' ') || '--set KEY=VALUE'

const OWN_ADVICE: AdviceWordings = {
  'accept-changes': 'Resume it with the flow as it was, or pass --rename oldId=newId or --allow-changes.',
  'rename-node': ({ subject }) =>
    `The run is at "${subject}", which this flow lacks. If it has a new id, pass --rename ${subject}=newId.`,
  'give-ids': ({ subject }) =>
    `The numbered ids of the "${subject}" nodes may have shifted, so --allow-changes cannot apply. Give those nodes ids, and map the old ones with --rename.`,
  'set-values': (advice) => `Resume it with ${setFlags(advice)}.`,
  'set-or-allow': (advice) =>
    `Resume it with ${setFlags(advice)}, or with --allow-changes if a node does write it.`,
  'give-flow': 'Add its file, or cancel the run.',
  'give-store-key': 'Set PACKFLOW_STORE_KEY to its key.',
  'keep-old-key':
    'That key is not in PACKFLOW_STORE_KEY. Keep an old key there until its runs have been deleted.',
  'allow-plain': 'If it was stored before this store was encrypted, set PACKFLOW_STORE_ALLOW_PLAIN=1.',
  'raise-budget': 'Raise --budget, or add --db so that the run pauses instead.',
  'give-price': 'Give it in --prices FILE.',
  'check-renames': 'Correct it in --rename.',
  'check-remote': 'Correct it in --remote.',
  'choose-step':
    'Give a step that "packflow runs show" lists, a question\'s id, or the id of a node that ran.',
  'serve-flow': 'Give its file to a worker, then resume the run.',
  'give-secret': 'Pass it again, with --set.',
  'find-crash':
    'Look for a step that exits, runs out of memory or blocks the event loop for longer than --lease-ms, then resume the run.',
}

/** The message of an error, with the command's flags in place of any options of the library that it names. */
export function inCommandTerms(error: unknown): string {
  if (!(error instanceof PackflowError)) return messageOf(error)
  // Any other error that a node throws is about the node's own use of the library.
  if (Object(error).phase !== undefined && !CODES_OF_THE_RUN.includes(error.code)) return error.message
  return WORDING_BY_CODE[error.code]?.(error) ?? rewordAdvice(error, OWN_ADVICE)
}
