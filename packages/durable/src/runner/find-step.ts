import { resolveNodeId } from '@packflow/backpack/internal'
import { PackflowError } from '@packflow/base'
import { SecretMask } from '../heap/secret-mask'
import type { Frame } from '../journal/frame'
import { JournalReader } from '../journal/journal-reader'
import type { JournalEntry } from '../store/run-store'
import { reading } from './read-journal'

export interface StoredStep {
  id: string
  /** Undefined for the outermost flow. */
  nodeId: string | undefined
  /** How many entries came before it began. */
  entryCount: number
}

/** A run's steps by id, in the order in which they began. */
export function readSteps(runId: string, entries: readonly JournalEntry[]): Map<string, StoredStep> {
  const steps = new Map<string, StoredStep>()
  const note = ({ id, stepId, node }: Frame): void => {
    const nodeId = id > 0 ? reader.nodes[node]?.id : undefined
    if (!steps.has(stepId)) steps.set(stepId, { id: stepId, nodeId, entryCount: reader.entryCount })
  }
  const reader = new JournalReader(new SecretMask(), { history: false }, { stepBegan: note })
  reading(runId, () => {
    for (const entry of entries) reader.read(entry)
  })
  // A step that failed in its prep has left no record of its own.
  for (const frame of reader.frames) if (frame.state === 'live') note(frame)
  return steps
}

/** `wanted` is a step id, or a node id for its first visit. */
export function findStep(runId: string, steps: ReadonlyMap<string, StoredStep>, wanted: string): StoredStep {
  const exact = steps.get(wanted)
  if (exact) return exact
  const all = [...steps.values()]
  const nodeId = resolveNodeId(wanted, new Set(all.flatMap((step) => step.nodeId ?? []))) ?? wanted
  const step = all.find((candidate) => candidate.nodeId === nodeId)
  if (step) return step
  const message = `Run "${runId}" has no step "${wanted}".`
  const text = "Give the stepId of one of its events, a question's id, or the id of a node that ran."
  throw new PackflowError('UNKNOWN_STEP', message, { advice: { kind: 'choose-step', text } })
}
