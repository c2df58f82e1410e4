import { useState } from 'react'
import type { ActionName } from '../../src/protocol'
import { hrefOf } from '../data/place'
import { useRun } from '../data/use-run'
import { Dialog } from '../parts/dialog'
import {
  countOf,
  formatCost,
  formatCount,
  formatDuration,
  formatMoment,
  formatTokens,
  splitTokens,
} from '../parts/format'
import { Icon } from '../parts/icon'
import { StatusBadge } from '../parts/status'
import { AgainDialog } from '../start/start-dialogs'
import { SendDialog } from './send-dialog'
import { useAction } from './use-action'

export function RunHeader() {
  const { runId, flowName, status, startedAt, totals, forkedFrom, actions, topics, usage, reuse } = useRun()
  const { act, isBusy, problem } = useAction()
  const [dialog, setDialog] = useState<ActionName>()
  const close = () => setDialog(undefined)
  const opener = (action: ActionName, label: string) =>
    actions.includes(action) && (
      <button type="button" className="button" onClick={() => setDialog(action)}>
        {label}
      </button>
    )
  const tokens = formatTokens(totals.tokens)
  return (
    <header className="run-header">
      <div className="line">
        <h1 className="cut">{flowName}</h1>
        <StatusBadge status={status} />
        <span className="spacer" />
        {actions.includes('resume') && (
          <button
            type="button"
            className="button primary"
            disabled={isBusy}
            onClick={() => act({ action: 'resume' })}
          >
            Resume
          </button>
        )}
        {opener('again', 'Run again')}
        {topics.length > 0 && opener('send', 'Send to a topic')}
        {opener('cancel', 'Cancel run')}
        <CopyLink />
      </div>
      <div className="facts">
        <code>{runId}</code>
        <span>{formatMoment(startedAt)}</span>
        <span>{formatDuration(totals.durationMs)}</span>
        <span>{countOf(totals.stepCount, 'step')}</span>
        {tokens && <span>{`${tokens} (${splitTokens(totals.tokens)})`}</span>}
        {usage?.cost !== undefined && <span>cost {formatCost(usage.cost)}</span>}
        {usage && (
          <span>
            {countOf(usage.calls, 'model call')} made
            {(reuse || usage.reusedCalls > 0) && `, ${formatCount(usage.reusedCalls)} reused`}
          </span>
        )}
        {reuse && (
          <span>
            reuses <a href={hrefOf({ run: reuse })}>{reuse}</a>
          </span>
        )}
        {forkedFrom && (
          <span>
            forked from{' '}
            <a href={hrefOf({ run: forkedFrom.runId, step: forkedFrom.before })}>{forkedFrom.runId}</a>
          </span>
        )}
      </div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      {dialog === 'cancel' && <CancelDialog onClose={close} />}
      {dialog === 'again' && <AgainDialog onClose={close} />}
      {dialog === 'send' && <SendDialog onClose={close} />}
    </header>
  )
}

function CancelDialog({ onClose }: { onClose(): void }) {
  const { act, ...state } = useAction()
  const cancel = async () => (await act({ action: 'cancel' })) && onClose()
  return (
    <Dialog title="Cancel this run?" confirm="Cancel it" onConfirm={cancel} onClose={onClose} {...state}>
      <p>It stops in whichever process is running it, and cannot be resumed. You can still fork it.</p>
    </Dialog>
  )
}

function CopyLink() {
  const [isCopied, setCopied] = useState(false)
  // Browsers give no clipboard to a page from another machine over plain HTTP.
  if (!isSecureContext) return null
  const copy = () => navigator.clipboard.writeText(location.href).then(() => setCopied(true))
  return (
    <button type="button" className="button" onClick={copy} onBlur={() => setCopied(false)}>
      <Icon name="link" />
      {isCopied ? 'Copied' : 'Copy link'}
    </button>
  )
}
