import { didYouMean, PackflowError } from '@packflow/base'
import type { Ledger } from '../ledger/ledger'
import type { State } from '../ledger/state'
import { resolveNodeId } from './resolve-node-id'

function notInHistory({ history }: Ledger, what: string, hint = ''): PackflowError {
  const isEvicting = history.count > history.entries.size
  const fix = isEvicting ? ` Only the latest ${history.maxSize} commits are kept: raise maxHistorySize.` : ''
  return new PackflowError('NOT_IN_HISTORY', `The history has no ${what}.${hint || fix}`)
}

export function stateAtCommit(ledger: Ledger, commitId: string): State {
  const entry = ledger.history.entries.toArray().find(({ header }) => header.commitId === commitId)
  if (!entry) throw notInHistory(ledger, `commit "${commitId}"`)
  return entry.after
}

export function stateBeforeNode(ledger: Ledger, nodeId: string): State {
  const { firstVisits } = ledger.history
  const state = firstVisits.get(resolveNodeId(nodeId, firstVisits.keys()) ?? nodeId)
  if (!state)
    throw notInHistory(ledger, `visit or commit of node "${nodeId}"`, didYouMean(nodeId, firstVisits.keys()))
  return state
}

export function stateAtTime(ledger: Ledger, timestamp: number): State {
  const { history } = ledger
  const entry = history.entries.toArray().findLast(({ header }) => header.timestamp <= timestamp)
  if (entry) return entry.after
  if (history.count > history.entries.size || Number.isNaN(Number(timestamp))) {
    throw notInHistory(ledger, `state at the time ${timestamp}`)
  }
  return history.entries.first?.before ?? ledger.state
}
