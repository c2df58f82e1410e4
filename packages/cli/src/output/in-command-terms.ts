import { PackflowError } from '@packflow/base'
import { messageOf } from '../process/command-error'

type Wording = (error: PackflowError & { runId?: string }) => string

/** For an error whose facts are in its message alone. */
function swapping(phrases: Record<string, string>): Wording {
  return ({ message }) =>
    Object.entries(phrases).reduce((text, [phrase, ours]) => text.replace(phrase, ours), message)
}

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
  GRAPH_CHANGED: swapping({
    '{ renames: { oldId: "newId" } } or { allowChanges: true }': '--rename oldId=newId or --allow-changes',
    '{ renames: { "': '--rename ',
    '": "newId" } }': '=newId',
    'so allowChanges': 'so --allow-changes',
    'with renames': 'with --rename',
  }),
  UNKNOWN_NODE: swapping({ '"renames" names': '--rename names', 'createWorker: "remote"': '--remote' }),
  UNKNOWN_STEP: swapping({ 'the stepId of one of its events': 'a step that "packflow runs show" lists' }),
  UNKNOWN_FLOW: swapping({ 'Add it to the "flows" of every worker': 'Give its file to every worker' }),
  MISSING_SECRET: swapping({ 'in { secrets }': 'with --set' }),
  WORKER_CRASHED: swapping({ 'than leaseMs': 'than --lease-ms' }),
  INVALID_OPTION: swapping({ 'createWorker: the': 'The' }),
}

/** The message of an error. Where Packflow's names an option of the library, it names the command's. */
export function inCommandTerms(error: unknown): string {
  if (!(error instanceof PackflowError)) return messageOf(error)
  // What a node throws is about its own use of the library. Only this one is a worker's doing.
  if (Object(error).phase !== undefined && error.code !== 'WORKER_CRASHED') return error.message
  return WORDING_BY_CODE[error.code]?.(error) ?? error.message
}
